// A view that is read, or whose store changes, while it is being read.

import { legacy_createStore as createStore } from '@reduxjs/toolkit'
import { createGroupView, createTallyView, watch } from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { range } from '../support/harness.js'

const from = (root: any): any[] => root.rows

function createNews(onError?) {
  const view: any = createTallyView({
    name: 'news',
    from,
    with: { before: (root: any) => root.before },
    by: (row, { before }) => (!before || view.selectors.selectHas(before, row.id) ? row.id : 'new'),
    onError,
  })
  return view.selectors
}
const rowsOf = (ids) => [...ids].map((id) => ({ id }))

test.each([true, false])('by may read the view on an older root (read before: %s)', (wasRead) => {
  const { selectPlain } = createNews()
  const before = { rows: rowsOf('a') }
  if (wasRead) selectPlain(before)
  const now = { rows: rowsOf('abc'), before }
  expect(selectPlain(now)).toEqual({ a: 1, new: 2 })
  expect(selectPlain({ rows: [...now.rows, ...rowsOf('ad')], before })).toEqual({ a: 2, new: 3 })
  expect(selectPlain(before)).toEqual({ a: 1 })
})

test('each root of a history that by reads is counted once', () => {
  const by = vi.fn((row, { before }) => (before ? view.selectors.selectTotal(before) : row))
  const view: any = createTallyView({
    name: 'v',
    from,
    with: { before: (root: any) => root.before },
    by,
  })
  const root = range(12).reduce((before) => ({ rows: [1, 2, 3], before }), undefined)
  expect(view.selectors.selectPlain(root)).toEqual({ 3: 3 })
  expect(by).toHaveBeenCalledTimes(36)
})

test.each([
  ['where', (read) => ({ where: () => read() })],
  ['sortKeys', (read) => ({ sortKeys: (a, b) => read() * (a - b) })],
  ['sortComparer', (read) => ({ sortComparer: (a, b) => read() * (a - b) })],
  ['default', (read) => ({ default: () => range(read() - 1) })],
])('%s may read the view on other rows', (_, optionsFor) => {
  let isInside = false
  function read() {
    if (isInside) return 1
    isInside = true
    const total = selectTotal({ rows: [7] })
    isInside = false
    return total
  }
  const options: any = { name: 'v', from, by: (row) => row % 2, ...optionsFor(read) }
  const { selectPlain, selectTotal } = createGroupView(options).selectors as any
  expect(selectPlain({ rows: [1, 2, 3] })).toEqual({ 0: [2], 1: [1, 3] })
  expect(selectPlain({ rows: [1, 2, 3, 4] })).toEqual({ 0: [2, 4], 1: [1, 3] })
})

test('a row that reads the view on the very state that is being counted is a bad row', () => {
  const onError = vi.fn()
  const root = { rows: [1, 2, 3] }
  const view: any = createTallyView({
    name: 'v',
    from,
    by: (row) => (row > 1 ? view.selectors.selectTotal(row > 2 ? { ...root } : root) : row),
    onError,
  })
  expect(view.selectors.selectPlain(root)).toEqual({ 1: 1 })
  const error = expect.objectContaining({ message: expect.stringMatching('cannot read itself') })
  expect(onError.mock.calls).toEqual([
    [error, 2],
    [error, 3],
  ])
})

test('onError waits for the outermost read', () => {
  const seen = []
  const { selectPlain } = createNews(() => seen.push(selectPlain(now)))
  const now = { rows: rowsOf('ab'), before: { rows: [{ id: null }, ...rowsOf('a')] } }
  selectPlain(now)
  expect(seen).toEqual([{ a: 1, new: 1 }])
})

function mountRepairing(rows) {
  const store = createStore(
    (root: any, { change }: any) => (change ? { rows: change(root.rows) } : root),
    { rows },
  )
  const edit = (change) => store.dispatch({ type: 'edit', change })
  const onError = vi.fn((_, bad) => edit((all) => all.map((row) => (row === bad ? 'none' : row))))
  const view = createTallyView({ name: 'v', from, by: (row) => row, onError })
  const told = []
  const watchKey = (key) => watch(store, view, key, () => told.push(key))
  return { store, view, edit, onError, told, watchKey }
}

test('while onError dispatches a repair, each watcher is told of exactly its own changes', () => {
  const { edit, told, watchKey } = mountRepairing(['a'])
  ;['a', 'none'].forEach(watchKey)
  edit((rows) => [...rows, null])
  expect(told.splice(0)).toEqual(['none'])
  edit((rows) => rows.slice(0, 1))
  expect(told).toEqual(['none'])
})

test('a repair that the first watcher sets off is not told later', () => {
  const { edit, told, watchKey } = mountRepairing(['a', null])
  watchKey('none')
  edit((rows) => [...rows, 'a'])
  expect(told).toEqual([])
})

test('a bad row is reported once, though the repair of another recounts it', () => {
  const { edit, onError, watchKey } = mountRepairing([])
  watchKey('none')
  onError.mockImplementation(() => edit((rows) => [...rows].reverse()))
  edit(() => [null, true, ...range(200)])
  expect(onError.mock.calls.map(([, row]) => row)).toEqual([null, true])
})

test.each([
  ['from and join', (view) => ({ from: view, join: { other: view } })],
  [
    'selectors',
    ({ selectors }) => ({ from: selectors.selectPlain, with: { size: selectors.selectSize } }),
  ],
])('twelve views, chained by %s, run the first from once for a read', (_, linkTo) => {
  const first = vi.fn(from)
  let view: any = createTallyView({ name: 'v', from: first, by: (row) => row })
  for (let count = 1; count < 12; count++) {
    const key = (_, { other }, id) => (other?.has(id) === false ? 'lost' : id)
    view = createTallyView({ name: 'v', ...linkTo(view), by: { key, value: (n) => n } } as any)
  }
  const root = { rows: ['a', 'b', 'a'] }
  expect(view.selectors.selectValue(root, 'a')).toBe(2)
  expect(first).toHaveBeenCalledOnce()
  root.rows = ['a']
  expect(view.selectors.selectValue(root, 'a')).toBe(1)
})
