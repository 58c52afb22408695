import { createAccumulatorSlice, createGroupSlice, createTallySlice, stats } from 'redux-tally'
import { flightDeparted } from './actions'
import type { Flight } from './data'
import { delayBin } from './delayBin'

const byName = createTallySlice.withTypes<{ key: string }>()
const byPair = createTallySlice.withTypes<{ key: [string, string] }>()

/** Airport → departures. */
export const departures = byName({
  name: 'departures',
  follow: (on, { increment }) => {
    on(flightDeparted, ({ payload }) => increment(payload.origin))
  },
})

/** Origin → destination → flights. */
export const routes = byPair({
  name: 'routes',
  depth: 2,
  follow: (on, { increment }) => {
    on(flightDeparted, ({ payload }) => increment([payload.origin, payload.destination]))
  },
})

/** State → airport → departures. */
export const places = byPair({
  name: 'places',
  depth: 2,
  follow: (on, { increment }) => {
    on(flightDeparted, ({ payload }) => increment([payload.state, payload.origin]))
  },
})

/** Airport → its flights. */
export const boards = createGroupSlice.withTypes<{ key: string; item: Flight }>()({
  name: 'boards',
  follow: (on, { append }) => {
    on(flightDeparted, ({ payload }) => append(payload.origin, payload))
  },
})

/** Airport, or 'all' → count, mean, variance… of its delays. */
export const delays = createAccumulatorSlice({
  name: 'delays',
  accumulator: stats(),
  follow: (on, { add }) => {
    on(flightDeparted, ({ payload: { origin, delay } }) => [add(origin, delay), add('all', delay)])
  },
})

/** Start of a ten-minute bin → flights. Numbers stay numbers. */
export const histogram = createTallySlice.withTypes<{ key: number }>()({
  name: 'histogram',
  follow: (on, { increment }) => {
    on(flightDeparted, ({ payload }) => increment(delayBin(payload.delay)))
  },
})

/** Day → flights. Its total is how far the replay has come. */
export const days = byName({
  name: 'days',
  follow: (on, { increment }) => {
    on(flightDeparted, ({ payload }) => increment(payload.date.slice(0, 10)))
  },
})
