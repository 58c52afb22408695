import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { devToolsOptions } from 'redux-tally'
import { dataLoaded } from './actions'
import { selection } from './selection'
import { airports, days, flights } from './slices'

const TABLES = [flights.reducerPath, airports.reducerPath]

// The views are not here: they store nothing, and need no set-up.
export const store = configureStore({
  reducer: combineSlices(flights, airports, days, selection),
  // The checks stay on, but the large tables are exempt from their walk.
  middleware: (getDefault) =>
    getDefault({
      serializableCheck: { ignoredActions: [dataLoaded.type], ignoredPaths: TABLES },
      immutableCheck: { ignoredPaths: TABLES },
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
