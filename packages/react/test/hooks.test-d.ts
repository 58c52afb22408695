import { createContext } from 'react'
import type { ReactReduxContextValue } from 'react-redux'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  max,
  stats,
  type Stats,
} from 'redux-tally'
import {
  createHooks,
  useAccumulator,
  useActions,
  useGroup,
  useGroupRange,
  useKeys,
  useTally,
  useTop,
  useTotal,
} from 'redux-tally/react'
import { expectTypeOf, test } from 'vitest'

type Pet = 'cats' | 'dogs'
const pets = createTallySlice.withTypes<{ key: Pet }>()({ name: 'pets' })
const sales = createTallySlice.withTypes<{ key: [Pet, number] }>()({ name: 'sales', depth: 2 })
const notes = createGroupSlice.withTypes<{ item: string }>()({ name: 'notes' })
const delays = createAccumulatorSlice({ name: 'delays', accumulator: stats() })
const best = createAccumulatorSlice({ name: 'best', accumulator: max() })

test('types flow from the slice to the hooks', () => {
  expectTypeOf(useTally(pets, 'cats')).toEqualTypeOf<number>()
  expectTypeOf(useTally(pets, 'cats', -1)).toEqualTypeOf<number>()
  expectTypeOf(useTally(sales, ['cats', 2024], null)).toEqualTypeOf<number | null>()
  expectTypeOf(useTally(sales, ['cats', 2024], ([, year]) => year)).toEqualTypeOf<number>()
  expectTypeOf(useGroup(notes, 'a')).toEqualTypeOf<readonly string[]>()
  expectTypeOf(useGroup(notes, 'a', [])).toEqualTypeOf<readonly string[]>()
  expectTypeOf(useGroupRange(notes, 'a', 0, 5)).toEqualTypeOf<readonly string[]>()
  expectTypeOf(useAccumulator(delays, 'a')).toEqualTypeOf<Stats>()
  expectTypeOf(useAccumulator(best, 'a')).toEqualTypeOf<number | undefined>()
  expectTypeOf(useAccumulator(best, 'a', 0)).toEqualTypeOf<number>()
  expectTypeOf(useAccumulator(pets, 'cats')).toEqualTypeOf<number>()
  expectTypeOf(useKeys(sales)).toEqualTypeOf<readonly Pet[]>()
  expectTypeOf(useKeys(sales, 'cats')).toEqualTypeOf<readonly number[]>()
  expectTypeOf(useTop(sales, 3, ['cats'])).toEqualTypeOf<readonly (readonly [number, number])[]>()
  expectTypeOf(useTotal(notes)).toEqualTypeOf<number>()
  expectTypeOf(useActions(notes).append).parameter(1).toEqualTypeOf<string>()
  expectTypeOf(
    createHooks(createContext<ReactReduxContextValue | null>(null)).useKeys(pets),
  ).toEqualTypeOf<readonly Pet[]>()
})

test('misuse does not compile', () => {
  // @ts-expect-error: useGroup on a tally
  useGroup(pets, 'cats')
  // @ts-expect-error: useTally on a group
  useTally(notes, 'a')
  // @ts-expect-error: stats have no ranking
  useTop(delays)
  // @ts-expect-error: a key outside the union
  useTally(pets, 'fish')
  // @ts-expect-error: a prefix outside the union
  useKeys(sales, 'fish')
  // @ts-expect-error: a path of the wrong length
  useTally(sales, ['cats'])
  // @ts-expect-error: append on a tally
  useActions(pets).append('cats', 1)
})
