// Three to five pages on a bad network. They reload, go offline, wait for `ready`, are hot-reloaded,
// and may have wrong clocks or run the release 09c4247. It checks what holds for every slice: a local
// write has its unsynced effect, and all converge. What they converge on is for a model to judge.

import { combineSlices } from '@reduxjs/toolkit'
import * as current from 'redux-tally'
import { expect, vi } from 'vitest'
import * as Y from 'yjs'
import {
  contents,
  createGate,
  createPeer,
  entriesText,
  exchange,
  range,
  reloaded,
} from './peers.js'
import { createRandom, type Random } from './random.js'
import { createReleasedPeer, released } from './released.js'

/** One of the slice's actions as a peer made it. Keys are named by `nameOf`. */
export interface Event {
  verb: string
  payload: any
  before: Map<string, any>
  after: Map<string, any>
  writer: string
  /** Whether it was written by the release 09c4247, or is the slice's `initial`. */
  isOld: boolean
  /** Whether its page held the deletions of an update, and not yet the insertions. */
  wasMidUpdate?: boolean
  /** The earlier events that its peer had seen. */
  seen: Set<Event>
}

export const nameOf = (key) => JSON.stringify([key].flat().map(String))
export const pathOf = (name): string[] => JSON.parse(name)

/** How a room ended. Its events are then in the order in which they happened. */
export interface Ending {
  /** Whether every write was made by this release, with a right clock. */
  isTimely: boolean
  /** The document after one more write, as a newcomer gets it. */
  text: string
}

