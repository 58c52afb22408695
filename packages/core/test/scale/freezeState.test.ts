// RTK's checks warn by the clock, which a test cannot trust. So these count what the checks visit.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createGroupSlice } from 'redux-tally'
import { expect, test } from 'vitest'
import { range, viaJson } from '../support/harness.js'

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
