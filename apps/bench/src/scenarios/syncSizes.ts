import { median, mean, sum } from 'd3-array'
import * as Y from 'yjs'
import { checksum, cycle, uniform } from '../data'
import { COUNTING_PEERS, createTallyPeer, forPeers, outboxOf } from '../peers'
import { commas, OURS, type SizeScenario } from '../scenario'
import { AGEING_SIZES } from './syncAgeing'

const KEYS = 1000

function wire(id: string, title: string, summarise: (sizes: number[]) => number): SizeScenario {
  const sizes = forPeers(COUNTING_PEERS, async (create) => {
    const peer = create()
    const outbox = outboxOf(peer)
    for (const key of uniform(KEYS).events.slice(0, 20_000)) peer.increment(key)
    const bytes = summarise(outbox.map(({ length }) => length))
    return { bytes, outcome: [checksum(peer.entries()), outbox.length] }
  })
  return { id, title, sizes }
}

const DOCUMENT: SizeScenario = {
  id: 'sync/document',
  title: 'The document after 1,000,000 increments over 1,000 keys',
  sizes: forPeers(COUNTING_PEERS, async (create) => {
    const [writer, reader] = [create(), create()]
    for (const key of uniform(KEYS).events) writer.increment(key)
    const saved = Y.encodeStateAsUpdate(writer.doc)
    Y.applyUpdate(reader.doc, saved)
    return { bytes: saved.length, outcome: checksum(reader.entries()) }
  }),
}

const BULK: SizeScenario = {
  id: 'sync/bulk',
  title: 'Yjs updates for 100,000 events as one action',
  unit: 'count',
  sizes: forPeers(COUNTING_PEERS, async (create) => {
    const [writer, reader] = [create(), create()]
    const outbox = outboxOf(writer)
    writer.incrementMany(uniform(KEYS).events.slice(0, 100_000))
    for (const update of outbox) Y.applyUpdate(reader.doc, update)
    return { bytes: outbox.length, outcome: checksum(reader.entries()) }
  }),
}

/** Each peer makes one increment, and then all hear of all: no peer is ever further behind. */
const LOST: SizeScenario = {
  id: 'sync/lost',
  title: 'Increments lost of 10,000, by 10 peers at once over 10 keys',
  unit: 'count',
  sizes: forPeers(COUNTING_PEERS, async (create) => {
    const peers = Array.from({ length: 10 }, () => create())
    const outboxes = peers.map(outboxOf)
    const next = cycle(uniform(10).events)
    let made = 0
    for (; made < 10_000; made += peers.length) {
      for (const peer of peers) peer.increment(next())
      for (const update of outboxes.flatMap((outbox) => outbox.splice(0))) {
        for (const { doc } of peers) Y.applyUpdate(doc, update)
      }
    }
    const counted = sum(peers[0]!.entries(), ([, count]) => count)
    const versions = new Set(peers.map((peer) => checksum(peer.entries())))
    return { bytes: Math.abs(made - counted), outcome: [made, versions.size] }
  }),
}

/** Each load is a new writer. It starts empty here, since loading would only add time. */
function growth(loads: number, touched: number): SizeScenario {
  async function measure(): Promise<{ bytes: number; outcome: number }> {
    const server = new Y.Doc()
    const next = cycle(uniform(KEYS).entries)
    for (let load = 0; load < loads; load++) {
      const page = createTallyPeer()
      for (let key = 0; key < touched; key++) page.increment(next()[0])
      Y.applyUpdate(server, Y.encodeStateAsUpdate(page.doc))
    }
    const counted = sum(createTallyPeer(server).entries(), ([, count]) => count)
    if (counted !== loads * touched) throw new Error(`The document counts ${counted}.`)
    return { bytes: Y.encodeStateAsUpdate(server).length, outcome: counted }
  }
  return {
    id: `sync/growth/${loads}x${touched}`,
    title: `The document after ${commas(loads)} page loads that each touch ${touched} of 1,000 keys`,
    sizes: { [OURS]: measure },
  }
}

export const SYNC_SIZES: readonly SizeScenario[] = [
  wire('sync/wire', 'One increment on the wire, 1,000 keys', (sizes) => median(sizes)!),
  wire('sync/wire/mean', 'The same, with its share of compaction', (sizes) => mean(sizes)!),
  DOCUMENT,
  BULK,
  LOST,
  ...[100, 1000].flatMap((loads) => [1, 10, 100].map((touched) => growth(loads, touched))),
  ...AGEING_SIZES,
]
