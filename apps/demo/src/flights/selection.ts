import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { replayReset } from './actions'

/** `null` stands for all of them. */
interface Selection {
  state: string | null
  hour: number | null
  /** Whose flights are listed. It filters no chart. */
  airport: string | null
}

const initialState: Selection = { state: null, hour: null, airport: 'ORD' }

export const selection = createSlice({
  name: 'selection',
  initialState,
  reducers: {
    statePicked(picked, { payload }: PayloadAction<string | null>) {
      picked.state = payload
      picked.airport = null
    },
    hourPicked(picked, { payload }: PayloadAction<number | null>) {
      picked.hour = payload
    },
    airportPicked(picked, { payload }: PayloadAction<string | null>) {
      picked.airport = payload
    },
  },
  extraReducers: (builder) => builder.addCase(replayReset, () => initialState),
  selectors: {
    selectState: ({ state }) => state,
    selectHour: ({ hour }) => hour,
    selectAirport: ({ airport }) => airport,
  },
})
