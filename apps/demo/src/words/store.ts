import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createGroupSlice, devToolsOptions } from 'redux-tally'
import type { Span } from './segment'

/**
 * Word → where it occurs in the text. A group's total is its
 * length, so the same slice counts and ranks the words.
 */
export const positions = createGroupSlice.withTypes<{ key: string; item: Span }>()({
  name: 'positions',
  // A novel is thousands of actions; React hears once a frame.
  autoBatch: true,
})

export const store = configureStore({
  reducer: combineSlices(positions),
  // The checks stay on, but a bulk load is exempt from their walk.
  middleware: (getDefault) =>
    getDefault({
      serializableCheck: {
        ignoredActions: [positions.actions.appendMany.type],
        ignoredPaths: [positions.reducerPath],
      },
      immutableCheck: { ignoredPaths: [positions.reducerPath] },
    }),
  devTools: {
    name: 'redux-tally words',
    // The extension copies each state that it shows, so in a burst let it take few.
    maxAge: 5,
    latency: 2000,
    ...devToolsOptions(positions, { plain: true }),
  },
})

export type RootState = ReturnType<typeof store.getState>
