import { createSelector } from '@reduxjs/toolkit'
import {
  createAccumulatorView,
  createGroupView,
  createTallyView,
  createViewFamily,
  stats,
} from 'redux-tally'
import { hourOf, HOURS } from './clock'
import { BINS, delayBin } from './delayBin'
import { passes, selectFound as found, stateOf } from './filters'
import { selection } from './selection'
import { airports, flights } from './slices'
import type { RootState } from './store'

const { selectState: state, selectHour: hour } = selection.selectors

// Each view is made once. The filters reach it through `with`,
// and it looks up a flight's airports through `join`.
const filtered = {
  from: flights,
  with: { found, state, hour },
  join: { airports: airports.selectSlice },
  where: passes,
}

/** Origin → destination → flights. */
export const byRoute = createTallyView({
  name: 'byRoute',
  ...filtered,
  depth: 2,
  by: (flight) => [flight.origin, flight.destination],
})

/** Hour → departures. A facet leaves out its own filter. */
export const byHour = createTallyView({
  name: 'byHour',
  ...filtered,
  with: { found, state },
  by: hourOf,
  // An hour with no flights stays, at 0.
  keys: HOURS,
})

/** State → all its departures, which puts the facet in order. */
const unfiltered = createTallyView({
  name: 'unfiltered',
  from: flights,
  join: filtered.join,
  by: stateOf,
})

const selectBusiestStates = createSelector(
  (root: RootState) => unfiltered.selectors.selectTop(root),
  (ranking) => ranking.map(([state]) => state),
)

/** State → departures. No filter moves or drops a state. */
export const byState = createTallyView({
  name: 'byState',
  ...filtered,
  with: { found, hour },
  by: stateOf,
  keys: selectBusiestStates,
})

/** Start of a ten-minute bin → flights. */
export const byDelay = createTallyView({
  name: 'byDelay',
  ...filtered,
  by: (flight) => delayBin(flight.delay),
  keys: BINS,
})

/** Airport, or 'all' → count, mean, variance… of its delays. */
export const delayStats = createAccumulatorView({
  name: 'delayStats',
  ...filtered,
  by: { keys: (flight) => [flight.origin, 'all'], value: (flight) => flight.delay },
  accumulator: stats(),
})

/** Airport, or 'all' → its flights. */
export const timetables = createGroupView({
  name: 'timetables',
  ...filtered,
  by: { keys: (flight) => [flight.origin, 'all'] },
})

/**
 * 'shown' or 'hidden' → flights, for a map of these airports.
 * They are a prop and not in the store, so this is a family:
 * an equal list gives the same view, with no useMemo.
 */
export const coverageOf = createViewFamily((onMap: readonly string[]) =>
  createTallyView({
    name: 'coverage',
    ...filtered,
    by: ({ origin, destination }) =>
      onMap.includes(origin) && onMap.includes(destination) ? 'shown' : 'hidden',
  }),
)
