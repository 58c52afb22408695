import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { FIRST_STATUS } from './server'

const initialState = { ...FIRST_STATUS, pollMs: 2000, isGone: false }

/** What the sliders and the server's own column show. */
export const status = createSlice({
  name: 'status',
  initialState,
  reducers: {
    changed(state, { payload }: PayloadAction<Partial<typeof initialState>>) {
      Object.assign(state, payload)
    },
  },
})
