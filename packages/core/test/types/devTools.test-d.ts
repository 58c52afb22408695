import { combineSlices, configureStore } from '@reduxjs/toolkit'
import {
  createGroupSlice,
  createTallySlice,
  createTallyView,
  devToolsOptions,
  type AnySlice,
  type DevToolsOptions,
} from 'redux-tally'
import { expectTypeOf, test } from 'vitest'

const votes = createTallySlice({ name: 'votes' })
const notes = createGroupSlice({ name: 'notes', depth: 2 })

test('the options follow any number of slices, and suit configureStore', () => {
  const slices: readonly AnySlice[] = [votes, notes]
  expectTypeOf(devToolsOptions(...slices, { plain: true })).toEqualTypeOf<DevToolsOptions>()
  devToolsOptions(...slices)
  devToolsOptions(votes, { plain: undefined })
  configureStore({
    reducer: combineSlices(votes, notes),
    devTools: { name: 'Poll', ...devToolsOptions(votes, notes, { plain: true }) },
  })
})

test('a function can pass its own arguments on', () => {
  const named = (...args: Parameters<typeof devToolsOptions>) => devToolsOptions(...args)
  expectTypeOf(named(votes, notes)).toEqualTypeOf<DevToolsOptions>()
  named(votes, { plain: true })
})

test('misuse does not compile', () => {
  // @ts-expect-error The options come last.
  devToolsOptions({ plain: true }, votes)
  // @ts-expect-error It is a boolean.
  devToolsOptions(votes, { plain: 'yes' })
  // @ts-expect-error The extension's own options go beside the result.
  devToolsOptions(votes, { name: 'Poll' })
  const view = createTallyView({ name: 'open', from: (rows: string[]) => rows, by: (row) => row })
  // @ts-expect-error A view stores nothing.
  devToolsOptions(votes, view)
  // @ts-expect-error Nor with options.
  devToolsOptions(view, { plain: true })
  // @ts-expect-error A reducer is not a slice.
  devToolsOptions(votes.reducer, { plain: true })
})
