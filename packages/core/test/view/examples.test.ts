import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createAccumulatorView, createTallySlice, createTallyView, max } from 'redux-tally'
import { expect, test, vi } from 'vitest'

const ROWS = [
  { id: 1, g: 'a', n: 9 },
  { id: 2, g: 'b', n: 4 },
  { id: 3, g: 'a', n: 5 },
]
const from = (rows): any[] => rows
const edited = (id, changes) => ROWS.map((row) => (row.id === id ? { ...row, ...changes } : row))

/** A view whose root state is the rows, and that has read them once. */
function sums() {
  const key = vi.fn((row) => row.g)
  const onError = vi.fn()
  const { selectors } = createTallyView({
    name: 'sums',
    from,
    by: { key, value: (row) => row.n },
    onError,
  })
  expect(selectors.selectPlain(ROWS)).toEqual({ a: 14, b: 4 })
  key.mockClear()
  return { ...selectors, key, onError }
}

test('an edit runs by once', () => {
  const { selectPlain, key } = sums()
  expect(selectPlain(edited(1, { n: 1 }))).toEqual({ a: 6, b: 4 })
  expect(key).toHaveBeenCalledExactlyOnceWith({ id: 1, g: 'a', n: 1 })
})

test('a key goes with its last row', () => {
  const { selectPlain, selectHas } = sums()
  const rows = edited(2, { g: 'a' })
  expect([selectPlain(rows), selectHas(rows, 'b')]).toEqual([{ a: 18 }, false])
})

test('keys are in the order of their first rows', () => {
  expect(sums().selectKeys(ROWS.slice(1))).toEqual(['b', 'a'])
})

test('the largest falls back when its row is deleted', () => {
  const by = { key: (row) => row.g, value: (row) => row.n }
  const { selectValue } = createAccumulatorView({
    name: 'top',
    from,
    accumulator: max(),
    by,
  }).selectors
  expect([selectValue(ROWS, 'a'), selectValue(ROWS.slice(1), 'a')]).toEqual([9, 5])
})

test('a huge amount that came and went leaves no trace', () => {
  const { selectValue } = sums()
  expect(selectValue([...ROWS, { id: 4, g: 'a', n: 1e17 }], 'a')).toBe(1e17 + 14)
  expect(selectValue([...ROWS], 'a')).toBe(14)
})

test.each([undefined, null])('while from gives %s, every key reads 0', (loading) => {
  const { selectValue, selectKeys, selectTotal } = sums()
  expect([selectValue(loading, 'a'), selectKeys(loading), selectTotal(loading)]).toEqual([0, [], 0])
})

test('one bad row is left out and reported once, and counts when it is mended', () => {
  const { selectPlain, onError } = sums()
  const rows = edited(2, { g: null })
  expect(selectPlain(rows)).toEqual({ a: 14 })
  expect(selectPlain(rows.toReversed())).toEqual({ a: 14 })
  expect(selectPlain(edited(2, { g: 'c' }))).toEqual({ a: 14, c: 4 })
  expect(onError).toHaveBeenCalledExactlyOnceWith(
    expect.objectContaining({
      code: 'INVALID_KEY',
      message: expect.stringMatching(/^sums: .*'none'/),
    }),
    rows[1],
  )
})

test("a minute's hits leave each page's count when the minute is removed", () => {
  const hits = createTallySlice.withTypes<{ key: [number, string] }>()({ name: 'hits', depth: 2 })
  const key = vi.fn((_, [, page]) => page)
  const byPage = createTallyView({
    name: 'byPage',
    from: hits,
    by: { key, value: (count) => count },
  })
  const store = configureStore({ reducer: combineSlices(hits) })
  store.dispatch(hits.actions.merge({ 1: { '/old': 2, '/': 3 }, 2: { '/': 4 } }))
  expect(byPage.selectors.selectPlain(store.getState())).toEqual({ '/old': 2, '/': 7 })
  store.dispatch(hits.actions.remove(1))
  expect(byPage.selectors.selectPlain(store.getState())).toEqual({ '/': 4 })
  expect(key).toHaveBeenCalledTimes(3)
})

test('two stores that are read in turn each get their own counts, and the same results again', () => {
  const { selectPlain, key } = sums()
  const other = [{ id: 1, g: 'z', n: 1 }]
  const results = [ROWS, other, ROWS, other].map((rows) => selectPlain(rows))
  expect(results.slice(0, 2)).toEqual([{ a: 14, b: 4 }, { z: 1 }])
  expect(results[2]).toBe(results[0])
  expect(results[3]).toBe(results[1])
  expect(key).toHaveBeenCalledOnce()
})
