import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

const initialState = {
  delayMs: 2000,
  failPercent: 50,
  /** Other people's likes a second. */
  crowd: 2,
  isLost: false,
}

export type Conditions = typeof initialState

/** How the server is told to behave, and whether it is still there. */
export const conditions = createSlice({
  name: 'conditions',
  initialState,
  reducers: {
    changed: (state, { payload }: PayloadAction<Partial<Conditions>>) => ({ ...state, ...payload }),
  },
})
