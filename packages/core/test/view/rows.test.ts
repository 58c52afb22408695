import { createNextState } from '@reduxjs/toolkit'
import { List, Map as ImmutableMap } from 'immutable'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createGroupView,
  createTallySlice,
  createTallyView,
  list,
  record,
} from 'redux-tally'
import { createTallySlice as createLiteSlice } from 'redux-tally/lite'
import { expect, test, vi } from 'vitest'
import { collectGarbage, range } from '../support/harness.js'

const from = (rows): any => rows
const makeRows = (length) => range(length, (id) => ({ id, g: `g${id % 7}` }))

function counting(options = {}) {
  const by = vi.fn((row) => row.g)
  const where = vi.fn((row) => !row.isHidden)
  const { selectors } = createTallyView({ name: 'v', from, by, where, ...options }) as any
  function callsFor(root) {
    by.mockClear()
    where.mockClear()
    selectors.selectTotal(root)
    expect(where.mock.calls).toEqual(by.mock.calls)
    return by.mock.calls
  }
  return { ...selectors, by, callsFor }
}

const fresh = { id: -1, g: 'new' }

test.each([
  ['an insert at the front', (rows) => [fresh, ...rows], [[fresh]]],
  ['an edit', (rows) => rows.with(500, fresh), [[fresh]]],
  ['deletes all along', (rows) => rows.filter((row) => row.id % 10 > 2), []],
  ['a move to the end', (rows) => [...rows.slice(1), rows[0]], []],
  ['a move to the front', (rows) => [rows[999], ...rows.slice(0, 999)], []],
  ['a swap', (rows) => rows.with(10, rows[900]).with(900, rows[10]), []],
  [
    'a move of a block',
    (rows) => rows.toSpliced(100, 60).toSpliced(700, 0, ...rows.slice(100, 160)),
    [],
  ],
  [
    'a delete of a block and an edit far from it',
    (rows) => rows.with(900, fresh).toSpliced(5, 300),
    [[fresh]],
  ],
  ['a copy', (rows) => [...rows], []],
])('after %s, by and where run for no other row', (_, change, calls) => {
  const { callsFor } = counting()
  const rows = makeRows(1000)
  expect(callsFor(rows)).toHaveLength(1000)
  expect(callsFor(change(rows))).toEqual(calls)
})

test('a re-sort of many rows asks each of them once, as matching them would cost more', () => {
  const { callsFor } = counting()
  const rows = makeRows(1000)
  callsFor(rows)
  const sorted = rows.toSorted((a, b) => a.g.localeCompare(b.g))
  expect(callsFor(sorted)).toEqual(sorted.map((row) => [row]))
})

test('a re-sort of a few rows that repeat runs by for none', () => {
  const { callsFor } = counting()
  const rows = [...makeRows(15), ...range(15, () => fresh)]
  callsFor(rows)
  expect(callsFor(rows.toSorted((a, b) => (a.id % 3) - (b.id % 3)))).toEqual([])
})

test('each kind of collection gives its own ids, and one may take the place of another', () => {
  const { callsFor } = counting()
  expect(callsFor({ ids: [5], entities: { 5: fresh }, status: 'idle' })).toEqual([[fresh, 5]])
  expect(callsFor({ 5: fresh })).toEqual([[fresh, '5']])
  expect(callsFor(new Map([[true, fresh]]))).toEqual([[fresh, true]])
  expect(callsFor([fresh])).toEqual([[fresh]])
})

test('any iterable that can be read twice gives rows, and a keyed one their keys', () => {
  const { callsFor } = counting()
  const other = { g: 'other' }
  expect(callsFor(List([fresh]))).toEqual([[fresh]])
  expect(callsFor(new Set([fresh, other]))).toEqual([[other]])
  expect(callsFor(ImmutableMap({ a: fresh }))).toEqual([[fresh, 'a']])
  expect(callsFor(ImmutableMap({ a: fresh, b: other }))).toEqual([[other, 'b']])
  expect(callsFor({ [Symbol.iterator]: () => [other].values() })).toEqual([[other]])
})

