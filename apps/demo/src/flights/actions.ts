import { createAction, prepareAutoBatched } from '@reduxjs/toolkit'
import type { Flight, FlightData } from './data'

export const dataLoaded = createAction<FlightData>('data/loaded')

/** Batched, so that React hears of a frame's flights together. */
export const flightDeparted = createAction('replay/flightDeparted', prepareAutoBatched<Flight>())

export const rewound = createAction('replay/rewound')
