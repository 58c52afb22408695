// What an optimistic slice with `fetches` assumes of RTK, against the real thing.

import { createAction, createAsyncThunk } from '@reduxjs/toolkit'
import { createApi, retry } from '@reduxjs/toolkit/query'
import * as withReact from '@reduxjs/toolkit/query/react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { refusal } from '../support/harness.js'
import { flush, likesApi, manualServer, queryApp } from '../support/queries.js'

afterEach(() => void vi.useRealTimers())

describe.each(ENGINES)('over a %s slice', (_, engine) => {
  function start(options = {}, wrap = (baseQuery) => baseQuery) {
    const server = manualServer()
    const api = likesApi(wrap(server.baseQuery), options)
    const { getLikes, like } = api.endpoints
    const app = queryApp(engine, [api], { fetches: [getLikes], requests: () => [like] })
    return { ...server, ...app, api, getLikes, like }
  }

  /** With `getLikes` subscribed to, and answered. */
  async function loaded(...args: Parameters<typeof start>) {
    const app = start(...args)
    const { running } = await app.call(app.getLikes)
    await app.answer('likes', { post: 5 })
    return { ...app, query: running }
  }

  describe.each(['delayed', 'immediately'])('with invalidation %s', (invalidationBehavior) => {
    test('the refetch starts after the reply, so its answer is believed', async () => {
      const { call, like, open, answer, expectEnd } = await loaded({ invalidationBehavior })
      await call(like)
      expect(await open()).toEqual(['like'])
      await answer('like')
      await answer('likes', { post: 9 })
      expectEnd([5, 6, 9])
    })

    test('a like that the server refuses goes at once, and invalidates too', async () => {
      const { call, like, answer, refuse, expectEnd } = await loaded({ invalidationBehavior })
      await call(like)
      await refuse('like')
      await answer('likes', { post: 8 })
      expectEnd([5, 6, 5, 8])
    })

    test('a fetch that was running at the reply is held back, and asked for again', async () => {
      const { call, like, query, open, answer, expectEnd } = await loaded({ invalidationBehavior })
      query.refetch()
      await call(like)
      await answer('like')
      expect(await open()).toEqual(['likes'])
      await answer('likes', { post: 5 })
      await answer('likes', { post: 9 })
      expectEnd([5, 6, 9])
    })
  })

  test('delayed invalidation waits for the last of two likes', async () => {
    const { call, like, open, answer, expectEnd } = await loaded()
    await call(like)
    await call(like)
    await answer('like')
    expect(await open()).toEqual(['like'])
    await answer('like')
    await answer('likes', { post: 7 })
    expectEnd([5, 6, 7])
  })

  test('an immediate refetch that already holds the second like does not double it', async () => {
    const { call, like, answer, expectEnd } = await loaded({ invalidationBehavior: 'immediately' })
    await call(like)
    await call(like)
    await answer('like')
    await answer('likes', { post: 7 })
    await answer('like')
    await answer('likes', { post: 7 })
    expectEnd([5, 6, 7])
  })

  test('a cache hit is no fetch, and leaves the state as it is', async () => {
    const { call, getLikes, like, state, answer, expectEnd } = await loaded()
    await call(like)
    const before = state()
    await call(getLikes)
    expect(state()).toBe(before)
    await answer('like')
    await answer('likes', { post: 6 })
    expectEnd([5, 6])
  })

  test('a call that joins a running fetch does not end it', async () => {
    const { call, getLikes, like, state, answer, expectEnd } = start()
    const { running } = await call(getLikes)
    await call(like)
    await answer('like')
    await call(getLikes, undefined, { forceRefetch: true })
    expect(state().fetches).toMatchObject([{ id: running.requestId }])
    await answer('likes', { post: 5 })
    await answer('likes', { post: 6 })
    expectEnd([5, 6])
  })

  test('an aborted fetch ends, and its late answer is not heard', async () => {
    const { call, getLikes, answer, expectEnd } = start()
    const { running } = await call(getLikes)
    running.abort()
    await answer('likes', { post: 9 })
    expectEnd([5])
  })

  test('an aborted like fails, and frees the answer that it held back', async () => {
    const { call, like, query, answer, expectEnd } = await loaded()
    const { running } = await call(like)
    query.refetch()
    await answer('likes', { post: 8 })
    running.abort()
    await answer('like')
    expectEnd([5, 6, 8])
  })

  test('a refetch that fails leaves the like kept', async () => {
    const { call, like, answer, refuse, expectEnd } = await loaded()
    await call(like)
    await answer('like')
    await refuse('likes')
    expectEnd([5, 6])
  })

  test.each([[{}], [{ fixedCacheKey: 'shared' }], [{ track: false }]])(
    'resetApiState ends each fetch, and fails each like called with %o',
    async (options) => {
      const { api, store, call, getLikes, like, expectEnd } = start()
      await call(getLikes)
      await call(like, undefined, options)
      await call(like, undefined, options)
      store.dispatch(api.util.resetApiState())
      await flush()
      expectEnd([5, 6, 7, 6, 5])
    },
  )

  test('a fetch whose cache entry is removed ends', async () => {
    const { api, store, call, getLikes, expectEnd } = start()
    await call(getLikes)
    store.dispatch(api.util.removeQueryData('getLikes', undefined))
    await flush()
    expectEnd([5])
  })

  test('upsertQueryData is an answer, which a pending like holds back at its own post', async () => {
    const { api, store, call, like, plain, refuse, expectEnd } = start()
    await store.dispatch(api.util.upsertQueryData('getLikes', undefined, { post: 20 }))
    await call(like)
    await store.dispatch(api.util.upsertQueryData('getLikes', undefined, { post: 30, other: 1 }))
    expect(plain()).toEqual({ post: 21, other: 1 })
    await refuse('like')
    expectEnd([5, 20, 21, 30])
  })

  test('a fetch that upsertQueryData overtakes still ends', async () => {
    const { api, store, call, getLikes, answer, expectEnd } = start()
    await call(getLikes)
    await store.dispatch(api.util.upsertQueryData('getLikes', undefined, { post: 20 }))
    await answer('likes', { post: 20 })
    expectEnd([5, 20])
  })

  test('updateQueryData and upsertQueryEntries are not heard', async () => {
    const { api, store, expectEnd } = await loaded()
    store.dispatch(api.util.updateQueryData('getLikes', undefined, () => ({ post: 8 })))
    store.dispatch(
      api.util.upsertQueryEntries([{ endpointName: 'getLikes', arg: 1, value: { post: 9 } }]),
    )
    expectEnd([5])
  })

  const retrying = (baseQuery) => retry(baseQuery, { maxRetries: 1, backoff: async () => {} })

  test('a like stays through its retries, and fails with the last', async () => {
    const { call, like, answer, refuse, expectEnd } = start({}, retrying)
    await call(like)
    await refuse('like')
    await answer('like')
    await call(like)
    await refuse('like')
    await refuse('like')
    expectEnd([5, 6, 7, 6])
  })

  test('a fetch that is retried began with its first try', async () => {
    const { call, getLikes, like, answer, refuse, seen, expectEnd } = start({}, retrying)
    await call(getLikes)
    await call(like)
    await answer('like')
    await refuse('likes')
    await answer('likes', { post: 8 })
    expect(seen).toEqual([5, 6])
    await answer('likes', { post: 8 })
    expectEnd([5, 6, 8])
  })

  test('polls keep other posts live while a like is on its way', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
    const { call, getLikes, like, plain, answer, expectEnd } = start()
    await call(getLikes, undefined, { subscriptionOptions: { pollingInterval: 1000 } })
    await answer('likes', { post: 5 })
    await call(like)
    for (const post of [5, 6]) {
      await vi.advanceTimersByTimeAsync(1000)
      await answer('likes', { post, other: post * 10 })
      expect(plain()).toEqual({ post: 6, other: post * 10 })
    }
    await answer('like')
    await answer('likes', { post: 6 })
    await vi.advanceTimersByTimeAsync(1000)
    await answer('likes', { post: 7 })
    expectEnd([5, 6, 7])
  })

  test('two likes with one fixedCacheKey each count once', async () => {
    const { call, like, answer, refuse, expectEnd } = start()
    await call(like, undefined, { fixedCacheKey: 'shared' })
    const { running } = await call(like, undefined, { fixedCacheKey: 'shared' })
    await refuse('like')
    running.reset()
    await answer('like')
    expectEnd([5, 6, 7, 6])
  })

  test('each argument of a query is a fetch of its own', async () => {
    const { call, getLikes, like, answer, expectEnd } = start()
    await call(getLikes, 1, { subscribe: false })
    await call(like)
    await answer('like')
    await call(getLikes, 2)
    await answer('likes2', { post: 9 })
    await answer('likes1', { post: 5 })
    await answer('likes2', { post: 9 })
    expectEnd([5, 6, 9])
  })

  describe('an infinite query', () => {
    async function startFeed(toCounts) {
      const server = manualServer()
      const api = likesApi(server.baseQuery).injectEndpoints({
        endpoints: (build) => ({
          feed: build.infiniteQuery({
            infiniteQueryOptions: { initialPageParam: 1, getNextPageParam: (_, __, n) => n + 1 },
            query: ({ pageParam }) => `page${pageParam}`,
          }),
        }),
      })
      const { feed, like } = api.endpoints
      const app = queryApp(engine, [api], { fetches: [feed], requests: () => [like], toCounts })
      const { running } = await app.call(feed)
      await server.answer('page1', { post: 5 })
      const nextPage = () => app.call(feed, undefined, { direction: 'forward' })
      return { ...server, ...app, like, nextPage, query: running }
    }
    const allPages = ({ payload }) => Object.assign({}, ...payload.pages)
    const newPages = (action) =>
      action.meta.arg.direction ? action.payload.pages.at(-1) : allPages(action)

    test('repeats its old pages, which undoes a like if they are all followed', async () => {
      const { call, like, nextPage, answer, expectEnd } = await startFeed(allPages)
      await call(like)
      await answer('like')
      await nextPage()
      await answer('page2', { other: 1 })
      expectEnd([5, 6, 5])
    })

    test('is right if only the page that came is followed, and refetches as one fetch', async () => {
      const { call, like, nextPage, query, plain, answer, expectEnd } = await startFeed(newPages)
      await call(like)
      await answer('like')
      await nextPage()
      await answer('page2', { other: 1 })
      query.refetch()
      await answer('page1', { post: 6 })
      await call(like)
      await answer('like')
      await answer('page2', { other: 2 })
      expect(plain()).toEqual({ post: 7, other: 2 })
      expectEnd([5, 6, 7])
    })
  })

  test('an endpoint that is injected later is a fetch only if it is listed', async () => {
    const { api, call, state, answer, expectEnd } = start()
    api.injectEndpoints({ endpoints: (build) => ({ late: build.query({ query: () => 'late' }) }) })
    await call(api.endpoints.late)
    expect(state().fetches).toEqual([])
    await answer('late', { post: 9 })
    expectEnd([5])
  })

  test('an endpoint that is injected again, as by a hot reload, is still heard', async () => {
    const { api, call, like, answer, expectEnd } = start()
    api.injectEndpoints({
      overrideExisting: true,
      endpoints: (build) => ({ getLikes: build.query({ query: () => 'again' }) }),
    })
    await call(api.endpoints.getLikes)
    await call(like)
    await answer('like')
    await answer('again', { post: 5 })
    expectEnd([5, 6])
  })

  test('two apis whose endpoints have the same names are told apart', async () => {
    const { baseQuery, answer } = manualServer()
    const [a, b, unlisted] = ['a', 'b', 'c'].map((reducerPath) =>
      likesApi((url) => baseQuery(`${reducerPath}/${url}`), { reducerPath }),
    )
    const { call, state, expectEnd } = queryApp(engine, [a, b, unlisted], {
      fetches: [a.endpoints.getLikes, b.endpoints.getLikes],
      requests: () => [a.endpoints.like],
    })
    await call(b.endpoints.getLikes)
    await call(unlisted.endpoints.getLikes)
    await call(b.endpoints.like)
    expect(state()).toMatchObject({ fetches: [{}], pending: [] })
    await call(a.endpoints.like)
    await answer('a/like')
    await answer('b/likes', { post: 5 })
    await call(a.endpoints.getLikes)
    await answer('a/likes', { post: 8 })
    expectEnd([5, 6, 8])
  })

  test('an async thunk and an endpoint can both be fetches', async () => {
    const { baseQuery, answer } = manualServer()
    const api = likesApi(baseQuery)
    const { getLikes, like } = api.endpoints
    const load = createAsyncThunk('load', async () => (await baseQuery('load')).data)
    const { call, expectEnd } = queryApp(engine, [api], {
      fetches: [load, getLikes, load],
      requests: () => [like],
    })
    await call(load)
    await call(like)
    await answer('like')
    await call(getLikes)
    await answer('likes', { post: 8 })
    await answer('load', { post: 5 })
    expectEnd([5, 6, 8])
  })

  test.each([
    ['its condition refuses', { condition: () => false }],
    ['its condition refuses later', { condition: async () => false }],
    ['its refusal is dispatched', { condition: () => false, dispatchConditionRejection: true }],
    ['it throws', {}],
  ])('a thunk leaves no fetch open when %s', async (_, options) => {
    const load = createAsyncThunk('load', () => JSON.parse('{'), options)
    const { call, expectEnd } = queryApp(engine, [], { fetches: [load], requests: () => [] })
    await call(load)
    expectEnd([5])
  })

  describe('the fetches option', () => {
    const endpoints = (build) => ({
      query: build.query({ query: () => '' }),
      picky: build.query({ query: () => '', serializeQueryArgs: () => JSON.parse('{') }),
      paged: build.infiniteQuery({
        infiniteQueryOptions: { initialPageParam: 1, getNextPageParam: () => 2 },
        query: () => '',
      }),
      mutation: build.mutation({ query: () => '' }),
    })
    const thunk = createAsyncThunk('load', () => {})
    const create = (fetches) =>
      engine.createOptimisticSlice({
        name: 'likes',
        over: engine.createTallySlice({ name: 'server' }),
        fetches,
      })

    describe.each([
      ['without React', createApi],
      ['with React', withReact.createApi],
    ])('%s', (_, createAnyApi: any) => {
      const api = createAnyApi({ baseQuery: () => ({ data: null }), endpoints })
      const { query, picky, paged, mutation } = api.endpoints

      test.each([[[]], [[query, picky, paged, thunk]]])('takes queries and thunks (%#)', (list) => {
        expect(create(list).getInitialState()).toMatchObject({ fetches: [] })
      })

      test.each([
        ['a mutation endpoint', [query, mutation]],
        ['a matcher', [query.matchFulfilled]],
        ['an action creator', [thunk.fulfilled, createAction('polled')]],
        ['a string', ['query']],
        ['a hole', Object.assign([query], { 2: query })],
        ['an endpoint that is not injected yet', [api.endpoints.late]],
        ['the api', [api]],
        ['an endpoint outside an array', query],
        ['a function', () => [query]],
        ['null', null],
      ])('refuses %s', (_, fetches) => {
        refusal(() => create(fetches), 'INVALID_OPTION', 'fetches must be an array of query')
      })
    })
  })
})
