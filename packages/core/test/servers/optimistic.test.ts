import { once } from 'node:events'
import { combineSlices, configureStore, createAction, createAsyncThunk } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket } from 'ws'
import { ENGINES } from '../support/engines.js'
import { range } from '../support/harness.js'
import { startLikesServer } from './likesServer.js'

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 2 })

describe.each(ENGINES)('over a %s slice', (_, { createTallySlice, createOptimisticSlice }) => {
  async function start() {
    const server = await startLikesServer({ a: 5 })
    onTestFinished(server.close)
    const baseUrl = `http://${server.host}`
    const pathOf = ({ post, fail }) => `/likes/${post}${fail ? `?fail=${fail}` : ''}`

    const pushed = createAction<any>('pushed')
    const like = createAsyncThunk('like', async (arg: any, { requestId, signal }) => {
      const headers = { 'x-request-id': requestId }
      const response = await fetch(baseUrl + pathOf(arg), { method: 'POST', headers, signal })
      if (!response.ok) throw new Error(response.statusText)
      return response.json()
    })
    const api = createApi({
      baseQuery: fetchBaseQuery({ baseUrl }),
      endpoints: (build) => ({
        all: build.query<any, void>({ query: () => '/likes' }),
        like: build.mutation({ query: (arg) => ({ url: pathOf(arg), method: 'POST' }) }),
      }),
    })

    const likes = createTallySlice({
      name: 'likes',
      initial: { a: 5 },
      follow(on, { set, setMany }) {
        on(api.endpoints.all.matchFulfilled, ({ payload }) => setMany(payload))
        // Likes only grow here, so a smaller count is an older one.
        on(
          [like.fulfilled, api.endpoints.like.matchFulfilled, pushed],
          ({ payload }, { selectValue }) =>
            payload.count > selectValue(payload.post) && set(payload.post, payload.count),
        )
      },
    })
    const shown = createOptimisticSlice({
      name: 'shown',
      over: likes,
      requests(on, { increment }) {
        for (const request of [like, api.endpoints.like]) on(request, ({ post }) => increment(post))
      },
      follow: (on, { settle }) => on(pushed, ({ payload }) => settle(payload.requestId)),
    })
    const store: any = configureStore({
      reducer: combineSlices(likes, shown, api),
      middleware: (getDefault) => getDefault().concat(api.middleware),
    })
    const count = () => shown.selectors.selectValue(store.getState(), 'a')
    /** Waits until the server has a request, and gives the function that lets its reply go. */
    const arrived = async (kind) => {
      await until(() => server.held.some((reply) => reply.kind === kind))
      return server.held.splice(
        server.held.findIndex((reply) => reply.kind === kind),
        1,
      )[0].send
    }
    const pending = () => shown.selectors.selectPending(store.getState())
    return { server, store, like, api, pushed, count, pending, arrived }
  }

  test('a thunk’s likes show through delays, a 503, a dropped connection and an abort', async () => {
    const { store, like, count, pending, arrived } = await start()
    const requests = []
    for (const fail of [undefined, 'status', 'drop', 'status', undefined]) {
      requests.push({
        promise: store.dispatch(like({ post: 'a', fail })),
        reply: await arrived('like'),
      })
    }
    const counts = [count()]
    requests[3].reply = () => requests[3].promise.abort()
    for (const at of [2, 0, 3, 1, 4]) {
      requests[at].reply()
      await requests[at].promise
      counts.push(count())
    }
    expect([counts, pending()]).toEqual([[10, 9, 9, 8, 7, 7], []])
  })

  test('a mutation’s like outlasts the polls of RTK Query', async () => {
    const { server, store, api, count, arrived } = await start()
    const polling = store.dispatch(
      api.endpoints.all.initiate(undefined, { subscriptionOptions: { pollingInterval: 5 } }),
    )
    onTestFinished(() => void store.dispatch(api.util.resetApiState()))
    const earlyPoll = await arrived('poll')
    const mutation = store.dispatch(api.endpoints.like.initiate({ post: 'a', fail: 'status' }))
    const reply = await arrived('like')
    server.counts.a = 8
    earlyPoll()
    await polling
    expect(count()).toBe(6)
    ;(await arrived('poll'))()
    await until(() => count() === 9)
    reply()
    await mutation
    expect(count()).toBe(8)
  })

  test('with pushes that name their requests, the count never wavers while replies come backwards', async () => {
    const { server, store, like, pushed, count, pending } = await start()
    const socket = new WebSocket(`ws://${server.host}`)
    socket.on('message', (text) => store.dispatch(pushed(JSON.parse(String(text)))))
    await once(socket, 'open')

    const promises = range(20, (n) =>
      store.dispatch(like({ post: 'a', fail: n % 5 === 0 && 'status' })),
    )
    const seen = [count()]
    store.subscribe(() => seen.push(count()))
    await until(() => server.held.length === 20 && pending().length === 4)
    expect(new Set(seen)).toEqual(new Set([25]))

    for (const { send } of server.held.reverse()) send()
    await Promise.all(promises)
    expect([...new Set(seen)]).toEqual([25, 24, 23, 22, 21])
    expect([server.counts.a, pending()]).toEqual([21, []])
  })
})
