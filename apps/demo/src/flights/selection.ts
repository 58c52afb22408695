import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

/** `null` stands for all of them. */
interface Selection {
  state: string | null
  hour: number | null
  /** As it was typed. */
  search: string
  /** Whose flights are listed. It filters no chart. */
  airport: string | null
}

const initialState: Selection = { state: null, hour: null, search: '', airport: 'ORD' }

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
    searched(picked, { payload }: PayloadAction<string>) {
      picked.search = payload
      if (payload !== '') picked.airport = null
    },
    airportPicked(picked, { payload }: PayloadAction<string | null>) {
      picked.airport = payload
    },
  },
  selectors: {
    selectState: ({ state }) => state,
    selectHour: ({ hour }) => hour,
    selectSearch: ({ search }) => search,
    selectAirport: ({ airport }) => airport,
    selectIsFiltered: ({ state, hour, search }) => state !== null || hour !== null || search !== '',
  },
})
