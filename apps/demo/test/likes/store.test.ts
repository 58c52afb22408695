// The page's own store, with real RTK Query and the server in the page, on random schedules.

import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { runs, SEED } from '../../../../test/search'

const RUNS = runs({ quick: 20, long: 200 })

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.doUnmock('redux-tally/lite')
})

/** Likes two posts 12 times in all, and gives the referee's totals once all is quiet. */
async function play(seed: number) {
  const randoms = fc.sample(fc.noBias(fc.nat(999)), { seed, numRuns: 1000 })
  vi.resetModules()
  const { store, send } = await import('../../src/likes/store')
  const { getLikes, like } = (await import('../../src/likes/api')).api.endpoints
  const { likes } = await import('../../src/likes/slice')
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
  })
  let used = 0
  vi.spyOn(Math, 'random').mockImplementation(() => randoms[used++ % randoms.length]! / 1000)

  const pollingInterval = seed % 2 ? 1000 : 0
  store.dispatch(getLikes.initiate(undefined, { subscriptionOptions: { pollingInterval } }))
  send({ isWatching: true, conditions: { lostPercent: 20 } })
  await vi.advanceTimersByTimeAsync(2000)
  for (let id = 0; id < 12; id++) {
    store.dispatch(
      like.initiate({ post: Math.random() < 0.7 ? 'Comets' : 'Old maps', id: `${id}` }),
    )
    await vi.advanceTimersByTimeAsync(3000 * Math.random() ** 2)
  }
  send({ isWatching: false })
  await vi.advanceTimersByTimeAsync(6000)
  store.dispatch(getLikes.initiate(undefined, { forceRefetch: true }))
  await vi.advanceTimersByTimeAsync(6000)
  vi.clearAllTimers()

  const root = store.getState()
  expect(Object.fromEntries(likes.selectors.selectEntries(root))).toEqual(root.status.counts)
  expect(root.referee.answers).toHaveLength(1)
  return root.referee.totals
}

async function playAll() {
  const sum = { slice: 0, recipe: 0 }
  for (let run = 0; run < RUNS; run++) {
    const { slice, recipe } = await play(SEED + run)
    sum.slice += slice
    sum.recipe += recipe
  }
  return sum
}

test('the referee finds the recipe wrong at times, and the slice never', async () => {
  const { slice, recipe } = await playAll()
  expect(slice).toBe(0)
  expect(recipe).toBeGreaterThan(0)
})

test('the referee finds the slice wrong once it is not told of the fetch', async () => {
  vi.doMock('redux-tally/lite', async (load) => {
    const lite = await load<typeof import('redux-tally/lite')>()
    const createOptimisticSlice: typeof lite.createOptimisticSlice = (options) =>
      lite.createOptimisticSlice({ ...options, fetches: [] as never })
    return { ...lite, createOptimisticSlice }
  })
  expect((await playAll()).slice).toBeGreaterThan(0)
})
