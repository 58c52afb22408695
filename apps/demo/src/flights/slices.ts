import { createEntityAdapter, createSlice } from '@reduxjs/toolkit'
import { createAccumulatorSlice, createTallySlice, record, type Accumulator } from 'redux-tally'
import { dataLoaded, flightDeparted, rewound } from './actions'
import type { Airport, Flight } from './data'

/** Id → flight. A view finds a changed row here in log n. */
export const flights = createAccumulatorSlice.withTypes<{ key: string }>()({
  name: 'flights',
  // A flight arrives whole, so no field is ever missing.
  accumulator: record<Flight>() as Accumulator<Flight, Partial<Flight>>,
  follow: (on, { set, setAll, clear }) => {
    on(dataLoaded, ({ payload }) => setAll(payload.schedule.map((f) => [f.id, f] as const)))
    on(flightDeparted, ({ payload }) => set(payload.id, payload))
    on(rewound, () => clear())
  },
})

const adapter = createEntityAdapter({ selectId: (airport: Airport) => airport.iata })

/** An ordinary entity slice, for the views to join. */
export const airports = createSlice({
  name: 'airports',
  initialState: adapter.getInitialState(),
  reducers: {},
  extraReducers: (builder) =>
    builder.addCase(dataLoaded, (_, { payload }) =>
      adapter.setAll(adapter.getInitialState(), payload.airports),
    ),
})

/**
 * Day → flights replayed. It counts events and not rows, so it
 * is a slice: a cancelled flight does not wind the replay back.
 */
export const days = createTallySlice.withTypes<{ key: string }>()({
  name: 'days',
  follow: (on, { increment, incrementMany, clear }) => {
    on(dataLoaded, ({ payload }) => [clear(), incrementMany(payload.schedule.map((f) => f.day))])
    on(flightDeparted, ({ payload }) => increment(payload.day))
    on(rewound, () => clear())
  },
})
