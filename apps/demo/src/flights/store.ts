import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { replayReset } from './actions'
import { boards, days, delays, departures, histogram, places, routes } from './slices'

const reducer = combineSlices(departures, routes, places, boards, delays, histogram, days)

export type RootState = ReturnType<typeof reducer>

export const store = configureStore({
  reducer: (state: RootState | undefined, action) =>
    reducer(replayReset.match(action) ? undefined : state, action),
  // RTK's development checks and the extension are too slow for thousands of actions a second.
  middleware: (getDefault) => getDefault({ immutableCheck: false, serializableCheck: false }),
  devTools: false,
})
