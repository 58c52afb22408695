import { Map as ImmutableMap } from 'immutable'
import {
  createAccumulatorSlice,
  createAccumulatorView,
  createGroupSlice,
  createGroupView,
  createTallySlice,
  createTallyView,
  max,
  skipToken,
} from 'redux-tally'
import { createTallySlice as createLiteSlice } from 'redux-tally/lite'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { range, refusal } from '../support/harness.js'

afterEach(() => vi.restoreAllMocks())

const orders = [
  { id: 1, who: 'ann', n: 9 },
  { id: 2, who: 'bo', n: 4 },
  { id: 3, who: 'ann', n: 5 },
]
const ann = { id: 'ann', region: 'north' }
const bo = { id: 'bo', region: 'south' }
const from = (root): any[] => root.orders
const value = (order) => order.n

/** Sums by region. `askedFor` gives the ids of the orders that a state makes it ask about. */
function byRegion(customers: any = (root) => root.customers, options = {}) {
  const key = vi.fn((order, { customers }) => customers.get(order.who)?.region ?? 'none')
  const { selectors } = createTallyView({
    name: 'revenue',
    from,
    join: { customers },
    by: { key, value },
    ...options,
  }) as any
  function askedFor(root) {
    key.mockClear()
    selectors.selectTotal(root)
    return key.mock.calls.map(([order]) => order.id)
  }
  return { ...selectors, askedFor }
}

const byId = (rows) => rows.map((row) => [row.id, row])

describe.each([
  ['an array', (rows) => rows],
  ['an object', (rows) => Object.fromEntries(byId(rows))],
  [
    'an entity state',
    (rows) => ({ ids: rows.map(({ id }) => id), entities: Object.fromEntries(byId(rows)) }),
  ],
  ['a Map', (rows) => new Map(byId(rows))],
  ["Immutable's Map", (rows) => ImmutableMap(byId(rows))],
])('joined to %s,', (_, toTable) => {
  test('a row counts under what it looks up, and is asked again only when that changes', () => {
    const { selectPlain, askedFor } = byRegion()
    expect(selectPlain({ orders, customers: toTable([ann, bo]) })).toEqual({ north: 14, south: 4 })
    const moved = { orders, customers: toTable([ann, { ...bo, region: 'north' }, { id: 'cy' }]) }
    expect(askedFor(moved)).toEqual([2])
    expect(selectPlain(moved)).toEqual({ north: 18 })
  })

  test('rows that found nothing are asked again when the table loads', () => {
    const { selectPlain, askedFor } = byRegion()
    expect(selectPlain({ orders })).toEqual({ none: 18 })
    expect(askedFor({ orders, customers: toTable([bo]) })).toEqual([2])
    expect(selectPlain({ orders, customers: toTable([ann, bo]) })).toEqual({ north: 14, south: 4 })
  })

  test("1 and '1' are one id, no id finds nothing, and only own keys count", () => {
    const ids = [1, '1', 2, '2', null, undefined, 'constructor', '__proto__', 'size', 'length']
    const { selectValue } = createGroupView({
      name: 'v',
      from,
      join: { table: (root: any) => root.table },
      by: { key: () => 'all', value: (id, { table }) => [table.has(id), table.get(id)?.id] },
    }).selectors
    const table = toTable([{ id: 1 }, { id: '2' }, { id: 'null' }, { id: 'undefined' }])
    expect(selectValue({ orders: ids, table }, 'all')).toEqual([
      ...[1, 1, '2', '2'].map((id) => [true, id]),
      ...range(6, () => [false, undefined]),
    ])
  })
})

function withMuteList() {
  const where = vi.fn((order, { muted }) => !muted.has(order.who))
  const { selectPlain } = createTallyView({
    name: 'unread',
    from,
    join: { muted: (root: any) => root.muted },
    where,
    by: (order) => order.who,
  }).selectors
  return { where, selectPlain }
}

