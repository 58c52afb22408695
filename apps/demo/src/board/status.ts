import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

/** Set by npm start. The static site has no server. */
export const SERVER_HOST: string | undefined = import.meta.env.VITE_SYNC_HOST

export interface Status {
  isOffline: boolean
  isLoadingSaved: boolean
  isAwaitingServer: boolean
  isServerGone: boolean
  problem?: string
}

const joining = (isOffline: boolean): Status => ({
  isOffline,
  isLoadingSaved: true,
  isAwaitingServer: !!SERVER_HOST && !isOffline,
  isServerGone: false,
})

/** How one peer stands with its storage and the server. This is not synced. */
export const status = createSlice({
  name: 'status',
  initialState: joining(false),
  reducers: {
    joined: (state) => joining(state.isOffline),
    loaded(state) {
      state.isLoadingSaved = false
    },
    switched(state, { payload: isOffline }: PayloadAction<boolean>) {
      state.isOffline = isOffline
      state.isAwaitingServer = false
      state.isServerGone = false
    },
    serverAnswered(state) {
      state.isAwaitingServer = false
      state.isServerGone = false
    },
    serverLost(state) {
      state.isAwaitingServer = false
      state.isServerGone = true
    },
    failed(state, { payload }: PayloadAction<string>) {
      state.problem = payload
    },
  },
})
