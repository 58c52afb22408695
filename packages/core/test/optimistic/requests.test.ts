// Every way in which a request starts and ends.

import { ActionCreators, instrument } from '@redux-devtools/instrument'
import { combineReducers, combineSlices, configureStore, createAsyncThunk } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import { persistReducer } from 'redux-persist'
import level2 from 'redux-persist/es/stateReconciler/autoMergeLevel2'
import hardSet from 'redux-persist/es/stateReconciler/hardSet'
import * as engine from 'redux-tally/lite'
import { describe, expect, test, vi } from 'vitest'
import { refusal, viaJson } from '../support/harness.js'
import { createDisk, startPersisted } from '../support/persist.js'
import { likesApp, manualThunk } from '../support/requests.js'

const liking = (request) => ({
  requests: (on, { increment }) => on(request, (post) => increment(post)),
})

test('an abort ends a request, and its late reply changes nothing', async () => {
  const { like, count, pending } = likesApp(engine)
  const request = like()
  await request.abort()
  await request.succeed({ post: 'post', count: 9 })
  expect([count(), pending()]).toEqual([5, []])
})

test.each([
  ['at once', { condition: () => false }],
  ['later', { condition: async () => false }],
  ['with an action', { condition: () => false, dispatchConditionRejection: true }],
])('a thunk whose condition refuses %s never shows', async (_, options) => {
  const { thunk } = manualThunk('refused', options)
  const { store, count, pending } = likesApp(engine, {}, liking(thunk))
  const seen = new Set([count()])
  store.subscribe(() => seen.add(count()))
  await store.dispatch(thunk('post'))
  expect([[...seen], pending()]).toEqual([[5], []])
})

// RTK sends no last action when a thunk throws the refusal of another, unless it is told to.
test.each([
  [false, 1],
  [true, 0],
])(
  'a thunk that rethrows a refusal, with dispatchConditionRejection %s, leaves %i pending',
  async (dispatchConditionRejection, left) => {
    const inner = createAsyncThunk('inner', () => {}, { condition: () => false })
    const outer = createAsyncThunk(
      'outer',
      (_: string, { dispatch }) => dispatch(inner()).unwrap(),
      { dispatchConditionRejection },
    )
    const { store, pending } = likesApp(engine, {}, liking(outer))
    await store.dispatch(outer('post'))
    expect(pending()).toHaveLength(left)
  },
)

describe('a mutation endpoint', () => {
  function start() {
    const replies = []
    const queryFn = () => new Promise<any>((resolve) => replies.push(resolve))
    const api = createApi({
      baseQuery: fakeBaseQuery(),
      endpoints: (build) => ({
        like: build.mutation({ queryFn }),
        other: build.mutation({ queryFn }),
      }),
    })
    const { likes, shown, count, pending } = likesApp(engine, {}, liking(api.endpoints.like))
    const store: any = configureStore({
      reducer: combineSlices(likes, shown, api),
      middleware: (getDefault) => getDefault().concat(api.middleware),
    })
    const send = async (options = {}, name = 'like') => {
      const sent = replies.length
      const promise = store.dispatch(api.endpoints[name].initiate('post', options))
      const reply = await vi.waitUntil(() => replies[sent], { interval: 1 })
      return { promise, end: async (result) => (reply(result), void (await promise)) }
    }
    return { api, store, send, now: () => [count(store), pending(store).length] }
  }

  test.each([[{}], [{ fixedCacheKey: 'shared' }], [{ track: false }]])(
    'called with %o, has a write for each request',
    async (options) => {
      const { send, now } = start()
      const [first, second] = [
        await send(options),
        await send(options),
        await send(options, 'other'),
      ]
      expect(now()).toEqual([7, 2])
      await second.end({ error: 'no' })
      expect(now()).toEqual([6, 1])
      await first.end({ data: null })
      expect(now()).toEqual([5, 0])
    },
  )

  test.each([
    ['resetApiState', ({ api, store }) => store.dispatch(api.util.resetApiState())],
    ['reset', (_, promise) => promise.reset()],
    ['abort', (_, promise) => promise.abort()],
  ])('still ends after %s', async (_, interrupt) => {
    const app = start()
    const { promise, end } = await app.send({ fixedCacheKey: 'shared' })
    interrupt(app, promise)
    await end({ data: null })
    expect(app.now()).toEqual([5, 0])
  })
})

test('the handlers of one request add up, and one that gives nothing makes nothing pending', async () => {
  const { thunk, start } = manualThunk('like')
  const { store, count, pending } = likesApp(
    engine,
    {},
    {
      requests(on, { increment }) {
        on(thunk, (by) => by && increment('post', by))
        on(thunk, (by) => [null, by && increment('post', 10)])
      },
    },
  )
  start(store, 0)
  const request = start(store, 1)
  expect([count(), pending()]).toEqual([16, [request.id]])
})

