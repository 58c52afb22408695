import { combineSlices, configureStore, createAction } from '@reduxjs/toolkit'
import { createGroupSlice, devToolsOptions } from 'redux-tally'

const RUNNERS = ['createSlice', 'redux-tally'] as const
export type Runner = (typeof RUNNERS)[number]

/** Updates per second. */
export type Lap = Record<Runner, number>

export const lapFinished = createAction<Lap>('race/lapFinished')

export const LAPS_KEPT = 40

/** Runner → its speed on the latest laps. */
export const speeds = createGroupSlice.withTypes<{ key: Runner; item: number }>()({
  name: 'speeds',
  limit: LAPS_KEPT,
  follow: (on, { append }) => {
    on(lapFinished, ({ payload }) => RUNNERS.map((runner) => append(runner, payload[runner])))
  },
})

export const store = configureStore({
  reducer: combineSlices(speeds),
  devTools: { name: 'redux-tally race', ...devToolsOptions(speeds, { plain: true }) },
})
