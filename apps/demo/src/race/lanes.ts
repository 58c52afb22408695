import {
  configureStore,
  createSlice,
  Tuple,
  type PayloadAction,
  type Reducer,
} from '@reduxjs/toolkit'
import { createTallySlice } from 'redux-tally'

/** Fills a store with the keys, and gives a way to count one. */
export type Lane = (keys: readonly string[]) => (key: string) => void

export const handWritten: Lane = (keys) => {
  const initialState: Record<string, number> = {}
  for (const key of keys) initialState[key] = 0

  const { reducer, actions } = createSlice({
    name: 'counts',
    initialState,
    reducers: {
      increment(state, { payload: key }: PayloadAction<string>) {
        state[key] = (state[key] ?? 0) + 1
      },
    },
  })
  const store = bareStore(reducer)
  return (key) => store.dispatch(actions.increment(key))
}

export const tally: Lane = (keys) => {
  const { reducer, actions } = createTallySlice({
    name: 'counts',
    initial: keys.map((key) => [key, 0] as const),
  })
  const store = bareStore(reducer)
  return (key) => store.dispatch(actions.increment(key))
}

/** For measuring only: an app keeps RTK's checks and DevTools, as store.ts does. */
function bareStore<State>(reducer: Reducer<State>) {
  return configureStore({
    reducer: { counts: reducer },
    middleware: () => new Tuple(),
    devTools: false,
  })
}