test("a record() slice's rows have their fields under their own names", () => {
  const rows = [{ g: 'a' }, { g: 'a', $jsan: 1, '~': 2 }]
  const slice = createAccumulatorSlice({
    name: 's',
    accumulator: record(),
    initial: { ...rows } as any,
  })
  const { selectValue } = createGroupView({ name: 'v', from: slice, by: () => 'a' }).selectors
  expect(selectValue({ s: slice.getInitialState() }, 'a')).toEqual(rows)
})

test("a lite slice's rows are not asked again when a key before them goes", () => {
  const slice = createLiteSlice({
    name: 's',
    initial: range(500, (n): [string, number] => [`k${n}`, n]),
  })
  const by = vi.fn((count) => count % 7)
  const { selectKeys } = createTallyView({ name: 'v', from: slice, by }).selectors
  selectKeys({ s: slice.getInitialState() })
  by.mockClear()
  const s = slice.reducer(undefined, slice.actions.remove('k0'))
  expect([selectKeys({ s }), by.mock.calls]).toEqual([[1, 2, 3, 4, 5, 6, 0], []])
})

test('a slice gives its values or its items, with their keys, and only those that changed', () => {
  const rows = createAccumulatorSlice({
    name: 's',
    depth: 2,
    accumulator: record(),
    initial: makeRows(100).map((row) => [['all', row.id], row]) as any,
  })
  const groups = createGroupSlice({ name: 's', initial: { a: makeRows(100), b: makeRows(3) } })
  const lists = createAccumulatorSlice({ name: 's', accumulator: list(), initial: { a: [1] } })
  for (const [slice, action, calls] of [
    [rows, rows.actions.add(['all', 3], { g: 'x' }), [[{ id: 3, g: 'x' }, ['all', 3]]]],
    [groups, groups.actions.insert('a', 50, fresh), [[fresh, 'a']]],
    [lists, lists.actions.add('a', 2), [[[1, 2], 'a']]],
  ] as any) {
    const { callsFor } = counting({ from: slice, onError() {} })
    callsFor({ s: slice.getInitialState() })
    expect(callsFor({ s: slice.reducer(undefined, action) })).toEqual(calls)
  }
})

test('a view does nothing until it is read, and asks only from while its source is unchanged', () => {
  const rows = makeRows(10)
  const touched = vi.fn()
  const source = new Proxy(rows, { get: (target, name) => (touched(), target[name]) })
  const { by, selectValue } = counting()
  expect(by).not.toHaveBeenCalled()
  expect(selectValue(source, 'g0')).toBe(2)
  touched.mockClear()
  expect(selectValue(source, 'g6')).toBe(1)
  expect(touched).not.toHaveBeenCalled()
})

test('a row that was hidden during a recount of all comes back', () => {
  const { selectTotal } = counting()
  const byId = (rows) => new Map(rows.map((row) => [row.id, row]))
  const rows = makeRows(100)
  const hidden = rows.map((row) => ({ ...row, isHidden: true }))
  expect([rows, hidden, hidden.with(5, rows[5])].map((each) => selectTotal(byId(each)))).toEqual([
    100, 0, 1,
  ])
})

test('an edit in a large sorted group compares log n times', () => {
  const sortComparer = vi.fn((a, b) => a.id - b.id)
  const { selectRange } = createGroupView({
    name: 'v',
    from,
    by: () => 'all',
    sortComparer,
  }).selectors
  const rows = makeRows(20_000)
  selectRange(rows, 'all', 0, 1)
  sortComparer.mockClear()
  expect(selectRange(rows.with(9000, fresh), 'all', 0, 1)).toEqual([fresh])
  expect(sortComparer.mock.calls.length).toBeLessThan(200)
})

