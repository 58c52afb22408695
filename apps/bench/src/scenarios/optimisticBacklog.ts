// Many requests are pending, as after a spell offline. A step settles them all, oldest first, and
// reads a key after each.

import { combineSlices, configureStore, type Store } from '@reduxjs/toolkit'
import * as full from 'redux-tally'
import * as releasedFull from 'redux-tally-afa4e74'
import * as releasedLite from 'redux-tally-afa4e74/lite'
import * as lite from 'redux-tally/lite'
import { uniform } from '../data'
import { commas, OURS, type TimedScenario, type Trial } from '../scenario'

const KEYS = 1000

function trial(entry: unknown, pending: number, fetches?: []): Trial {
  const { createTallySlice, createOptimisticSlice } = entry as typeof full
  const { entries, events } = uniform(KEYS)
  const likes = createTallySlice({ name: 'likes', initial: entries })
  const shown = createOptimisticSlice({ name: 'shown', over: likes, ...(fetches && { fetches }) })
  const store: Store = configureStore({
    reducer: fetches ? combineSlices(shown) : combineSlices(likes, shown),
  })
  const posts = events.slice(0, pending)
  function beginAll(): void {
    posts.forEach((post, at) =>
      store.dispatch(shown.actions.begin(`${at}`, likes.actions.increment(post))),
    )
  }
  let seen = 0
  beginAll()
  return {
    step() {
      posts.forEach((post, at) => {
        store.dispatch(shown.actions.settle(`${at}`))
        seen += shown.selectors.selectValue(store.getState(), post)
      })
    },
    outcome: () => seen,
    reset: beginAll,
  }
}

export const OPTIMISTIC_BACKLOG: readonly TimedScenario[] = [
  { name: 'lite', pending: 100, entry: lite, released: releasedLite },
  { name: 'full', pending: 1000, entry: full, released: releasedFull },
].map(({ name, pending, entry, released }) => ({
  id: `optimistic/backlog/${name}`,
  title: `Settle ${commas(pending)} requests, over a ${name} slice of ${commas(KEYS)} keys`,
  stepsPerSample: 1,
  contenders: {
    [OURS]: () => trial(entry, pending),
    'with fetches': () => trial(entry, pending, []),
    'release afa4e74': () => trial(released, pending),
  },
}))
