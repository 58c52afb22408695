import { createAction, prepareAutoBatched } from '@reduxjs/toolkit'
import type { Flight } from './data'

/** Batched, so that React hears of a frame's flights together. */
export const flightDeparted = createAction('replay/flightDeparted', prepareAutoBatched<Flight>())

export const replayReset = createAction('replay/reset')
