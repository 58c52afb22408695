import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createGroupSlice } from 'redux-tally'

/**
 * Word → where it occurs in the text. A group's total is its
 * length, so the same slice counts and ranks the words.
 */
export const positions = createGroupSlice.withTypes<{ key: string; item: number }>()({
  name: 'positions',
  // A novel is thousands of actions; React hears once a frame.
  autoBatch: true,
})

export const store = configureStore({
  reducer: combineSlices(positions),
  // RTK's development checks and the extension are too slow for a novel.
  middleware: (getDefault) => getDefault({ immutableCheck: false, serializableCheck: false }),
  devTools: false,
})

export type RootState = ReturnType<typeof store.getState>
