import { expect, test } from 'vitest'
import { opsOn, survivors } from '../support/history.js'
import { runsOr, SEED, type Random } from '../support/random.js'
import {
  drawCommon,
  drawKey,
  drawPrefix,
  missedCases,
  nameOf,
  playRooms,
  type Ending,
  type Event,
  type Scenario,
} from '../support/room.js'

const selectId = (item) => item.id
const sortComparer = (a, b) => a.n - b.n

function drawAction(random: Random, actions, entries, depth, { drawItem, options }) {
  const [key, held] = (random.chance(0.8) && random.pick(entries)) || [drawKey(random, depth), []]
  const idOf = options.selectId ?? ((item) => item)
  const target = random.pick(held) ?? drawItem()
  const items = () => random.some(0, random.chance(0.06) ? 45 : 3, drawItem)
  const rows = () => items().map((item) => [drawKey(random, depth), item])
  const by = { key: ([rowKey]) => rowKey, value: ([, item]) => item }
  const index = () => random.int(-held.length - 1, held.length + 1)
  const to = () => (random.chance(0.3) ? key : drawKey(random, depth))
  // Left to chance, two peers would seldom write to one item before it has gone.
  const [[home, oldest] = []] = entries
    .flatMap(([name, group]) => group.map((item) => [name, item]))
    .sort(([, a], [, b]) => a.id - b.id)
  if (options.isContested && oldest && random.chance(0.85)) {
    return random.pick([
      () => actions.update(home, oldest.id, { edit: random.int(0, 1e9) }),
      () => actions.upsert(home, { ...oldest, edit: random.int(0, 1e9) }),
      () => actions.move(home, oldest.id, drawKey(random, depth)),
    ])()
  }
  if (random.chance(0.15)) return drawCommon(random, actions, depth, items)
  if (options.accumulator) {
    return random.chance(0.7) ? actions.add(key, drawItem()) : actions.addMany(rows(), by)
  }
  const placed = [
    () => actions.prepend(key, ...items()),
    () => actions.insert(key, index(), ...items()),
    () => actions.move(key, idOf(target), to(), index()),
  ]
  const edited = [
    () => actions.update(key, target.id, { n: random.int(0, 3), edit: random.int(0, 1e9) }),
    () => actions.upsert(key, { ...drawItem(), id: target.id }, drawItem()),
  ]
  return random.pick([
    () => actions.append(key, drawItem()),
    () => actions.extend(key, items()),
    () => actions.appendMany(rows(), by),
    () => actions.discard(key, idOf(target)),
    () => actions.discardAll(idOf(target), random.chance(0.5) ? [] : drawPrefix(random, depth)),
    () => actions.move(key, idOf(target), to()),
    ...(options.sortComparer ? [] : placed),
    ...(options.selectId ? edited : [() => actions.upsert(key, drawItem())]),
    ...(options.renames ? [() => actions.update(key, target.id, drawItem())] : []),
  ])()
}

/** What holds for every group of a slice with these options, whatever was merged. */
function expectWellFormed(held: Map<string, any[]>, options) {
  for (const items of held.values()) {
    expect(items.length).toBeLessThanOrEqual(options.limit ?? Infinity)
    if (options.unique) {
      expect(new Set(items.map(options.selectId ?? ((item) => item))).size).toBe(items.length)
    }
    if (options.sortComparer) expect(items).toEqual(items.toSorted(options.sortComparer))
  }
}

function scenarioFor(options, depth, makeItem, judge?): Scenario {
  const { renames, isContested, ...sliceOptions } = options
  return {
    depth,
    filler: [options.selectId ? { id: 'filler', n: 0 } : 0],
    create: (library, more) =>
      options.accumulator
        ? library.createAccumulatorSlice({ accumulator: options.accumulator(library), ...more })
        : library.createGroupSlice({ ...sliceOptions, ...more }),
    draw: (random, actions, entries) =>
      drawAction(random, actions, entries, depth, { drawItem: () => makeItem(random), options }),
    judge(held, events, ending) {
      expectWellFormed(held, options)
      if (ending) judge?.(held, events, options, ending)
    },
  }
}

/** Where each id is, and what its item holds. */
function locate(groups: Map<string, any[]>) {
  return new Map(
    [...groups].flatMap(([name, items]) => items.map((item) => [item.id, { name, item }])),
  )
}

const latest = (writes: { event: Event }[]): any[] =>
  writes.filter(({ event }) => !writes.some((other) => other.event.seen.has(event)))

/** The life of each item, where no id is ever used for a second one. */
function livesIn(events: Event[]) {
  const lives = new Map()
  for (const event of events) {
    const [before, after] = [locate(event.before), locate(event.after)]
    for (const [id, { name, item }] of after) {
      const old = before.get(id)
      if (!old) lives.set(id, { birth: { event, name }, places: [], values: [], isDropped: false })
      const { places, values } = lives.get(id)
      const differs = JSON.stringify(old?.item) !== JSON.stringify(item)
      const hasMoved = event.verb === 'move' && event.payload.id === id
      const isChanged = JSON.stringify([...event.before]) !== JSON.stringify([...event.after])
      if (!old || (hasMoved && isChanged)) places.push({ event, name })
      if (differs) values.push({ event, name, item })
    }
    for (const id of before.keys()) if (!after.has(id)) lives.get(id).isDropped = true
  }
  return lives
}

