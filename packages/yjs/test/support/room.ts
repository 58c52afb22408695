// Three to five peers on a bad network. It checks what holds for every slice: a local write has its
// unsynced effect, and all peers converge. What they converge on is for a model to judge.

import { expect, vi } from 'vitest'
import * as Y from 'yjs'
import { contents, createPeer, entriesText, range, reloaded } from './peers.js'
import { createRandom, type Random } from './random.js'

/** One of the slice's actions as a peer made it. Keys are named by `nameOf`. */
export interface Event {
  verb: string
  payload: any
  before: Map<string, any>
  after: Map<string, any>
  writer: string
  /** The earlier events that its peer had seen. */
  seen: Set<Event>
}

export const nameOf = (key) => JSON.stringify([key].flat().map(String))
export const pathOf = (name): string[] => JSON.parse(name)

export interface Scenario {
  /** Makes the slice, with more options. */
  create(options): any
  depth: number | 'any'
  /** An action, given the entries that the peer holds. */
  draw(random: Random, actions, entries): any
  /** Something that `set` takes. */
  filler: unknown
  /** Checks what a peer holds against the events that it has seen. */
  judge(held: Map<string, any>, events: Event[], isFinal: boolean): void
}

const KEYS = ['a', 'b', '__proto__', 1, '1']

export function drawKey(random: Random, depth) {
  if (depth === 1) return random.pick(KEYS)
  const length = depth === 'any' ? random.int(1, 3) : depth
  return range(length, (level) => random.pick(level === 0 ? KEYS.slice(2) : ['a', '\ud800']))
}

export function drawPrefix(random: Random, depth) {
  const key = drawKey(random, depth)
  return depth === 1 ? key : key.slice(0, random.int(1, key.length))
}

/** The actions that every slice has. */
export function drawCommon(random: Random, actions, depth, drawValue) {
  const entries = () => random.some(0, 3, () => [drawKey(random, depth), drawValue()])
  return random.pick([
    () => actions.set(drawKey(random, depth), drawValue()),
    () => actions.set(drawKey(random, depth), drawValue()),
    () => actions.setMany(entries()),
    () => actions.merge(entries()),
    () => actions.merge(entries()),
    () => actions.ensure(drawKey(random, depth)),
    () => actions.ensure(drawKey(random, depth)),
    () => actions.remove(drawPrefix(random, depth)),
    () => actions.removeMany(random.some(0, 2, () => drawPrefix(random, depth))),
    () => (random.chance(0.5) ? actions.clear() : actions.setAll(entries())),
  ])()
}

/** Whether events include all that their own peers had seen. Yjs may deliver them without. */
export function isClosed(events: Iterable<Event>) {
  const all = new Set(events)
  return [...all].every(({ seen }) => [...seen].every((earlier) => all.has(earlier)))
}

const leavesOf = (action) =>
  action.type.endsWith('/batch') ? action.payload.actions.flatMap(leavesOf) : [action]

/** Gives how often the hard cases came up, so that a test can tell that they did. */
function playRoom(scenario: Scenario, seed: string, steps = 60) {
  const random = createRandom(seed)
  const mocked = vi.spyOn(Math, 'random').mockImplementation(random.fraction)
  try {
    return play(scenario, random, steps)
  } catch (error: any) {
    error.message = `with the seed "${seed}": ${error.message}`
    throw error
  } finally {
    mocked.mockRestore()
  }
}

