import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { expect, vi } from 'vitest'
import { IDLE } from './fetches.js'

/** Lets RTK's promises run. */
export const flush = () => new Promise((resolve) => setImmediate(resolve))

/** A base query whose calls end when the test says so. `calls` has the open ones, oldest first. */
export function manualServer() {
  const calls = []
  const baseQuery = (url) => new Promise<any>((resolve) => calls.push({ url, resolve }))
  async function end(url, result) {
    await flush()
    const at = calls.findIndex((call) => call.url === url)
    expect(at, `an open call of ${url}`).toBeGreaterThanOrEqual(0)
    calls.splice(at, 1)[0].resolve(result)
    await flush()
  }
  return {
    baseQuery,
    open: async () => (await flush(), calls.map(({ url }) => url)),
    answer: (url, data = null) => end(url, { data }),
    refuse: (url) => end(url, { error: { status: 500 } }),
  }
}

/** `getLikes` calls `likes`, with its argument after it, and `like` invalidates it. */
export function likesApi(baseQuery, options = {}): any {
  return createApi({
    baseQuery,
    tagTypes: ['Likes'],
    endpoints: (build) => ({
      getLikes: build.query({ query: (page = '') => `likes${page}`, providesTags: ['Likes'] }),
      like: build.mutation({ query: () => 'like', invalidatesTags: ['Likes'] }),
    }),
    ...options,
  })
}

/**
 * A store with these apis, and a tally that follows `fetches` with `setMany`. The server last said 5
 * for `post`, and `seen` gets each value that it shows.
 */
export function queryApp(engine, apis, { fetches, requests, toCounts = undefined }) {
  const onError = vi.fn()
  const shown = engine.createOptimisticSlice({
    name: 'likes',
    over: engine.createTallySlice({
      name: 'serverLikes',
      initial: { post: 5 },
      follow: (on, { setMany }) =>
        on(
          fetches.map((each) => each.matchFulfilled ?? each.fulfilled),
          (action) => setMany(toCounts ? toCounts(action) : action.payload),
        ),
    }),
    fetches,
    requests: (on, { increment }) =>
      requests().forEach((each) => on(each, () => increment('post'))),
    onError,
  })
  const store: any = configureStore({
    reducer: (combineSlices as any)(shown, ...apis),
    // RTK would batch the notices of some actions, and hide a value that showed between them.
    enhancers: (getDefault) => getDefault({ autoBatch: false }),
    middleware: (getDefault) =>
      getDefault({ immutableCheck: false, serializableCheck: { warnAfter: 1e6 } }).concat(
        apis.map((api) => api.middleware),
      ),
  })
  const plain = () => shown.selectors.selectPlain(store.getState())
  const seen = [5]
  store.subscribe(() => plain().post === seen.at(-1) || seen.push(plain().post))
  return {
    store,
    plain,
    seen,
    onError,
    state: () => store.getState().likes,
    /** Starts a call, and waits until it has reached the server. */
    async call(endpoint, arg = undefined, options = undefined) {
      const running = store.dispatch((endpoint.initiate ?? endpoint)(arg, options))
      await flush()
      return { running }
    },
    /** Asserts all the values that were shown, and that nothing is left open. */
    expectEnd(values) {
      expect(seen).toEqual(values)
      expect(store.getState().likes).toMatchObject(IDLE)
      expect(onError).not.toHaveBeenCalled()
    },
  }
}
