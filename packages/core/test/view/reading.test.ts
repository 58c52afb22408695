// Reads from unusual places: inside reducers, in listeners, and through selectors that make new rows.

import {
  configureStore,
  createListenerMiddleware,
  createNextState,
  createSlice,
} from '@reduxjs/toolkit'
import { createGroupSlice, createGroupView, createTallyView } from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { range, viaJson } from '../support/harness.js'

const todos = [
  { id: 1, list: 'home', title: 'a' },
  { id: 2, list: 'shop', title: 'b' },
]
const by = (todo) => todo.list

describe.each([
  ['the draft itself', (draft) => draft, (root) => root],
  ['a root made up around it', (draft) => ({ app: draft }), (root) => root.app],
])('read in a reducer, on %s,', (_, toRoot, stateIn) => {
  test.each([
    ['filters', (root) => root.todos.filter(({ id }) => id > 0)],
    ['wraps', (root) => root.todos.map((todo) => ({ list: todo.list, todo }))],
    ['copies', (root) => ({ ...root.todos })],
  ])('a view that %s its rows keeps no draft', (_, from) => {
    const { selectPlain } = createGroupView({
      name: 'v',
      from: (root) => from(stateIn(root)),
      join: { names: (root) => stateIn(root).names },
      by: { key: by, value: (row: any, { names }) => [row, names.get(row.list) ?? null] },
    }).selectors
    const state = { todos, names: { home: { name: 'Home' } } }
    let inside
    const next = createNextState(state, (draft) => {
      draft.todos[1].title = 'c'
      inside = selectPlain(toRoot(draft))
    })
    expect(selectPlain(toRoot(next))).toEqual(viaJson(inside))
    expect(JSON.stringify(selectPlain(toRoot(state)))).toMatch('"title":"b"')
  })

  test('a view sees each push, even to an array that the reducer has just made', () => {
    const { selectValue } = createTallyView({
      name: 'v',
      from: (root) => stateIn(root).todos,
      by,
    }).selectors
    const next = createNextState({ todos, names: {} }, (draft) => {
      draft.todos = []
      for (const id of range(3)) {
        if (selectValue(toRoot(draft), 'home') < 2) draft.todos.push({ ...todos[0], id })
      }
    })
    expect([next.todos.length, selectValue(toRoot(next), 'home')]).toEqual([2, 2])
  })
})

test('drafts deep in a made-up root are not kept either', () => {
  const from = (root: any): any[] => root.app.todos.filter(Boolean)
  const { selectValue } = createGroupView({ name: 'v', from, by }).selectors
  createNextState(todos, (draft) => void selectValue({ app: { todos: draft } }, 'home'))
  expect(selectValue({ app: { todos } }, 'home')).toEqual([todos[0]])
})

test('an array that is changed in place and then copied reads right', () => {
  const options = { name: 'v', from: (root: any): any[] => root.todos, by }
  const { selectTotal } = createTallyView(options).selectors
  const root = { todos: [...todos] }
  expect(selectTotal(root)).toBe(2)
  root.todos.push(todos[0])
  expect(createTallyView(options).selectors.selectTotal(root)).toBe(3)
  root.todos = [...root.todos]
  expect(selectTotal(root)).toBe(3)
})

test('a group takes a row that differs only in a hole or a symbol field', () => {
  const { selectValue } = createGroupView({ name: 'v', from: (rows: any[]) => rows, by }).selectors
  const tag = Symbol('tag')
  const holed = Object.assign([], { 2: 'c' })
  for (const changes of [
    { answers: holed },
    { answers: Object.assign([], holed, { 0: 'a' }) },
    { [tag]: 1 },
    { [tag]: 2 },
  ]) {
    const row = { list: 'home', ...changes }
    expect(selectValue([row], 'home')[0]).toBe(row)
  }
})

