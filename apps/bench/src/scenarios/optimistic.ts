// Ten likes are pending. A step begins one more and settles the oldest, and reads a key after each.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import { createOptimisticSlice, createTallySlice } from 'redux-tally'
import { cycle, uniform, type Entries } from '../data'
import { commas, OURS, type TimedScenario, type Trial } from '../scenario'

const PENDING = 10

interface Likes {
  /** Gives the function that takes the like back. */
  begin(key: string): () => void
  read(key: string): number
}

function withOptimisticSlice(initial: Entries): Likes {
  const likes = createTallySlice({ name: 'likes', initial })
  const shown = createOptimisticSlice({ name: 'shown', over: likes })
  const store = configureStore({ reducer: combineSlices(likes, shown) })
  let count = 0
  return {
    begin(key) {
      const id = String(count++)
      store.dispatch(shown.actions.begin(id, likes.actions.increment(key)))
      return () => store.dispatch(shown.actions.settle(id))
    },
    read: (key) => shown.selectors.selectValue(store.getState(), key),
  }
}

async function withUpdateQueryData(entries: Entries): Promise<Likes> {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      likes: build.query<Record<string, number>, void>({
        queryFn: () => ({ data: Object.fromEntries(entries) }),
      }),
    }),
  })
  const store = configureStore({
    reducer: combineSlices(api),
    middleware: (getDefault) => getDefault().concat(api.middleware),
  })
  await store.dispatch(api.endpoints.likes.initiate())
  const select = api.endpoints.likes.select()
  return {
    begin: (key) =>
      store.dispatch(api.util.updateQueryData('likes', undefined, (likes) => void likes[key]!++))
        .undo,
    read: (key) => select(store.getState()).data![key]!,
  }
}

async function trial(
  create: (entries: Entries) => Likes | Promise<Likes>,
  size: number,
): Promise<Trial> {
  const { entries } = uniform(size)
  const { begin, read } = await create(entries)
  // No key is pending twice, since undoing a patch would then give a wrong count.
  const next = cycle(entries.map((_, index) => entries[(index * 7919) % size]![0]))
  const like = (key: string): [key: string, settle: () => void] => [key, begin(key)]
  const pending = Array.from({ length: PENDING }, () => like(next()))
  let seen = 0
  return {
    step() {
      const key = next()
      pending.push(like(key))
      seen += read(key)
      const [oldest, settle] = pending.shift()!
      settle()
      seen += read(oldest)
    },
    outcome: () => seen,
  }
}

export const OPTIMISTIC: readonly TimedScenario[] = [1000, 100_000].map((size) => ({
  id: `optimistic/${size}`,
  title: `Begin one like and settle another, with ${PENDING} pending, ${commas(size)} keys`,
  contenders: {
    [OURS]: () => trial(withOptimisticSlice, size),
    updateQueryData: () => trial(withUpdateQueryData, size),
  },
}))