export interface Scenario {
  /** Makes the slice with a release of the library, and more options. */
  create(library, options): any
  depth: number | 'any'
  /** An action, given the entries that the peer holds. */
  draw(random: Random, actions, entries): any
  /** Something that `set` takes. */
  filler: unknown
  /** Checks what a peer holds against the events that it has seen. */
  judge(held: Map<string, any>, events: Event[], ending?: Ending): void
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

const toMap = (entries) => new Map<string, any>(entries.map(([key, value]) => [nameOf(key), value]))

/** An update that a document has just made, and those of its insertions that say what it wrote. */
function decode({ store }: Y.Doc, bytes: Uint8Array) {
  const { structs, ds } = Y.decodeUpdate(bytes)
  const isNew = ({ id }) => structs.some((each) => Y.compareIDs(each.id, id))
  const isCopy = ({ id }) => {
    let item: any = Y.getItem(store, id)
    while (item.parent?._item) item = item.parent._item
    const [header] = item.content?.type?.toArray() ?? []
    return header?.[0] === '1' && item.id.client !== id.client && !isNew(item)
  }
  return { structs, ds, writes: structs.filter((struct) => !isCopy(struct)) }
}

/** Whether a document has what an update wrote, or only a part of what it did. */
function progressOf({ store }: Y.Doc, { structs, ds, writes }: ReturnType<typeof decode>) {
  const has = (client, clock) => clock < Y.getState(store, client)
  const isIn = ({ id, length }) => has(id.client, id.clock + length - 1)
  const deleted = [...ds.clients].flatMap(([client, runs]) =>
    runs.map(
      ({ clock }) => has(client, clock) && Y.getItem(store, Y.createID(client, clock)).deleted,
    ),
  )
  const isWhole = writes.length > 0 ? writes.every(isIn) : deleted.every(Boolean)
  return { isWhole, hasDeleted: deleted.some(Boolean), hasInserted: isWhole && structs.every(isIn) }
}

/** What sets a room apart. Every room has reloads, offline pages, `ready` and hot reloads. */
const SETTINGS = ['right clocks', 'old pages', 'wrong clocks', 'initial', 'rival initials'] as const

type Setting = (typeof SETTINGS)[number]

const HARD_CASES = ['rewrites', 'reloads', 'gaps', 'heldWrites', 'hotReloads', 'oldWrites']

/** Gives how often the hard cases came up, so that a test can tell that they did. */
async function playRoom(scenario: Scenario, setting: Setting, seed: string) {
  const random = createRandom(seed)
  const clock = { time: 1.8e12, skew: 0 }
  const { now } = Date
  const mocked = vi.spyOn(Math, 'random').mockImplementation(random.fraction)
  Date.now = () => clock.time + clock.skew
  try {
    return await play(scenario, setting, random, clock)
  } catch (error: any) {
    error.message = `with ${setting} and the seed "${seed}": ${error.message}`
    throw error
  } finally {
    Date.now = now
    mocked.mockRestore()
  }
}

async function play(scenario: Scenario, setting: Setting, random: Random, clock, steps = 60) {
  const options: any = {
    name: 's',
    depth: scenario.depth,
    follow: (on) => on('happened', ({ payload }) => payload),
  }
  const history: { event: Event; update?: ReturnType<typeof decode> }[] = []
  /** Every update, with those of writes that no model hears of. */
  const published: { update: ReturnType<typeof decode>; seen: Event[] }[] = []
  const bare = scenario.create(current, options)
  const { actions } = bare
  const isGroup = Array.isArray(scenario.filler)
  const select = bare.getSelectors()
  function drawInitial() {
    let state
    range(6, () => {
      const entries = state ? select.selectEntries(state) : []
      state = bare.reducer(state, scenario.draw(random, actions, entries))
    })
    return select.selectEntries(state)
  }
  /** The models know of one `initial`. They do not judge these rooms, which must still converge. */
  const rivals = setting === 'rival initials' && [undefined, drawInitial(), drawInitial()]
  if (setting === 'initial') {
    const entries = (options.initial = drawInitial())
    const event = { verb: 'setAll', payload: { entries }, before: new Map(), after: toMap(entries) }
    history.push({ event: { ...event, writer: '#initial', isOld: true, seen: new Set() } })
  }
  const counts = Object.fromEntries(HARD_CASES.map((name) => [name, 0]))
  const clients = random.shuffled(range(steps * 2 + 20, (index) => 2000 + index))
  const logsOf = ({ doc }) => doc.getMap('redux-tally/s')

  function join(doc: Y.Doc, { isOld = false, waits = false, preloadedState = undefined } = {}) {
    doc.clientID = clients.pop()
    const own = rivals ? { ...options, initial: random.pick(rivals) } : options
    const slice = scenario.create(isOld ? released : current, own)
    const gate = waits ? createGate() : undefined
    const more = { doc, preloadedState, ...(gate && { ready: gate.ready }) }
    return {
      ...(isOld ? createReleasedPeer : createPeer)(slice, more),
      slice,
      options: own,
      isOld,
      hasSeenLog: false,
      skew: setting === 'wrong clocks' ? random.pick([0, -5, 40, 1e11, -1e11, -2e12, 1e14]) : 0,
      /** While it waits: a reader of its document, and the writes that it holds. */
      waiting: gate && { gate, reader: createPeer(slice, { doc }), held: [] as any[][] },
      seen: new Set<Event>(),
    }
  }
  type Page = ReturnType<typeof join>
  const drawIsOld = () => setting === 'old pages' && random.chance(0.6)
  // So that there is an old document for the new pages to open.
  const pages = range(random.int(3, 5), () => join(new Y.Doc(), { isOld: setting === 'old pages' }))
  const inboxes: Uint8Array[][] = pages.map(() => [])
  const broadcast = (from, bytes) =>
    inboxes.forEach((inbox, to) => to !== from && inbox.push(bytes))

  /** While a log's successor is held up, a page goes on with what it last read of it. */
  function seenBy(page: Page) {
    const logs = logsOf(page)
    const hasInitial = [...logs.keys()].some((key) => key.startsWith('#_'))
    for (const { event, update } of history) {
      if (page.seen.has(event) || (update && !progressOf(page.doc, update).isWhole)) continue
      if (update ? isGroup || logs.has(event.writer) : hasInitial) page.seen.add(event)
    }
    page.hasSeenLog ||= [...logs.values()].some((log: any) => log.length > 1)
    return history
      .filter(({ event, update }) => page.seen.has(event) || (!update && !page.hasSeenLog))
      .map(({ event }) => event)
  }

  /** An update's deletions can apply before its insertions, and before what its page had seen. */
  const isMidUpdate = (page: Page) =>
    published.some(({ update, seen }) => {
      const { hasDeleted, hasInserted } = progressOf(page.doc, update)
      return hasDeleted && !(hasInserted && seen.every((event) => page.seen.has(event)))
    })

  function judge(page: Page) {
    expect(page.errors).toEqual([])
    const events = seenBy(page)
    if (page.waiting) {
      const { reader, held } = page.waiting
      let state = reader.store.getState().s
      for (const [action] of held) state = page.slice.reducer(state, action)
      expect(contents(page)).toBe(entriesText(select.selectEntries(state)))
    } else if (!rivals && isClosed(events) && (isGroup || !isMidUpdate(page))) {
      scenario.judge(toMap(page.read.selectEntries()), events)
    }
  }

  /** Takes what a page has just published, for the writes that it applied to `state`. */
  function publish(at, state, seen: Event[], modelled: any[]) {
    const page: Page = pages[at]
    expect(page.errors).toEqual([])
    expect(page.updates.length).toBeLessThanOrEqual(1)
    const [bytes] = page.updates.splice(0)
    if (bytes) broadcast(at, bytes)
    const update = bytes && decode(page.doc, bytes)
    const wasMidUpdate = isMidUpdate(page)
    if (update) published.push({ update, seen: [...seen] })
    if (update?.ds.clients.size) counts.rewrites++
    if (update && page.isOld) counts.oldWrites++
    // A hot reload makes a new writer, whose id sorts later. A shared log is not under either.
    const client = page.doc.clientID.toString(36)
    const own = [...logsOf(page).keys()].filter((key) => key.startsWith(client))
    const writer = isGroup ? client : own.sort().at(-1)
    const read = page.slice.getSelectors().selectEntries
    for (const leaf of modelled) {
      const before = toMap(read(state))
      state = page.slice.reducer(state, leaf)
      const after = toMap(read(state))
      const { type, payload } = leaf
      if (!update) continue
      const { isOld } = page
      const event = {
        verb: type.slice(2),
        payload,
        before,
        after,
        writer,
        isOld,
        wasMidUpdate,
        seen: new Set(seen),
      }
      seen.push(event)
      history.push({ event, update })
    }
    seenBy(page)
    // A set or an ensure means something to other peers even where it changes nothing here.
    const isMeant = ({ type, payload }) =>
      /set$|ensure$/.test(type) && toMap(read(state)).has(nameOf(payload.key))
    if (!update) expect(modelled.filter(isMeant)).toEqual([])
  }

  function dispatch(at, action, modelled) {
    const page: Page = pages[at]
    const state = page.store.getState().s
    const read = page.slice.getSelectors().selectEntries
    const unsynced = read(page.slice.reducer(state, action))
    const seen = seenBy(page)
    const remote = page.remote.length

    page.store.dispatch(action)
    if (page.remote.length === remote) {
      expect(JSON.stringify(page.read.selectEntries())).toBe(JSON.stringify(unsynced))
    } else {
      // Only the first write after a hot reload is followed by the document's state.
      expect([page.remote.length - remote, contents(page)]).toEqual([1, entriesText(unsynced)])
      expect(hotReloaded.delete(page)).toBe(true)
    }
    if (!page.waiting) return publish(at, state, seen, modelled)
    expect(page.updates).toEqual([])
    page.waiting.held.push([action, modelled])
    counts.heldWrites++
  }

  function write(at) {
    const { store, slice } = pages[at]
    let state = store.getState().s
    const draw = () => {
      const action = scenario.draw(random, actions, slice.getSelectors().selectEntries(state))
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

  const spareKey = scenario.depth === 1 ? 'z' : ['z', 'z']
  const spareWrites = [actions.set(spareKey, scenario.filler), actions.remove(spareKey)]

  /** Enough writes to have a writer's own log compacted, which leave nothing behind. */
  function churn(at) {
    const rounds = isGroup && !pages[at].isOld ? 1 : isGroup ? 55 : 105
    dispatch(at, actions.batch(range(rounds, () => spareWrites).flat()), [])
  }

  /** Ends a page's waiting, by `ready` or by `stop()`. */
  async function release(at, end: () => unknown) {
    const page: Page = pages[at]
    if (!page.waiting) return void end()
    const { reader, held } = page.waiting
    const [state, seen, shown] = [reader.store.getState().s, seenBy(page), contents(page)]
    page.waiting = undefined
    await end()
    reader.stop()
    expect(contents(page)).toBe(shown)
    publish(
      at,
      state,
      seen,
      held.flatMap(([, modelled]) => modelled),
    )
  }

  async function reload(at, isOld = drawIsOld()) {
    const { stop, doc, store } = pages[at]
    await release(at, stop)
    const saved = Y.encodeStateAsUpdate(doc)
    // It writes with or without `ready` before its stored data has come, or it has that at once.
    const start = random.pick(['loaded', 'waits', 'waits', 'early'])
    const waits = start === 'waits' && !isOld
    const preloadedState = isOld === pages[at].isOld ? store.getState() : undefined
    pages[at] = join(start === 'loaded' ? reloaded(doc) : new Y.Doc(), {
      isOld,
      waits,
      preloadedState,
    })
    if (start !== 'loaded') inboxes[at].push(saved)
    counts.reloads++
    await upgradeIfStopped(at)
  }

  /** An old page that meets format 2 must say so, and is then loaded again with this release. */
  async function upgradeIfStopped(at) {
    const page: Page = pages[at]
    const hasFormat2 = [...logsOf(page).values()].some((log: any) => log.get(0)[0] === '2')
    if (!page.isOld || !hasFormat2) return
    expect(page.errors).toMatchObject([{ message: expect.stringMatching(/holds "2\/.*Upgrade/) }])
    await reload(at, false)
  }

  const hotReloaded = new Set<Page>()
  function hotReload(at) {
    const page: Page = pages[at]
    // Starting again from the document, it would not see what a log that is held up had said.
    if (page.isOld || page.doc.store.pendingStructs || isMidUpdate(page)) return
    page.store.replaceReducer(combineSlices(scenario.create(current, page.options)))
    hotReloaded.add(page)
    dispatch(at, actions.batch(spareWrites), [])
    hotReloaded.delete(page)
    counts.hotReloads++
  }

  async function deliver(to, update) {
    const page: Page = pages[to]
    const remote = page.remote.length
    Y.applyUpdate(page.doc, update)
    // The reader beside a waiting page may send a notice, which is a second change.
    expect(page.remote.length - remote).toBeLessThanOrEqual(rivals && page.waiting ? 2 : 1)
    const isReplaced = page.remote.slice(remote).some(({ payload }) => payload.replace)
    // Whoever first sees two initials tells the older pages.
    if (rivals) page.updates.splice(0).forEach((notice) => broadcast(to, notice))
    expect([isReplaced && !page.waiting, page.updates]).toEqual([false, []])
    if (page.doc.store.pendingStructs) counts.gaps++
    seenBy(page)
    await upgradeIfStopped(to)
  }

  function turnOf(at) {
    clock.time += random.int(1, 3)
    clock.skew = pages[at].skew
    return at
  }

  let offline = new Set()
  for (let step = 0; step < steps; step++) {
    const at = turnOf(random.int(0, pages.length - 1))
    const roll = random.fraction()
    if (roll < 0.5) {
      write(at)
    } else if (roll < 0.54) {
      churn(at)
    } else if (roll < 0.61) {
      await reload(at)
    } else if (roll < 0.63) {
      hotReload(at)
    } else if (roll < 0.67) {
      offline = new Set(range(pages.length).filter(() => random.chance(0.3)))
    } else if (!offline.has(at)) {
      // What is delivered stays in the inbox, and may come again.
      const updates = random.chance(0.4)
        ? [Y.encodeStateAsUpdate(random.pick(pages).doc)]
        : random.shuffled(inboxes[at]).slice(0, random.int(1, 12))
      for (const update of updates) await deliver(at, update)
    }
    if (pages[at].waiting && random.chance(0.25)) await release(at, pages[at].waiting.gate.settle)
    judge(pages[at])
  }

  for (const [at, { waiting }] of pages.entries()) {
    if (waiting) await release(turnOf(at), waiting.gate.settle)
  }
  for (const [to, inbox] of inboxes.entries()) {
    // A page that is loaded again starts from what it had, and may not have that yet.
    for (let page; page !== pages[to];) {
      page = pages[to]
      for (const update of random.shuffled(inbox)) await deliver(to, update)
    }
  }
  const late = join(reloaded(pages[0].doc))
  for (const page of [...pages, late]) {
    expect(contents(page)).toBe(contents(late))
    // A state that went through JSON is checked in full.
    const saved = JSON.parse(JSON.stringify(page.store.getState().s))
    expect(entriesText(select.selectEntries(saved))).toBe(contents(late))
  }
  const held = toMap(late.read.selectEntries())
  for (const action of spareWrites) late.store.dispatch(action)
  expect([contents(createPeer(late.slice, { doc: reloaded(late.doc) })), late.errors]).toEqual([
    contents(pages[0]),
    [],
  ])
  const ending = {
    isTimely: setting === 'right clocks' || setting === 'initial',
    text: Buffer.from(Y.encodeStateAsUpdate(late.doc)).toString(),
  }
  const events = history.map(({ event }) => event)
  if (!rivals) scenario.judge(held, events, ending)

  // A new device with another `initial` writes before its data arrives, and must change nothing.
  if (ending.isTimely || rivals) {
    clock.time++
    const doc = Object.assign(new Y.Doc(), { clientID: random.pick([1, 9000]) })
    const slice = scenario.create(current, { ...options, initial: drawInitial() })
    const newcomer = createPeer(slice, { doc })
    for (const action of spareWrites) newcomer.store.dispatch(action)
    exchange(newcomer, late)
    expect([newcomer, late].map(contents), 'after a newcomer').toEqual(
      range(2, () => contents(pages[0])),
    )
  }
  return counts
}

const played: Record<string, number>[] = []

/** Plays rooms in one setting and at one depth after another. Each label begins somewhere else. */
export async function playRooms(scenarioAt: (depth) => Scenario, label, seed, rooms) {
  const first = createRandom(`${seed} ${label}`).int(0, 14)
  for (const run of range(rooms, (index) => first + index)) {
    const [scenario, setting] = [scenarioAt([1, 2, 'any'][run % 3]), SETTINGS[run % 5]]
    played.push(await playRoom(scenario, setting, `${seed} ${label} ${run}`))
  }
}

/** The hard cases that none of this file's rooms has met. */
export const missedCases = () => HARD_CASES.filter((name) => !played.some((counts) => counts[name]))
