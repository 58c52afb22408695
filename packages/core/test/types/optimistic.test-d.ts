import { combineSlices, configureStore, createAction, createAsyncThunk } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createOptimisticSlice,
  createTallySlice,
  createTallyView,
  max,
  watch,
} from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { useAccumulator, useActions, useGroup, useRank, useTally } from 'redux-tally/react'
import { expectTypeOf, test } from 'vitest'

interface Message {
  id: string
  text: string
}
const like = createAsyncThunk('like', async (post: number) => ({ post, count: 1 }))
const reset = createAsyncThunk('reset', async () => {})
const pushed = createAction<{ requestId: string }>('pushed')
const api = createApi({
  baseQuery: fetchBaseQuery(),
  endpoints: (build) => ({
    all: build.query<Message[], void>({ query: () => '' }),
    send: build.mutation<Message, { chat: string; message: Message }>({ query: () => '' }),
  }),
})

const likes = createTallySlice.withTypes<{ key: number }>()({ name: 'likes' })
const chats = createGroupSlice({ name: 'chats', selectId: (message: Message) => message.id })
const shownLikes = createOptimisticSlice({
  name: 'shownLikes',
  over: likes,
  requests: (on, { increment, clear }) => {
    on(like, (post) => {
      expectTypeOf(post).toEqualTypeOf<number>()
      return [increment(post), post > 0 && increment(0)]
    })
    on(reset, () => clear())
    // @ts-expect-error another slice's action
    on(like, () => chats.actions.clear())
    // @ts-expect-error a query writes nothing
    on(api.endpoints.all, () => clear())
    // @ts-expect-error an action is no request
    on(pushed, () => clear())
  },
  follow: (on, { settle }) =>
    on(
      pushed,
      ({ payload }, { selectPending }) => selectPending().length > 0 && settle(payload.requestId),
    ),
})
const shownChats = createOptimisticSlice({
  name: 'shownChats',
  over: chats,
  requests: (on, { append }) =>
    on(api.endpoints.send, ({ chat, message }) => {
      expectTypeOf(message).toEqualTypeOf<Message>()
      return append(chat, message)
    }),
})
const store = configureStore({ reducer: combineSlices(likes, chats, shownLikes, shownChats) })
const state = store.getState()

test('it has the selectors and the types of the slice that it is over', () => {
  expectTypeOf(shownLikes.selectors.selectTop(state)[0]![0]).toEqualTypeOf<number>()
  expectTypeOf(shownLikes.selectors.selectPending(state)).toEqualTypeOf<readonly string[]>()
  expectTypeOf(useTally(shownLikes, 1)).toEqualTypeOf<number>()
  expectTypeOf(useGroup(shownChats, 'a')).toEqualTypeOf<readonly Message[]>()
  expectTypeOf(useRank(shownLikes, 1)?.rank).toEqualTypeOf<number | undefined>()
  watch(store, shownLikes, 1, () => {})
  createTallyView({ name: 'v', from: shownChats, by: (message) => message.text })
  // @ts-expect-error a key is a number
  useTally(shownLikes, 'a')

  const best = createAccumulatorSlice({ name: 'best', accumulator: max() })
  const shownBest = createOptimisticSlice({ name: 'shownBest', over: best })
  expectTypeOf(useAccumulator(shownBest, 'a')).toEqualTypeOf<number | undefined>()
})

test('begin takes only the actions of that slice', () => {
  useActions(shownLikes).begin('1', likes.actions.increment(1))
  // @ts-expect-error another slice's action
  shownLikes.actions.begin('1', chats.actions.clear())
})

test('over a lite slice, it lacks what lite lacks', () => {
  const shown = lite.createOptimisticSlice({
    name: 'shown',
    over: lite.createTallySlice({ name: 'votes' }),
  })
  expectTypeOf(useTally(shown, 'a')).toEqualTypeOf<number>()
  // @ts-expect-error ranks
  useRank(shown, 'a')
})

test('fetches takes queries, infinite queries and thunks, and nothing else', () => {
  const { all, send, paged } = api.injectEndpoints({
    endpoints: (build) => ({
      paged: build.infiniteQuery<Message[], string, number>({
        infiniteQueryOptions: { initialPageParam: 1, getNextPageParam: () => 2 },
        query: () => '',
      }),
    }),
  }).endpoints
  const options = { name: 'shown', over: likes }
  createOptimisticSlice({ ...options, fetches: [all, paged, like, reset] })
  createOptimisticSlice({ ...options, fetches: [] })
  // @ts-expect-error a mutation
  createOptimisticSlice({ ...options, fetches: [all, send] })
  // @ts-expect-error a matcher
  createOptimisticSlice({ ...options, fetches: [all.matchFulfilled] })
  // @ts-expect-error a thunk's action
  createOptimisticSlice({ ...options, fetches: [like.fulfilled] })
  // @ts-expect-error an action creator
  createOptimisticSlice({ ...options, fetches: [pushed] })
  // @ts-expect-error a name
  createOptimisticSlice({ ...options, fetches: ['all'] })
  // @ts-expect-error the api
  createOptimisticSlice({ ...options, fetches: [api] })
  // @ts-expect-error no array
  createOptimisticSlice({ ...options, fetches: all })
})

test('with fetches, it reads a store that lacks over, and is seeded as over is', () => {
  const shown = createOptimisticSlice({ name: 'shown', over: likes, fetches: [api.endpoints.all] })
  const root = configureStore({
    reducer: combineSlices(api, shown),
    preloadedState: { shown: shown.getInitialState([[1, 5]]) },
  }).getState()
  expectTypeOf(shown.selectors.selectValue(root, 1)).toEqualTypeOf<number>()
  expectTypeOf(shown.selectors.selectPending(root)).toEqualTypeOf<readonly string[]>()
  expectTypeOf(useTally(shown, 1)).toEqualTypeOf<number>()
  // @ts-expect-error a key is a number
  shown.selectors.selectValue(root, 'a')
  // @ts-expect-error a count is a number
  shown.getInitialState([[1, '5']])
  // @ts-expect-error without fetches there is nothing to seed
  shownLikes.getInitialState([[1, 5]])
})
