import * as Y from 'yjs'
import { checksum, cycle, uniform } from '../data'
import {
  COUNTING_PEERS,
  createRecordPeer,
  createTallyPeer,
  forPeers,
  LIST_PEERS,
  outboxOf,
  type CountingPeer,
  type ListPeer,
  type Peer,
} from '../peers'
import { commas, OURS, type TimedScenario, type Trial } from '../scenario'
import { AGEING_TIMES } from './syncAgeing'

const SIZES: readonly number[] = [1000, 100_000]
/** Few, so that a group stays near its size. */
const STEPS = 20
const WARM_UP_SAMPLES = 750
/** A log of 100,000 keys is compacted about once in this many increments. */
const LONG_RUN = 101_000

interface Work<Kind extends Peer> {
  create(): Kind
  fill(peer: Kind): void
  write(peer: Kind): void
  outcome(peer: Kind): unknown
  /** After this many writes, the peers have outgrown the size that is measured. */
  readonly maxWrites: number
}

function increments(create: () => CountingPeer, size: number): Work<CountingPeer> {
  const { entries, events } = uniform(size)
  const next = cycle(events)
  return {
    create,
    fill: (peer) => peer.incrementMany(entries.map(([key]) => key)),
    write: (peer) => peer.increment(next()),
    outcome: (peer) => checksum(peer.entries()),
    maxWrites: Infinity,
  }
}

function appends(create: () => ListPeer, size: number): Work<ListPeer> {
  let item = size
  return {
    create,
    fill: (peer) => peer.extend(Array.from({ length: size }, (_, n) => n)),
    write: (peer) => peer.append(item++),
    outcome: (peer) => peer.items().reduce((sum, each, index) => sum + each * index),
    maxWrites: size / 2,
  }
}

/** From the dispatch to an encoded update. */
function local<Kind extends Peer>(work: Work<Kind>): Trial {
  let peer: Kind, outbox: Uint8Array[], writes: number
  function start(): void {
    work.fill((peer = work.create()))
    outbox = outboxOf(peer)
    writes = 0
  }
  start()
  return {
    step: () => work.write(peer),
    reset() {
      writes += outbox.splice(0).length
      if (writes >= work.maxWrites) start()
    },
    outcome: () => work.outcome(peer),
  }
}

/** From an encoded update to the new state. The sender writes off the clock. */
function remote<Kind extends Peer>(work: Work<Kind>): Trial {
  let sender: Kind, receiver: Kind, outbox: Uint8Array[]
  let next: () => Uint8Array
  let writes = Infinity
  function prepare(): void {
    if (writes >= work.maxWrites) {
      work.fill((sender = work.create()))
      receiver = work.create()
      Y.applyUpdate(receiver.doc, Y.encodeStateAsUpdate(sender.doc))
      outbox = outboxOf(sender)
      writes = 0
    }
    for (let step = 0; step < STEPS; step++) work.write(sender)
    writes += STEPS
    next = cycle(outbox.splice(0))
  }
  prepare()
  return {
    step: () => Y.applyUpdate(receiver.doc, next()),
    reset: prepare,
    outcome: () => work.outcome(receiver),
  }
}

/** Two new peers take turns, and each hears the other's write before its own. */
function newFields(writes: number): Trial {
  let fields: unknown
  return {
    step() {
      const peers = [createRecordPeer(), createRecordPeer()] as const
      const outboxes = peers.map(outboxOf)
      for (let turn = 0; turn < writes; turn++) {
        const [from, to] = turn % 2 ? ([1, 0] as const) : ([0, 1] as const)
        peers[from].add({ [`field ${turn}`]: turn })
        Y.applyUpdate(peers[to].doc, outboxes[from]!.pop()!)
      }
      fields = peers[0].fields()
    },
    outcome: () => fields,
  }
}

/** Filling a large peer warms the engine more than a small one, which would flatter the ratio. */
function warmed(trialAt: (size: number) => Trial, size: number): Trial {
  const rehearsal = trialAt(1000)
  for (let sample = 0; sample < WARM_UP_SAMPLES; sample++) {
    for (let step = 0; step < STEPS; step++) rehearsal.step()
    rehearsal.reset?.()
  }
  return trialAt(size)
}

export const SYNC_TIMES: readonly TimedScenario[] = [
  ...Object.entries({ local, remote }).flatMap(([side, trial]) => [
    ...SIZES.map((size) => ({
      id: `sync/increment/${side}/${size}`,
      title: `One ${side} synced increment, ${commas(size)} keys`,
      stepsPerSample: STEPS,
      contenders: forPeers(COUNTING_PEERS, (create) =>
        warmed((n) => trial(increments(create, n)), size),
      ),
    })),
    ...SIZES.map((size) => ({
      id: `sync/append/${side}/${size}`,
      title: `One ${side} synced append to a group of ${commas(size)}`,
      stepsPerSample: STEPS,
      contenders: forPeers(LIST_PEERS, (create) => warmed((n) => trial(appends(create, n)), size)),
    })),
  ]),
  ...SIZES.map((size) => ({
    id: `sync/sustained/${size}`,
    title: `One local synced increment with its share of compaction, ${commas(size)} keys`,
    stepsPerSample: LONG_RUN,
    contenders: { [OURS]: () => local(increments(createTallyPeer, size)) },
  })),
  ...[30, 300].map((writes) => ({
    id: `sync/record/${writes}`,
    title: `Two peers take turns to add ${writes} fields to one record`,
    stepsPerSample: 1,
    contenders: { [OURS]: () => newFields(writes) },
  })),
  ...AGEING_TIMES,
]
