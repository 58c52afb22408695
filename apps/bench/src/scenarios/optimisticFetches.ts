// An optimistic slice with `fetches`. The actions are those of real RTK Query endpoints, but the api's
// own reducer is left out of the store, since its time would hide the slice's.

import {
  combineSlices,
  configureStore,
  type Reducer,
  type Store,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { cycle, uniform, type Entries } from '../data'
import { commas, OURS, type PairedScenario, type PairedTrial } from '../scenario'

const OVER_ALONE = 'over alone'
const CONTENDERS = [OURS, OVER_ALONE]
const FEW_KEYS = 100
const MANY_KEYS = 100_000
const COUNTS_IN_ANSWER = 20

type Counts = Record<string, number>

const api = createApi({
  baseQuery: fakeBaseQuery(),
  endpoints: (build) => ({
    getLikes: build.query<Counts, Counts>({ queryFn: (data) => ({ data }) }),
    like: build.mutation<null, string>({ queryFn: () => ({ data: null }) }),
  }),
})
const { getLikes, like } = api.endpoints

/** The start and the end of each call, as RTK Query dispatches them. */
async function record(calls: readonly unknown[]): Promise<UnknownAction[][]> {
  let actions: UnknownAction[] = []
  const store = configureStore({
    reducer: combineSlices(api, {
      log(_: null | undefined, action: UnknownAction) {
        if (/\/(pending|fulfilled)$/.test(action.type)) actions.push(action)
        return null
      },
    }),
    middleware: (getDefault) => getDefault().concat(api.middleware),
  })
  const recorded = []
  for (const call of calls) {
    recorded.push((actions = []))
    await store.dispatch(call as UnknownAction)
  }
  return recorded
}

interface App {
  readonly store: Store
  read(key: string): number
}

function createApp(entry: unknown, initial: Entries, contender: string): App {
  const { createTallySlice, createOptimisticSlice } = entry as typeof full
  const over = createTallySlice({
    name: 'likes',
    initial,
    follow: (on, { setMany }) => on(getLikes.matchFulfilled, ({ payload }) => setMany(payload)),
  })
  const slice =
    contender === OVER_ALONE
      ? over
      : createOptimisticSlice({
          name: 'likes',
          over,
          fetches: [getLikes],
          requests: (on, { increment }) => on(like, (post) => increment(post)),
        })
  const store: Store = configureStore({ reducer: { likes: slice.reducer as Reducer } })
  const { selectValue } = slice.selectors as typeof over.selectors
  return { store, read: (key) => selectValue(store.getState(), key) }
}

type Calls = PairedTrial<UnknownAction[]>

/** Each contender dispatches the same actions, and then `look`s at its app. */
function besideOver(entry: unknown, look: (app: App) => unknown): Calls['createReaders'] {
  return CONTENDERS.map((contender) => () => {
    const app = createApp(entry, uniform(FEW_KEYS).entries, contender)
    return (actions) => {
      for (const action of actions) app.store.dispatch(action)
      return look(app)
    }
  })
}

function unrelatedAction(entry: unknown): Calls {
  const actions = [{ type: 'menu/opened' }]
  return {
    nextState: () => actions,
    createReaders: besideOver(entry, () => null),
    statesPerSample: 1000,
  }
}

async function idleFetch(entry: unknown): Promise<Calls> {
  const counts = uniform(FEW_KEYS).entries.slice(0, COUNTS_IN_ANSWER)
  const answers = [1, 2, 3].map((more) =>
    Object.fromEntries(counts.map(([key, count]) => [key, count + more])),
  )
  return {
    nextState: cycle(await record(answers.map((answer) => getLikes.initiate(answer)))),
    createReaders: besideOver(entry, ({ read }) => read('key-0')),
    statesPerSample: 50,
  }
}

async function request(): Promise<PairedTrial<{ post: string; actions: UnknownAction[] }>> {
  const posts = uniform(FEW_KEYS).entries.map(([key]) => key)
  const calls = await record(posts.map((post) => like.initiate(post, { track: false })))
  return {
    nextState: cycle(calls.map((actions, at) => ({ actions, post: posts[at]! }))),
    createReaders: [MANY_KEYS, FEW_KEYS].map((size) => () => {
      const { store, read } = createApp(full, uniform(size).entries, OURS)
      return ({ post, actions }) => {
        const before = read(post)
        return actions.map((action) => store.dispatch(action) && read(post) - before)
      }
    }),
    statesPerSample: 20,
  }
}

/** A reducer takes far longer to warm up than a selector does. */
function warmed<State>(trial: PairedTrial<State>): PairedTrial {
  const states = Array.from({ length: 100 * trial.statesPerSample }, trial.nextState)
  const createReaders = trial.createReaders.map((create) => () => {
    const dispatch = create()
    for (const state of states) dispatch(state)
    return dispatch
  })
  return { ...trial, createReaders } as PairedTrial
}

const IDLE_WORK = [
  { id: 'action', title: 'An unrelated action', trial: unrelatedAction },
  { id: 'answer', title: `A fetch that brings ${COUNTS_IN_ANSWER} counts`, trial: idleFetch },
]

export const OPTIMISTIC_FETCHES: readonly PairedScenario[] = [
  ...IDLE_WORK.flatMap(({ id, title, trial }) =>
    Object.entries({ lite, full }).map(([name, entry]) => ({
      id: `fetches/${id}/${name}`,
      title: `${title}, with fetches, ${FEW_KEYS} keys in ${name}`,
      names: CONTENDERS,
      missingFrom: ['afa4e74'],
      createTrial: async () => warmed(await trial(entry)),
    })),
  ),
  {
    id: 'fetches/request',
    title: `A like begins and succeeds, with fetches, ${commas(MANY_KEYS)} keys in full`,
    names: [OURS, `${FEW_KEYS} keys`],
    missingFrom: ['afa4e74'],
    createTrial: async () => warmed(await request()),
  },
]
