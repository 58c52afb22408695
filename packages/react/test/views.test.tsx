import { combineSlices, configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import { act, renderHook } from '@testing-library/react'
import { createContext, useMemo } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import {
  createAccumulatorView,
  createGroupView,
  createTallyView,
  max,
  skipToken,
} from 'redux-tally'
import * as hooks from 'redux-tally/react'
import { describe, expect, test, vi } from 'vitest'
import { createStore, mountHooks } from './support.js'

const { createHooks, useActions, useGroup, useTally } = hooks

const ROWS = [
  { id: 1, g: 'a', n: 9 },
  { id: 2, g: 'b', n: 4 },
  { id: 3, g: 'a', n: 5 },
]
const adapter = createEntityAdapter<any>()
const table = createSlice({
  name: 'table',
  initialState: adapter.getInitialState({}, ROWS),
  reducers: {
    add: adapter.addOne,
    update: adapter.updateOne,
    remove: adapter.removeOne,
    setAll: adapter.setAll,
  },
})
const { add, update, remove, setAll } = table.actions
const fromTable = (root) => root.table

function viewsOf(from) {
  const key = vi.fn((row) => row.g)
  const value = (row) => row.n
  return {
    key,
    sums: createTallyView({ name: 'sums', from, by: { key, value } }),
    groups: createGroupView({ name: 'groups', from, by: (row: any) => row.g }),
    largest: createAccumulatorView({
      name: 'largest',
      from,
      accumulator: max(),
      by: { key: (row: any) => row.g, value },
    }),
  }
}

const WidgetContext = createContext(null)

describe.each([
  ['the hooks', hooks, undefined],
  ['the hooks of createHooks', createHooks(WidgetContext), WidgetContext],
])('%s, over an entity adapter,', (_, use, context) => {
  test.each([false, true])('render only when their own result changes (strict: %s)', (isStrict) => {
    const { key, sums, groups, largest } = viewsOf(fromTable)
    const { results, rendersOn } = mountHooks(
      createStore(table),
      {
        a: () => use.useTally(sums, 'a'),
        b: () => use.useTally(sums, 'b'),
        skipped: () => use.useTally(sums, skipToken),
        keys: () => use.useKeys(sums),
        total: () => use.useTotal(sums),
        top: () => use.useTop(groups, 1),
        rank: () => use.useRank(sums, 'b'),
        last: () => use.useRanking(sums, -1),
        groupB: () => use.useGroup(groups, 'b'),
        lastOfA: () => use.useGroupRange(groups, 'a', -1),
        largest: () => use.useAccumulator(largest, 'a'),
      },
      { isStrict, context },
    )
    key.mockClear()
    expect(rendersOn(update({ id: 1, changes: { n: 1 } }))).toEqual(['a', 'total', 'largest'])
    expect(key).toHaveBeenCalledOnce()
    expect(
      rendersOn(setAll([{ ...ROWS[0], n: 1 }, { ...ROWS[1] }, { ...ROWS[2] }]), { type: 'other' }),
    ).toEqual([])
    expect(rendersOn(remove(1))).toEqual(['a', 'keys', 'total', 'top'])
    expect(rendersOn(add({ id: 4, g: 'b', n: 2 }))).toEqual([
      'b',
      'total',
      'top',
      'rank',
      'last',
      'groupB',
    ])
    expect(results).toEqual({
      a: 5,
      b: 6,
      skipped: 0,
      keys: ['b', 'a'],
      total: 11,
      top: [['b', 2]],
      rank: { rank: 1, index: 0 },
      last: [['a', 5]],
      groupB: [ROWS[1], { id: 4, g: 'b', n: 2 }],
      lastOfA: [ROWS[2]],
      largest: 5,
    })
  })
})

test('over RTK Query, a view follows the load, an optimistic update, its undo and a refetch', async () => {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      rows: build.query<any[], void>({
        queryFn: () => ({ data: ROWS.map((row) => ({ ...row })) }),
        // So that a refetch replaces every row.
        structuralSharing: false,
      }),
    }),
  })
  const store = configureStore({
    reducer: combineSlices(api),
    middleware: (getDefault) =>
      getDefault({ immutableCheck: false, serializableCheck: false }).concat(api.middleware),
    enhancers: (getDefault) => getDefault({ autoBatch: false }),
  })
  const selectRows = api.endpoints.rows.select()
  const { key, sums, groups } = viewsOf((root) => selectRows(root).data)
  const rendered = []
  mountHooks(store, {
    useA: () => rendered.push(`a ${useTally(sums, 'a')}`),
    useB: () => rendered.push(`b ${useGroup(groups, 'b').length}`),
  })
  async function effectOf(work) {
    key.mockClear()
    await act(async () => void (await work()))
    return [rendered.splice(0), key.mock.calls.length]
  }
  const load = () => store.dispatch(api.endpoints.rows.initiate(undefined, { forceRefetch: true }))
  let patch

  expect(rendered.splice(0)).toEqual(['a 0', 'b 0'])
  expect(await effectOf(load)).toEqual([['a 14', 'b 1'], 3])
  expect(
    await effectOf(
      () =>
        (patch = store.dispatch(
          api.util.updateQueryData('rows', undefined, (rows) => void (rows[0].n = 1)),
        )),
    ),
  ).toEqual([['a 6'], 1])
  expect(await effectOf(() => patch.undo())).toEqual([['a 14'], 1])
  expect(await effectOf(load)).toEqual([[], 3])
})