/** A write that was held until `ready` may upsert an id that has gone from its group by then. */
function withoutReusedIds(
  held: Map<string, any[]>,
  events: Event[],
): [Map<string, any[]>, Set<unknown>] {
  const [known, reused] = [new Set(), new Set()]
  for (const { verb, payload, before, after } of events) {
    for (const { id } of verb === 'upsert' ? payload.items : []) {
      const isThere = before.get(nameOf(payload.key))?.some((item) => item.id === id)
      if (known.has(id) && !isThere) reused.add(id)
    }
    for (const id of locate(after).keys()) known.add(id)
  }
  const groups = [...held].map(([name, items]) => [name, items.filter(({ id }) => !reused.has(id))])
  return [new Map(groups as any), reused]
}

function judgeLives(all: Map<string, any[]>, events: Event[], options, { isTimely, text }: Ending) {
  const [held, reused] = withoutReusedIds(all, events)
  const found = locate(held)
  const lives = livesIn(events)
  expect([...held.values()].flat().length, 'each item is in one place').toBe(found.size)
  expect([...found.keys()].filter((id) => !lives.has(id))).toEqual([])

  for (const [id, { birth, places, values, isDropped }] of lives) {
    if (reused.has(id)) continue
    const { winner, losers } = survivors(opsOn(birth.name, events))
    // An edit to a sorted group may place an item anew.
    const placings = options.sortComparer ? [...places, ...values.slice(1)] : places
    const isSet = birth.event.verb.startsWith('set')
    const hasLost =
      isSet && placings.length === 1 && losers.some(({ event }) => event === birth.event)
    const here = found.get(id)
    if (isDropped || hasLost) expect([id, here]).toEqual([id, undefined])
    // An item that a limit or a rival set has hidden is dropped by the next write that meets it.
    const mayBeHidden = options.limit || (isSet && winner?.event !== birth.event)
    if (!isDropped && !mayBeHidden) expect([id, !!here]).toEqual([id, true])
    // An edit by an old page names no birth, so nothing tells that its item has gone.
    const hasOldValue = values.some(({ event }) => event.isOld)
    const kept = [...new Set(values.map(({ item }) => JSON.stringify(item)))].filter((json) =>
      text.includes(json),
    )
    if (isDropped && !hasOldValue) expect(kept, 'what is discarded is forgotten').toEqual([])
    if (!here) continue
    if (!hasOldValue) expect(kept, 'and what is overwritten').toEqual([JSON.stringify(here.item)])
    if (isTimely) expect(here.item, 'the later value').toEqual(values.at(-1).item)
    if (isTimely && !options.sortComparer) {
      expect(here.name, 'the later place').toBe(places.at(-1).name)
    }
    const candidates = options.sortComparer
      ? [...latest(places), ...latest(placings), ...values.slice(1)]
      : latest(places)
    expect(
      candidates.map(({ name }) => name),
      `the place of ${id}`,
    ).toContain(here.name)
    expect(latest(values).map(({ item }) => item)).toContainEqual(here.item)
  }

  // Items that nobody moved are in every order that anyone has seen them in.
  const isStill = ({ id }) => {
    const { places, values } = lives.get(id)
    return found.has(id) && places.length === 1 && (!options.sortComparer || values.length === 1)
  }
  for (const { after } of events) {
    for (const [name, items] of after) {
      const ids = items.filter(isStill).map(selectId)
      expect((held.get(name) ?? []).map(selectId).filter((id) => ids.includes(id))).toEqual(ids)
    }
  }

  // Whether or not they had seen each other, a later append is after an earlier one.
  if (!isTimely || options.sortComparer) return
  const timeOf = ({ id }) => events.indexOf(lives.get(id).birth.event)
  for (const items of held.values()) {
    const times = items
      .filter(isStill)
      .map(timeOf)
      .filter((time) => /^(append|extend)/.test(events[time].verb))
    expect(times).toEqual(times.toSorted((a, b) => a - b))
  }
}

test.each(
  Object.entries({
    'a list': {},
    'a list whose oldest item all write to': { isContested: true },
    'a unique group that keeps empty keys': { unique: true, keepEmpty: true },
    'a sorted group': { sortComparer },
    'a limited group': { limit: 5 },
  }),
)('each item of %s ends where and as the merge table says', (label, options) => {
  let count = 0
  const makeItem = (random) => ({ id: count++, n: random.int(0, 3) })
  return playRooms(
    (depth) => scenarioFor({ selectId, ...options }, depth, makeItem, judgeLives),
    label,
    SEED,
    runsOr(2),
  )
})

const primitive = (random) => (random.chance(0.7) ? random.int(0, 5) : random.int(0, 99))
const object = (random) => ({ id: primitive(random), n: random.int(0, 3) })
const objects = { selectId, renames: true }

test.each([
  ['a list of primitives', {}, primitive],
  ['a list with a default', { default: [1, 2, 1] }, primitive],
  ['a short list that keeps empty keys', { limit: 3, keepEmpty: true }, primitive],
  ['a set', { unique: true, default: [0] }, primitive],
  ['a sorted list', { sortComparer: (a, b) => (a % 3) - (b % 3), limit: 40 }, primitive],
  ['a list of objects', objects, object],
  ['a limited set of objects', { ...objects, unique: true, limit: 35 }, object],
  ['a sorted set of objects', { ...objects, unique: true, sortComparer }, object],
  ['a short sorted set', { ...objects, unique: true, sortComparer, limit: 4 }, object],
  ['a unique accumulator', { accumulator: ({ unique }) => unique({ limit: 6 }) }, primitive],
])('%s converges when its ids collide', (label, options, makeItem) => {
  return playRooms((depth) => scenarioFor(options, depth, makeItem), label, SEED, runsOr(1))
})

test('between them, those rooms met every hard case', () => {
  expect(missedCases()).toEqual([])
})