test('keys keep their order through thousands of new ones in one place', () => {
  const { selectKeys, selectSize } = counting()
  let rows = [{ g: 'first' }, { g: 'last' }]
  for (const n of range(1500)) {
    rows = rows.toSpliced(1 + (n >> 1), 0, { g: `k${n}` })
    selectSize(rows)
  }
  expect(selectKeys(rows)).toEqual(rows.map((row) => row.g))
})

test('a draft is read as it is at that moment', () => {
  const { selectTotal } = counting()
  const totals = []
  createNextState(makeRows(2), (draft) => {
    totals.push(selectTotal(draft))
    draft.push(fresh)
    totals.push(selectTotal(draft))
  })
  expect(totals).toEqual([2, 3])
})

test('old sources and their rows are let go, and the last with the view', async () => {
  let view: any = createGroupView({
    name: 'v',
    from,
    by: (row: any) => row.g,
    sortComparer: (a: any, b: any) => b.id - a.id,
  })
  const references = range(20, (round) => {
    const rows = makeRows(round % 2 ? 200 : 10).map((row) => ({ ...row, round }))
    for (const name of ['selectKeys', 'selectPlain', 'selectTop', 'selectEntries']) {
      view.selectors[name](rows)
    }
    view.selectors.selectRank(rows, 'g1')
    return [new WeakRef(rows), new WeakRef(rows[3])]
  })
  const alive = () =>
    references.flatMap((pair, round) => (pair.some((each) => each.deref()) ? [round] : []))
  await collectGarbage()
  expect(alive()).toEqual([19])
  expect(view.name).toBe('v')
  view = undefined
  await collectGarbage()
  expect([view, alive()]).toEqual([undefined, []])
})

test('a tally view takes a few bytes for each row that counts, and views share the rest', async () => {
  const rows = makeRows(100_000)
  async function heapUsed() {
    await collectGarbage()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    return heapUsed + arrayBuffers
  }
  async function bytesPerRow(wheres) {
    const before = await heapUsed()
    const views = wheres.map((where) =>
      createTallyView({ name: 'v', from, where, by: (row: any) => row.g }),
    )
    const totals = views.map((view) => view.selectors.selectTotal(rows))
    const bytes = (await heapUsed()) - before
    expect(views.map((view) => view.selectors.selectTotal(rows))).toEqual(totals)
    return bytes / rows.length / views.length
  }
  expect(await bytesPerRow([undefined])).toBeLessThan(30)
  expect(await bytesPerRow(range(50, (id) => (row) => row.id === id))).toBeLessThan(1)
})

test("a slice's old states are let go", async () => {
  const slice = createTallySlice({ name: 's' })
  const view = createTallyView({ name: 'v', from: slice, by: (count) => count })
  let state = slice.getInitialState()
  const references = range(100, (n) => {
    state = slice.reducer(state, slice.actions.increment(n % 70))
    view.selectors.selectTop({ s: state })
    return new WeakRef(state['@@data'])
  })
  await collectGarbage()
  expect(references.filter((each) => each.deref())).toHaveLength(1)
  expect(view.selectors.selectPlain({ s: state })).toEqual({ 2: 30, 1: 40 })
})

test('each row of a slice of any depth can be edited, though it has room for rows below it', () => {
  const slice = createTallySlice({ name: 's', depth: 'any' })
  const ownKeys = createTallyView({ name: 'v', from: slice, by: (count, [id]) => `${id} ${count}` })
  const oneKey = createGroupView({ name: 'w', from: slice, by: () => 'all' })
  const counts = range(200, () => 1)
  let s = slice.reducer(undefined, slice.actions.incrementMany(range(200, (id) => [id])))
  for (const id of counts.keys()) {
    expect(ownKeys.selectors.selectKeys({ s })).toEqual(counts.map((n, at) => `${at} ${n}`))
    expect(oneKey.selectors.selectValue({ s }, 'all')).toEqual(counts)
    s = slice.reducer(s, slice.actions.increment([id], id + 1))
    counts[id] += id + 1
  }
})