test('a view made in useMemo follows its prop', () => {
  const { results, rerender, rendersOn } = mountHooks(createStore(table), {
    count: function useCount({ atLeast = 0 }) {
      const view = useMemo(
        () =>
          createTallyView({
            name: 'large',
            from: fromTable,
            where: (row: any) => row.n >= atLeast,
            by: (row: any) => row.g,
          }),
        [atLeast],
      )
      return useTally(view, 'a')
    },
  })
  expect(results.count).toBe(2)
  rerender({ atLeast: 6 })
  expect(results.count).toBe(1)
  expect(rendersOn(update({ id: 3, changes: { n: 4 } }))).toEqual([])
  expect(rendersOn(update({ id: 3, changes: { n: 7 } }))).toEqual(['count'])
  expect(results.count).toBe(2)
})

test('a slider renders only the reader whose figure it changes', () => {
  const least = createSlice({
    name: 'least',
    initialState: 0,
    reducers: { set: (_, { payload }) => payload },
  })
  const sums = createTallyView({
    name: 'sums',
    from: fromTable,
    with: { least: (root: any) => root.least },
    where: (row: any, { least }) => row.n >= least,
    by: { key: (row: any) => row.g, value: (row: any) => row.n },
  })
  const { results, rendersOn } = mountHooks(createStore(table, least), {
    a: () => hooks.useTally(sums, 'a'),
    b: () => hooks.useTally(sums, 'b'),
    entries: () => hooks.useEntries(sums),
  })
  expect(rendersOn(least.actions.set(1))).toEqual([])
  expect(rendersOn(least.actions.set(5))).toEqual(['b', 'entries'])
  expect(results).toEqual({ a: 14, b: 0, entries: [['a', 14]] })
})

test('through random edits to rows, an input and a joined table, a reader renders just when its group changes', () => {
  const other = createSlice({
    name: 'other',
    initialState: { least: 0, names: {} },
    reducers: {
      setLeast: (state, { payload }) => void (state.least = payload),
      rename: (state, { payload: [g, name] }) => void (state.names[g] = name),
    },
  })
  const groups = createGroupView({
    name: 'groups',
    from: fromTable,
    with: { least: (root: any) => root.other.least },
    join: { names: (root: any): Record<string, string> => root.other.names },
    where: (row: any, { least }) => row.n >= least,
    by: (row: any, { names }) => names.get(row.g) ?? row.g,
  })
  const KEYS = ['a', 'b', 'c', 'd']
  let seed = 2026
  const random = (count) => (seed = (seed * 48271) % 2147483647) % count
  const fields = () => ({ g: KEYS[random(4)], n: random(5) })
  const ACTIONS = [
    () => add({ id: random(10), ...fields() }),
    () => update({ id: random(10), changes: fields() }),
    () => remove(random(10)),
    () => other.actions.setLeast(random(4)),
    () => other.actions.rename([KEYS[random(4)], KEYS[random(4)]]),
  ]
  const store = createStore(table, other)
  const expected = (name) => {
    const { table, other }: any = store.getState()
    const rows = table.ids.map((id) => table.entities[id])
    return rows.filter(({ g, n }) => n >= other.least && (other.names[g] ?? g) === name)
  }
  const { results, rendersOn } = mountHooks(
    store,
    Object.fromEntries(
      KEYS.map((name) => [
        name,
        function useOne() {
          return useGroup(groups, name)
        },
      ]),
    ),
  )
  for (let step = 0; step < 300; step++) {
    const before = KEYS.map((name) => JSON.stringify(expected(name)))
    const rendered = rendersOn(ACTIONS[random(5)]())
    expect(rendered).toEqual(
      KEYS.filter((name, at) => JSON.stringify(expected(name)) !== before[at]),
    )
    expect(KEYS.map((name) => results[name])).toEqual(KEYS.map(expected))
  }
})

test('a from that makes new rows with Dates renders once for each state', () => {
  const from = (root) =>
    Object.values<any>(root.table.entities).map((row) => ({ ...row, at: new Date(row.n) }))
  const { groups } = viewsOf(from)
  const { results, rendersOn } = mountHooks(createStore(table), {
    b: () => hooks.useGroup(groups, 'b'),
  })
  expect(rendersOn(update({ id: 2, changes: { n: 7 } }))).toEqual(['b'])
  expect(rendersOn({ type: 'other' })).toEqual([])
  expect(results.b).toEqual([{ ...ROWS[1], n: 7, at: new Date(7) }])
})

test('one view renders each request on a server, and hydrates a store that has moved on', async () => {
  const { sums } = viewsOf(fromTable)
  const Sum = () => <b>{useTally(sums, 'a')}</b>
  const page = (store, serverState?) => (
    <Provider store={store} serverState={serverState}>
      <Sum />
    </Provider>
  )
  const [first, second] = [createStore(table), createStore(table)]
  second.dispatch(remove(1))
  const pages = [first, second, first].map((store) => renderToString(page(store)))
  expect(pages).toEqual(['<b>14</b>', '<b>5</b>', '<b>14</b>'])

  const container = Object.assign(document.createElement('div'), { innerHTML: pages[0] })
  const onRecoverableError = vi.fn()
  const root = await act(async () =>
    hydrateRoot(container, page(second, structuredClone(first.getState())), { onRecoverableError }),
  )
  expect([container.innerHTML, onRecoverableError.mock.calls]).toEqual(['<b>5</b>', []])
  act(() => root.unmount())
})

test('useActions says why a view has none', () => {
  const wrapper = ({ children }) => <Provider store={createStore(table)}>{children}</Provider>
  const { sums } = viewsOf(fromTable)
  expect(() => renderHook(() => useActions(sums as any), { wrapper })).toThrow(
    'sums: a view has no actions',
  )
})