test('a mute list hides rows, and a change that has() cannot see asks none', () => {
  const { where, selectPlain } = withMuteList()
  expect(selectPlain({ orders, muted: {} })).toEqual({ ann: 2, bo: 1 })
  expect(selectPlain({ orders, muted: { ann: 'for a day' } })).toEqual({ bo: 1 })
  where.mockClear()
  expect(selectPlain({ orders, muted: { ann: 'for good' } })).toEqual({ bo: 1 })
  expect(where).not.toHaveBeenCalled()
})

test('a mute list may be an array or a Set of ids, and only the rows of a changed id are asked', () => {
  const { where, selectPlain } = withMuteList()
  function read(muted) {
    where.mockClear()
    return [selectPlain({ orders, muted }), where.mock.calls.map(([order]) => order.id).sort()]
  }
  expect(read(['ann'])).toEqual([{ bo: 1 }, [1, 2, 3]])
  expect(read(new Set(['ann', 'bo']))).toEqual([{}, [2]])
  expect(read(['bo', 'cy', 'ann', 'bo'])).toEqual([{}, []])
  expect(read(new Set())).toEqual([{ ann: 2, bo: 1 }, [1, 2, 3]])
})

test.each([
  ['an array', [0, '', '7', '__proto__', null]],
  ['a Set', new Set([0, '', '7', '__proto__', null])],
])('in %s of ids, get gives the id as it is listed', (_, ids) => {
  const { selectValue } = createGroupView({
    name: 'v',
    from: () => ['0', '', 7, '__proto__', 'constructor', null],
    join: { ids: () => ids },
    by: { key: () => 'all', value: (id, { ids }) => [ids.has(id), ids.get(id)] },
  }).selectors
  expect(selectValue({}, 'all')).toEqual([
    ...[0, '', '7', '__proto__'].map((id) => [true, id]),
    [false, undefined],
    [false, undefined],
  ])
})

test('a string among joined rows is no id', () => {
  const { selectKeys } = createTallyView({
    name: 'v',
    from,
    join: { customers: () => mixed },
    where: (order, { customers }) => customers.has(order.who),
    by: (order) => order.who,
  }).selectors
  const mixed = ['ann', bo]
  expect(selectKeys({ orders })).toEqual(['bo'])
})

test('views share the index of a frozen array, and a new view sees a change to any other', () => {
  const readId = vi.fn(() => 'ann')
  const frozen = Object.freeze([Object.defineProperty({}, 'id', { get: readId })])
  const keysIn = (customers) =>
    createTallyView({
      name: 'v',
      from,
      join: { customers: () => customers },
      where: (order, { customers }) => customers.has(order.who),
      by: (order) => order.who,
    }).selectors.selectKeys({ orders })
  expect([keysIn(frozen), keysIn(frozen)]).toEqual([['ann'], ['ann']])
  expect(readId).toHaveBeenCalledOnce()

  const open = ['ann']
  keysIn(open)
  open.push('bo')
  expect(keysIn(open)).toEqual(['ann', 'bo'])
})

test('a mute expires as a clock in with moves on', () => {
  const { selectPlain } = createTallyView({
    name: 'unread',
    from,
    with: { now: (root: any) => root.now },
    join: { mutes: (root: any): Record<string, number> => root.mutes },
    where: (order, { now, mutes }) => now >= (mutes.get(order.who) ?? 0),
    by: (order) => order.who,
  }).selectors
  const mutes = { ann: 100 }
  expect([99, 100].map((now) => selectPlain({ orders, mutes, now }))).toEqual([
    { bo: 1 },
    { ann: 2, bo: 1 },
  ])
})

