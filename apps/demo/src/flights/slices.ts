import { createAccumulatorSlice, createTallySlice, record, type Accumulator } from 'redux-tally'
import { flightDeparted, replayReset } from './actions'
import type { Flight } from './data'

/** Id → flight. A view finds a changed row here in log n. */
export const flights = createAccumulatorSlice.withTypes<{ key: string }>()({
  name: 'flights',
  // A flight arrives whole, so no field is ever missing.
  accumulator: record<Flight>() as Accumulator<Flight, Partial<Flight>>,
  follow: (on, { set, clear }) => {
    on(flightDeparted, ({ payload }) => set(payload.id, payload))
    on(replayReset, () => clear())
  },
})

/**
 * Day → flights replayed. It counts events and not rows, so it
 * is a slice: a cancelled flight does not wind the replay back.
 */
export const days = createTallySlice.withTypes<{ key: string }>()({
  name: 'days',
  follow: (on, { increment, clear }) => {
    on(flightDeparted, ({ payload }) => increment(payload.day))
    on(replayReset, () => clear())
  },
})
