import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { devToolsOptions } from 'redux-tally'
import { selection } from './selection'
import { days, flights } from './slices'

// The views are not here: they store nothing, and need no set-up.
export const store = configureStore({
  reducer: combineSlices(flights, days, selection),
  // The checks stay on, but thousands of writes a second are exempt from their walk.
  middleware: (getDefault) =>
    getDefault({
      serializableCheck: { ignoredPaths: [flights.reducerPath] },
      immutableCheck: { ignoredPaths: [flights.reducerPath] },
    }),
  devTools: {
    name: 'redux-tally flights',
    // The extension copies each state that it shows, so in a burst let it take few.
    maxAge: 5,
    latency: 2000,
    ...devToolsOptions(flights, days, { plain: true }),
  },
})

export type RootState = ReturnType<typeof store.getState>
