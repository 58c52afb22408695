import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { replayReset } from './actions'
import { boards, days, delays, departures, histogram, places, routes } from './slices'

const reducer = combineSlices(departures, routes, places, boards, delays, histogram, days)

export type RootState = ReturnType<typeof reducer>

export const store = configureStore({
  reducer: (state: RootState | undefined, action) =>
    reducer(replayReset.match(action) ? undefined : state, action),
  // Thousands of actions a second would swamp the extension.
  devTools: false,
})
