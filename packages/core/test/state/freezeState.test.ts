// RTK's checks warn by the clock, which a test cannot trust. So these count what the checks visit.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { afterEach, expect, test, vi } from 'vitest'
import { range, viaJson } from '../support/harness.js'

afterEach(() => vi.restoreAllMocks())

function checkedStore(slice, preloadedState?) {
  const store = configureStore({
    reducer: combineSlices(slice),
    preloadedState,
    middleware: (getDefault) =>
      getDefault({
        immutableCheck: { warnAfter: Infinity },
        serializableCheck: { warnAfter: Infinity },
      }),
  })
  /** Both checks ask this of every object they meet, and so does the slice's own freezing. */
  function objectsVisitedBy(action) {
    const { isFrozen } = Object
    let count = 0
    Object.isFrozen = (value) => (count++, isFrozen(value))
    try {
      store.dispatch(action)
    } finally {
      Object.isFrozen = isFrozen
    }
    return count
  }
  return { store, objectsVisitedBy }
}

const groups = (make) => range(100_000, (n) => [make(n), [{ n }]])

test.each([
  ['100,000 groups', 1, groups((n) => `k${n}`), 'k7'],
  ['100,000 groups under one prefix', 2, groups((n) => ['all', n]), ['all', 7]],
  [
    '100,000 groups in small tables',
    4,
    groups((n) => [n % 18, ((n / 18) % 18) | 0, ((n / 324) % 18) | 0, (n / 5832) | 0]),
    [1, 1, 1, 1],
  ],
  ['one group of 200,000', 1, [['k7', range(200_000, (n) => ({ n }))]], 'k7'],
])(
  "with %s, restored, RTK's checks visit a small part of the state",
  (_, depth: any, entries: any, key: any) => {
    const slice = createGroupSlice({ name: 's', depth })
    const { store, objectsVisitedBy } = checkedStore(slice, {
      s: viaJson(slice.getInitialState(entries)),
    })
    expect(objectsVisitedBy({ type: 'first' })).toBeGreaterThan(200_000)
    expect(objectsVisitedBy({ type: 'unrelated' })).toBeLessThan(5000)
    expect(objectsVisitedBy(slice.actions.append(key, { n: 0 }))).toBeLessThan(40_000)
    expect(slice.selectors.selectRange(store.getState(), key, -1)).toEqual([{ n: 0 }])
  },
)

test('the default middleware has no warning for a slice in ordinary use', () => {
  const logs = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')]
  // With the clock stopped, only a warning about the state or an action can appear.
  vi.spyOn(Date, 'now').mockReturnValue(0)
  const votes = createTallySlice({ name: 'votes' })
  const notes = createGroupSlice({ name: 'notes', unique: true })
  const store = configureStore({ reducer: combineSlices(votes, notes) })
  store.dispatch(votes.actions.merge(new Map(range(1000, (n) => [n, 1]))))
  store.dispatch(notes.actions.extend('a', new Set(range(1000))))
  store.dispatch(votes.actions.increment(1))
  for (const log of logs) expect(log).not.toHaveBeenCalled()
})

test('a small state is frozen throughout, and a large one below its top', () => {
  const votes = createTallySlice({ name: 'votes' })
  const openNodes = (node) =>
    typeof node === 'object'
      ? Object.values(node).reduce(
          (sum: number, part) => sum + openNodes(part),
          Number(!Object.isFrozen(node)),
        )
      : 0
  expect(openNodes(votes.getInitialState({ a: 1 }))).toBe(0)
  expect(openNodes(votes.getInitialState(range(10_000, (n) => [n, 1])))).toBe(4)
})