test('a row may go from one table to the next, and forgets a branch that it no longer takes', () => {
  const by = vi.fn((order, { customers, regions }) => {
    return regions.get(customers.get(order.who)?.region)?.currency ?? 'none'
  })
  const { selectPlain } = createTallyView({
    name: 'v',
    from,
    join: { customers: (root: any) => root.customers, regions: (root: any) => root.regions },
    by,
  }).selectors
  const regions = { north: { currency: 'NOK' }, south: { currency: 'EUR' } }
  expect(selectPlain({ orders, customers: [ann, bo], regions })).toEqual({ NOK: 2, EUR: 1 })
  const customers = [ann]
  expect(selectPlain({ orders, customers, regions })).toEqual({ NOK: 2, none: 1 })
  by.mockClear()
  selectPlain({ orders, customers, regions: { ...regions, south: { currency: 'CHF' } } })
  expect(by).not.toHaveBeenCalled()
})

test('among many rows, a joined change asks just those that looked it up, once each', () => {
  const many = range(2000, (id) => ({ id, who: id % 100, n: 1 }))
  const customers = range(100, (id) => ({ id, region: 'north' }))
  const { askedFor } = byRegion(undefined, {
    where: (order, { customers }) => customers.has(order.who) && customers.get(order.who),
  })
  askedFor({ orders: many, customers })
  const next = {
    orders: [{ id: -1, who: 7, n: 1 }, ...many.with(107, { ...many[107] })],
    customers: customers.with(7, { id: 7, region: 'south' }),
  }
  expect(askedFor(next).sort((a, b) => a - b)).toEqual([-1, ...range(20, (n) => n * 100 + 7)])
})

test('a joined slice or view gives what selectValue does, default included', () => {
  const votes = createTallySlice({ name: 'votes', default: 1, initial: { ann: 5 } })
  const lite = createLiteSlice({ name: 'lite', initial: { ann: 6 } })
  const notes = createGroupSlice({ name: 'notes', initial: { ann: ['hi'] } })
  const best = createAccumulatorSlice({ name: 'best', accumulator: max(), initial: { ann: 7 } })
  const counts = createTallyView({ name: 'counts', from, by: (order) => order.who })
  const { selectValue } = createGroupView({
    name: 'v',
    from: () => ['ann', 'cy', null],
    join: { votes, lite, notes, best, counts },
    by: {
      key: () => 'all',
      value: (who, tables) =>
        Object.values(tables).flatMap((each) => [each.get(who), each.has(who)]),
    },
  }).selectors
  const states = [votes, lite, notes, best].map((slice) => [slice.name, slice.getInitialState()])
  const missing = [1, false, 0, false, [], false, undefined, false, 0, false]
  expect(selectValue({ orders, ...Object.fromEntries(states) }, 'all')).toEqual([
    [5, true, 6, true, ['hi'], true, 7, true, 2, true],
    missing,
    missing,
  ])
})

test('a deep slice is looked up by path, and only a change there asks the row again', () => {
  const hits = createTallySlice({ name: 'hits', depth: 2 })
  const key = vi.fn(
    (order, { hits }) => `${hits.get([order.who, order.id])} ${hits.has(order.who)}`,
  )
  const { selectKeys } = createTallyView({ name: 'v', from, join: { hits }, by: key }).selectors
  let state = hits.reducer(undefined, hits.actions.increment(['ann', 1]))
  expect(selectKeys({ orders, hits: state })).toEqual(['1 true', '0 false', '0 true'])
  key.mockClear()
  state = hits.reducer(state, hits.actions.increment(['ann', '3'], 4))
  expect(selectKeys({ orders, hits: state })).toEqual(['1 true', '0 false', '4 true'])
  expect(key).toHaveBeenCalledOnce()
})

test('row functions get the row, the inputs and the id, and a new input asks every row', () => {
  const by = vi.fn(() => 'all')
  const { selectTotal } = createTallyView({
    name: 'v',
    from,
    with: { least: (root: any) => root.least },
    by,
  }).selectors
  const table = { a: orders[0], b: orders[1] }
  for (const least of [NaN, NaN, 5, 5]) selectTotal({ orders: table, least })
  expect(by.mock.calls).toEqual(
    [NaN, 5].flatMap((least) => Object.entries(table).map(([id, row]) => [row, { least }, id])),
  )
})