test('a from that makes new rows each time gives one result for each state', () => {
  const from = (root: any): any[] => root.todos.map((todo) => ({ ...todo, due: new Date(todo.id) }))
  const { selectValue } = createGroupView({ name: 'v', from, by }).selectors
  const roots = [{ todos }, { todos: [{ ...todos[0], id: 5 }] }]
  const results = [0, 0, 1, 1, 0].map((at) => selectValue(roots[at], 'home'))
  expect(results.map((result) => results.indexOf(result))).toEqual([0, 0, 2, 2, 0])
  expect(results[2][0].due).toEqual(new Date(5))
})

test.each(['selectValue', 'selectPlain', 'selectKeys', 'selectEntries', 'selectTop'])(
  'a listener that compares %s in two states fires only when it changed',
  (name) => {
    const slice = createSlice({
      name: 'todos',
      initialState: todos,
      reducers: {
        add: (state) => void state.push({ id: 3, list: 'work', title: '' }),
        edit: (state) => void (state[2].title += 'x'),
      },
    })
    const { selectors } = createGroupView({
      name: 'ids',
      from: (state: typeof todos) => state,
      by: { key: by, value: (todo) => todo.id },
    })
    const select = (state) => selectors[name](state, name === 'selectValue' ? 'work' : undefined)
    const listeners = createListenerMiddleware()
    const effect = vi.fn()
    listeners.startListening({
      predicate: (_, now, before) => select(now) !== select(before),
      effect,
    })
    const store = configureStore({
      reducer: slice.reducer,
      middleware: (getDefault) => getDefault().prepend(listeners.middleware),
    })
    store.dispatch(slice.actions.add())
    range(5, () => store.dispatch(slice.actions.edit()))
    expect(effect).toHaveBeenCalledOnce()
  },
)

test('comparing two states key by key looks at each row a few times, and finds the changes', () => {
  const { selectValue } = createGroupView({ name: 'v', from: (rows: any[]) => rows, by }).selectors
  let looks = 0
  const fetchRows = (step) =>
    range(400, (list) => ({
      list,
      get version() {
        looks++
        return list % 2 ? step : 0
      },
    }))
  const [before, now] = [fetchRows(1), fetchRows(2)]
  const changed = range(400).filter((list) => selectValue(now, list) !== selectValue(before, list))
  expect(changed).toEqual(range(200, (at) => at * 2 + 1))
  expect(looks).toBeLessThan(400 * 10)
})

test('a group that is first read after a refetch is the same object in the state before', () => {
  const { selectValue } = createGroupView({ name: 'v', from: (rows: any[]) => rows, by }).selectors
  const rows = range(100, (id) => ({ ...todos[id % 2], id }))
  selectValue(rows, 'shop')
  expect(selectValue(viaJson(rows), 'home')).toBe(selectValue(rows, 'home'))
})

test.each([
  ['NaN for two undated items', (a, b) => (a.due ?? Infinity) - (b.due ?? Infinity)],
  ['NaN for any undated item', (a, b) => a.due - b.due],
  ['-1 for a tie', (a, b) => ((a.due ?? 0) > (b.due ?? 0) ? 1 : -1)],
  ['1 for a tie', (a, b) => ((a.due ?? 0) < (b.due ?? 0) ? -1 : 1)],
])(
  'with a sortComparer that gives %s, a view agrees with a fresh slice after each edit',
  (_, sortComparer) => {
    const onError = vi.fn()
    const options = { name: 'v', sortComparer }
    const view = createGroupView({
      ...options,
      from: (rows: any[]) => rows,
      by: () => 'all',
      onError,
    })
    const slice = createGroupSlice(options)
    const rowAt = (id) => (id % 4 ? { id, due: (id * 7) % 5 } : { id })
    let rows = []
    for (const id of range(120)) {
      rows =
        id % 3
          ? [...rows, rowAt(id)]
          : rows.toSpliced((id * 11) % (rows.length + 1), id % 2, rowAt(id))
      const state = slice.reducer(
        undefined,
        slice.actions.appendMany(rows, () => 'all'),
      )
      expect(view.selectors.selectValue(rows, 'all')).toEqual(
        slice.getSelectors().selectValue(state, 'all'),
      )
      expect(view.selectors.selectTotal(rows)).toBe(rows.length)
    }
    expect(onError).not.toHaveBeenCalled()
  },
)