test.each([
  ['throws', () => JSON.parse('{'), 'SyntaxError'],
  ['returns another slice’s action', () => ({ type: 'other/clear' }), 'TallyError'],
])('a handler that %s goes to onError, and the request goes on', async (_, handler, name) => {
  const { thunk, start } = manualThunk('like')
  const { store, onError, pending } = likesApp(engine, {}, { requests: (on) => on(thunk, handler) })
  const request = start(store, 'post')
  expect(onError.mock.calls).toEqual([
    [expect.objectContaining({ name }), expect.objectContaining({ type: 'like/pending' })],
  ])
  expect(pending()).toEqual([])
  await request.succeed({ post: 'post', count: 6 })
  expect((await request.promise).payload).toEqual({ post: 'post', count: 6 })
})

test('a failure in follow does not keep a request from settling', async () => {
  const follow = (on) => on('like/rejected', () => JSON.parse('{'))
  const { like, pending, onError } = likesApp(engine, {}, { follow })
  await like().fail()
  expect([pending(), onError.mock.calls.length]).toEqual([[], 1])
})

test.each([
  [(on) => on('like', () => {}), 'async thunk or a mutation endpoint'],
  [(on) => on(manualThunk('a').thunk.fulfilled, () => {}), 'async thunk or a mutation endpoint'],
  [(on) => on(manualThunk('a').thunk), 'must be a function'],
])('a bad call of on() is refused when the store is made (case %#)', (requests, message) => {
  const { likes } = likesApp(engine)
  const shown = engine.createOptimisticSlice({ name: 's', over: likes, requests })
  refusal(() => configureStore({ reducer: shown.reducer }), 'INVALID_OPTION', message)
})

test('two stores each have their own pending writes', async () => {
  const { reducer, like, count } = likesApp(engine)
  const other = configureStore({ reducer })
  const [mine] = [like(), like(10, other)]
  expect([count(), count(other)]).toEqual([6, 15])
  await mine.fail()
  expect([count(), count(other)]).toEqual([5, 15])
})

test('time travel shows what was pending then, and a replay ends the same', async () => {
  const { reducer, like, count } = likesApp(engine)
  const store: any = configureStore({
    reducer,
    devTools: false,
    enhancers: (getDefault) => getDefault().concat(instrument() as any),
  })
  const [first] = [like(1, store), like(10, store)]
  await first.fail()
  const countAt = (index) =>
    store.liftedStore.dispatch(ActionCreators.jumpToState(index)) && count(store)
  expect([0, 1, 2, 3].map(countAt)).toEqual([5, 6, 16, 15])
  store.liftedStore.dispatch(ActionCreators.importState(viaJson(store.liftedStore.getState())))
  expect([2, 3].map(countAt)).toEqual([16, 15])
})

test('what another page left pending does not count, however its state was saved', () => {
  const { reducer, store, like, count, pending } = likesApp(engine)
  like()
  const saved = viaJson(store.getState())
  const next = configureStore({ reducer, preloadedState: saved })
  const { id } = like(10, next)
  expect([count(next), pending(next), next.getState().shown.pending.length]).toEqual([15, [id], 1])
})

describe.each([
  ['the root', (config, { reducer }) => persistReducer(config, reducer)],
  [
    'the root, at level 2',

    (config, { reducer }) => persistReducer({ ...config, stateReconciler: level2 }, reducer),
  ],
  [
    'the root, with hardSet',

    (config, { reducer }) => persistReducer({ ...config, stateReconciler: hardSet }, reducer),
  ],
  [
    'each slice',

    (config, { likes, shown }) => ({
      likes: persistReducer({ ...config, key: 'likes' }, likes.reducer),
      shown: persistReducer(config, shown.reducer),
    }),
  ],
  [
    'a parent of both',

    (config, { reducer }) => persistReducer(config, combineReducers({ social: reducer })),
  ],
])('redux-persist around %s', (_, persisted) => {
  test('brings back the counts and no pending write, and keeps the live ones', async () => {
    const at = (name) => ({ selectState: (root) => (root.social ?? root)[name] })
    const app = likesApp(engine, at('likes'), at('shown'))
    const storage = createDisk()
    const start = () => startPersisted(persisted({ key: 'app', storage }, app))
    const first = start()
    await first.loaded
    first.store.dispatch(app.likes.actions.set('post', 100))
    app.like(1, first.store)
    await first.save()

    const second = start()
    await second.loaded
    expect([app.count(second.store), app.pending(second.store), app.count(first.store)]).toEqual([
      100,
      [],
      101,
    ])

    const third = start()
    const early = app.like(10, third.store)
    await third.loaded
    expect(app.count(third.store)).toBe(110)
    await early.fail()
    expect(app.count(third.store)).toBe(100)
  })
})