test('in development, an input that is new for the same state is warned of once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { selectPlain } = createTallyView({
    name: 'large',
    from,
    with: { least: (root: any) => root.least, filter: (root: any) => ({ least: root.least }) },
    where: (order, { filter }) => order.n >= filter.least,
    by: (order) => order.who,
  }).selectors
  const roots = [0, 5].map((least) => ({ orders, least }))
  const results = [...roots, ...roots].map((root) => selectPlain(root))
  expect(results.slice(0, 2)).toEqual([{ ann: 2, bo: 1 }, { ann: 2 }])
  expect(results[3]).toBe(results[1])
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^large: the input "filter"/))
})

test('an input that is not in the state is followed all the same', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  let least = 0
  const { selectTotal } = createTallyView({
    name: 'v',
    from,
    with: { least: () => least },
    where: (order, { least }) => order.n >= least,
    by: (order) => order.who,
  }).selectors
  const root = { orders }
  expect([0, 5, 9].map((each) => ((least = each), selectTotal(root)))).toEqual([3, 2, 1])
})

test.each([['text'], [5], [[true]], [Promise.resolve({})], [{ pages: [], pageParams: [] }]])(
  'a join that gives no table (%#) is refused by name, and the view goes on',
  (customers) => {
    const { selectPlain } = byRegion()
    selectPlain({ orders, customers: [ann] })
    refusal(
      () => selectPlain({ orders, customers }),
      'INVALID_SOURCE',
      'revenue/selectPlain: join.customers',
    )
    expect(selectPlain({ orders, customers: [ann, bo] })).toEqual({ north: 14, south: 4 })
  },
)

test('a row that fails for want of a joined row is reported once, and counts when that arrives', () => {
  const onError = vi.fn()
  const { selectPlain } = byRegion(undefined, {
    by: (order, { customers }) => customers.get(order.who).region,
    onError,
  })
  expect(selectPlain({ orders, customers: [ann] })).toEqual({ north: 2 })
  expect(selectPlain({ orders, customers: [{ ...ann }] })).toEqual({ north: 2 })
  expect(selectPlain({ orders, customers: [ann, bo] })).toEqual({ north: 2, south: 1 })
  expect(onError).toHaveBeenCalledExactlyOnceWith(expect.any(TypeError), orders[1])
})

test('an id that is no key leaves its row out, and skipToken finds nothing', () => {
  const onError = vi.fn()
  const rows = [
    { who: ann, n: 1 },
    { who: skipToken, n: 2 },
  ]
  const { selectPlain } = byRegion(undefined, { onError })
  expect(selectPlain({ orders: rows, customers: [ann] })).toEqual({ none: 2 })
  expect(onError).toHaveBeenCalledExactlyOnceWith(
    expect.objectContaining({ code: 'INVALID_KEY' }),
    rows[0],
  )
})

test('a joined table cannot be read once its row has been asked', () => {
  let kept
  const { selectPlain } = byRegion(undefined, { by: (_, inputs) => ((kept = inputs), 'all') })
  selectPlain({ orders, customers: [ann] })
  refusal(() => kept.customers.get('ann'), 'INVALID_OPTION', 'join.customers')
})

test('after an input throws, the next state reads right', () => {
  const { selectValue } = createAccumulatorView({
    name: 'v',
    from,
    with: { bonus: (root: any) => root.user.bonus },
    accumulator: max(),
    by: { key: (order) => order.who, value: (order, { bonus }) => order.n + bonus },
  }).selectors
  expect(selectValue({ orders, user: { bonus: 1 } }, 'ann')).toBe(10)
  expect(() => selectValue({ orders: [] }, 'ann')).toThrow(TypeError)
  expect(selectValue({ orders: orders.slice(1), user: { bonus: 1 } }, 'ann')).toBe(6)
})
