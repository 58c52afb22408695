import {
  createAccumulatorView,
  createGroupView,
  createTallyView,
  stats,
  type AccumulatorView,
  type GroupView,
  type Stats,
  type TallyView,
} from 'redux-tally'
import { hourOf } from './clock'
import type { Flight } from './data'
import { delayBin } from './delayBin'
import { flights } from './slices'
import type { RootState } from './store'

export type Where = (flight: Flight) => boolean

/** State → departures. */
export const byState = (where: Where): TallyView<string> =>
  createTallyView({ name: 'byState', from: flights, where, by: (f) => f.state })

/** Hour of the day → departures. Numbers stay numbers. */
export const byHour = (where: Where): TallyView<number> =>
  createTallyView({ name: 'byHour', from: flights, where, by: hourOf })

export type Routes = TallyView<readonly [string, string]>

/** Origin → destination → flights. An origin's total is its departures. */
export const byRoute = (where: Where): Routes =>
  createTallyView({
    name: 'byRoute',
    from: flights,
    where,
    depth: 2,
    by: (f) => [f.origin, f.destination] as const,
  })

/** Start of a ten-minute bin → flights. */
export const byDelay = (where: Where): TallyView<number, string, RootState> =>
  createTallyView({ name: 'byDelay', from: flights, where, by: (f) => delayBin(f.delay) })

export type DelayStats = AccumulatorView<string, Stats>

/** Airport, or 'all' → count, mean, variance… of its delays. */
export const delayStats = (where: Where): DelayStats =>
  createAccumulatorView({
    name: 'delayStats',
    from: flights,
    where,
    accumulator: stats(),
    by: { keys: (f) => [f.origin, 'all'], value: (f) => f.delay },
  })

/** Airport, or 'all' → its flights. */
export const timetables = (where: Where): GroupView<string, Flight> =>
  createGroupView({
    name: 'timetables',
    from: flights,
    where,
    by: { keys: (f) => [f.origin, 'all'] },
  })
