import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { ENGINES } from '../support/engines.js'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

describe.each(ENGINES)('over a %s slice', (_, { createTallySlice, createOptimisticSlice }) => {
  /** The warnings that a store gives over a few writes and reads. */
  function warningsOf(toReducer, overOptions = {}, options = {}) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const over = createTallySlice({ name: 'server', ...overOptions })
    const shown = createOptimisticSlice({ name: 'shown', over, fetches: [], ...options })
    const store = configureStore({ reducer: toReducer(shown, over), middleware: () => [] as any })
    for (const count of [1, 2, 3]) {
      store.dispatch(over.actions.increment('post'))
      expect(shown.selectors.selectValue(store.getState(), 'post')).toBe(count)
    }
    return warn.mock.calls.flat()
  }
  const alone = (shown) => combineSlices(shown)

  test.each([
    ['under its name', combineSlices, {}],
    ['at its reducerPath', combineSlices, { reducerPath: 'elsewhere' }],
    [
      'where its selectState finds it',
      (shown, over) => ({ shown: shown.reducer, raw: over.reducer }),
      { selectState: (root) => root.raw },
    ],
  ])('a store that mounts over too, %s, is warned once', (_, toReducer, overOptions) => {
    expect(warningsOf(toReducer, overOptions)).toEqual([
      expect.stringMatching(/^shown: .* Take server out of the store's reducer\.$/),
    ])
  })

  test('in production it is not', () => {
    vi.stubEnv('NODE_ENV', 'production')
    expect(warningsOf(combineSlices)).toEqual([])
  })

  test.each([
    ['over is not mounted', alone, {}, {}],
    ['it has no fetches', combineSlices, {}, { fetches: undefined }],
    ['it has taken the place of over', alone, {}, { reducerPath: 'server' }],
    ['over reads the state that it holds', alone, { selectState: (root) => root.shown.over }, {}],
    ['the selectState of over throws', alone, { selectState: (root) => root.gone.server }, {}],
  ])('there is no warning when %s', (_, toReducer, overOptions, options) => {
    expect(warningsOf(toReducer, overOptions, options)).toEqual([])
  })
})
