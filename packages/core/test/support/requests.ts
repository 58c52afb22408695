import { combineSlices, configureStore, createAction, createAsyncThunk } from '@reduxjs/toolkit'
import { vi } from 'vitest'

export const polled = createAction<Record<string, number>>('polled')
export const pushed = createAction<{ post: string; count: number; requestId?: string }>('pushed')

/** A thunk whose requests end when the test says so. `replies` holds each one's way out, by id. */
export function manualThunk(type, options = {}) {
  const replies = new Map()
  const thunk = createAsyncThunk<any, any>(
    type,
    (_, { requestId }) =>
      new Promise((resolve, reject) => replies.set(requestId, { resolve, reject })),
    options,
  )
  const start = (store, arg) => {
    const promise = store.dispatch(thunk(arg))
    const end = (how) => async (value?) => {
      replies.get(promise.requestId)[how](value)
      await promise
    }
    const abort = async () => (promise.abort(), void (await promise))
    return { id: promise.requestId, succeed: end('resolve'), fail: end('reject'), abort, promise }
  }
  return { thunk, start }
}

/** Likes as the server last told them, and as they are shown. */
export function likesApp({ createTallySlice, createOptimisticSlice }, options = {}, more = {}) {
  const like = manualThunk('like')
  const onError = vi.fn()
  const likes = createTallySlice({
    name: 'likes',
    initial: { post: 5 },
    follow: (on, { set, setMany }) => {
      on([like.thunk.fulfilled, pushed], ({ payload }) => set(payload.post, payload.count))
      on(polled, ({ payload }) => setMany(payload))
    },
    ...options,
  })
  const shown = createOptimisticSlice({
    name: 'shown',
    over: likes,
    requests: (on, { increment }) => on(like.thunk, ({ post, by }) => increment(post, by)),
    follow: (on, { settle }) => on(pushed, ({ payload }) => settle(payload.requestId)),
    onError,
    ...more,
  })
  const reducer: any = combineSlices(likes, shown)
  const store: any = configureStore({ reducer })
  return {
    likes,
    shown,
    reducer,
    store,
    onError,
    thunk: like.thunk,
    like: (by = 1, on = store) => like.start(on, { post: 'post', by }),
    count: (on = store) => shown.selectors.selectValue(on.getState(), 'post'),
    pending: (on = store) => shown.selectors.selectPending(on.getState()),
  }
}