function play(scenario: Scenario, random: Random, steps) {
  const slice = scenario.create({
    name: 's',
    depth: scenario.depth,
    follow: (on) => on('happened', ({ payload }) => payload),
  })
  const { actions } = slice
  const select = slice.getSelectors()
  const toMap = (entries) =>
    new Map<string, any>(entries.map(([key, value]) => [nameOf(key), value]))
  const history: { event: Event; client: number; clock: number }[] = []
  const counts = { compactions: 0, reloads: 0, gaps: 0 }
  const writers = new Map<number, string>()
  const clients = random.shuffled(range(steps + 6, (index) => 2000 + index))

  function join(doc: Y.Doc, preloadedState?) {
    doc.clientID = clients.pop()
    return { ...createPeer(slice, { doc, preloadedState }), clocks: new Map<number, number>() }
  }
  const peers = range(random.int(3, 5), () => join(new Y.Doc()))
  const inboxes: Uint8Array[][] = peers.map(() => [])
  const logsOf = (peer) => peer.doc.getMap('redux-tally/s')

  /** While a log's successor is held up, a peer goes on with what it last read of it. */
  function seenBy(peer) {
    for (const [client, writer] of writers) {
      if (logsOf(peer).has(writer)) peer.clocks.set(client, Y.getState(peer.doc.store, client))
    }
    return history
      .filter(({ client, clock }) => clock < (peer.clocks.get(client) ?? 0))
      .map(({ event }) => event)
  }

  function judge(peer, isFinal = false) {
    expect(peer.errors).toEqual([])
    const events = seenBy(peer)
    if (isClosed(events)) scenario.judge(toMap(peer.read.selectEntries()), events, isFinal)
    else expect(isFinal).toBe(false)
  }

  function dispatch(at, action, modelled) {
    const peer = peers[at]
    const { clientID: client } = peer.doc
    const clock = Y.getState(peer.doc.store, client)
    const log = logsOf(peer).get(writers.get(client) ?? '')
    let state = peer.store.getState().s
    const unsynced = select.selectEntries(slice.reducer(state, action))
    const seen = seenBy(peer)
    const remote = peer.remote.length

    peer.store.dispatch(action)
    expect(peer.errors).toEqual([])
    expect(peer.remote.slice(remote)).toEqual([])
    expect(JSON.stringify(peer.read.selectEntries()), JSON.stringify(action)).toBe(
      JSON.stringify(unsynced),
    )
    expect(peer.updates.length).toBeLessThanOrEqual(1)
    const [update] = peer.updates.splice(0)
    if (!update) {
      // A set or an ensure means something to other peers even where it changes nothing here.
      const isMeant = ({ type, payload }) =>
        /set$|ensure$/.test(type) && toMap(unsynced).has(nameOf(payload.key))
      expect(modelled.filter(isMeant)).toEqual([])
      return
    }
    inboxes.forEach((inbox, to) => to !== at && inbox.push(update))

    const writer = [...logsOf(peer).keys()].find((key) => key.startsWith(client.toString(36)))
    writers.set(client, writer)
    if (log && log !== logsOf(peer).get(writer)) counts.compactions++
    for (const leaf of modelled) {
      const before = toMap(select.selectEntries(state))
      state = slice.reducer(state, leaf)
      const after = toMap(select.selectEntries(state))
      const { type, payload } = leaf
      const event = { verb: type.slice(2), payload, before, after, writer, seen: new Set(seen) }
      seen.push(event)
      history.push({ event, client, clock })
    }
  }

  function write(at) {
    let state = peers[at].store.getState().s
    const draw = () => {
      const action = scenario.draw(random, actions, select.selectEntries(state))
      state = slice.reducer(state, action)
      return action
    }
    const [action, ...own] = random.pick([
      ...range(4, () => () => [draw()]),
      () => [actions.batch([draw(), actions.batch(random.some(0, 2, draw))])],
      () => {
        const payload = random.some(1, 3, draw)
        return [{ type: 'happened', payload }, ...payload]
      },
    ])()
    dispatch(at, action, own.length > 0 ? own : leavesOf(action))
  }

  /** Enough writes to have the log compacted, which leave nothing behind. */
  function churn(at) {
    const key = scenario.depth === 1 ? 'z' : ['z', 'z']
    const pair = [actions.set(key, scenario.filler), actions.remove(key)]
    dispatch(at, actions.batch(range(110, () => pair).flat()), [])
  }

  function deliver(to, update) {
    const peer = peers[to]
    const remote = peer.remote.length
    Y.applyUpdate(peer.doc, update)
    expect(peer.remote.length - remote).toBeLessThanOrEqual(1)
    expect(peer.remote.slice(remote).some(({ payload }) => payload.replace)).toBe(false)
    expect(peer.updates).toEqual([])
    if (peer.doc.store.pendingStructs) counts.gaps++
    seenBy(peer)
  }

  function reload(at) {
    peers[at].stop()
    peers[at] = join(reloaded(peers[at].doc), peers[at].store.getState())
    counts.reloads++
  }

  let offline = new Set()
  for (let step = 0; step < steps; step++) {
    const at = random.int(0, peers.length - 1)
    const roll = random.fraction()
    if (roll < 0.55) {
      write(at)
    } else if (roll < 0.59) {
      churn(at)
    } else if (roll < 0.62) {
      reload(at)
    } else if (roll < 0.66) {
      offline = new Set(range(peers.length).filter(() => random.chance(0.3)))
    } else if (!offline.has(at)) {
      // What is delivered stays in the inbox, and may come again.
      const updates = random.chance(0.4)
        ? [Y.encodeStateAsUpdate(random.pick(peers).doc)]
        : random.shuffled(inboxes[at]).slice(0, random.int(1, 12))
      for (const update of updates) deliver(at, update)
    }
    judge(peers[at])
  }

  inboxes.forEach((inbox, to) => random.shuffled(inbox).forEach((update) => deliver(to, update)))
  const late = join(reloaded(peers[0].doc))
  for (const peer of [...peers, late]) {
    expect(contents(peer)).toBe(contents(late))
    // A state that went through JSON is checked in full.
    const saved = JSON.parse(JSON.stringify(peer.store.getState().s))
    expect(entriesText(select.selectEntries(saved))).toBe(contents(late))
  }
  judge(late, true)
  return counts
}

/** Plays rooms at each depth, and checks that between them they met compaction, reloads and gaps. */
export function playRooms(scenarioAt: (depth) => Scenario, label, seed, runs, steps?) {
  const played = [1, 2, 'any'].flatMap((depth) =>
    range(runs, (run) => playRoom(scenarioAt(depth), `${seed} ${label} ${depth} ${run}`, steps)),
  )
  for (const name of ['compactions', 'reloads', 'gaps']) {
    expect([name, played.some((counts) => counts[name] > 0)]).toEqual([name, true])
  }
}
