import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  max,
  skipToken,
  stats,
  type Rank,
  type Stats,
} from 'redux-tally'
import {
  useAccumulator,
  useActions,
  useGroup,
  useKeys,
  useRank,
  useRanking,
  useTally,
  useTotal,
} from 'redux-tally/react'
import { expectTypeOf, test } from 'vitest'

declare const maybe: string | undefined
const key = maybe ?? skipToken
const sales = createTallySlice.withTypes<{ key: [string, number] }>()({ name: 's', depth: 2 })
const sorted = createGroupSlice({ name: 's', sortComparer: (a: number, b: number) => a - b })
const delays = createAccumulatorSlice({ name: 's', accumulator: stats() })
const best = createAccumulatorSlice({ name: 's', accumulator: max() })

test('a skipped key adds undefined only where there is no empty value', () => {
  expectTypeOf(useTally(sales, [key, 2024])).toEqualTypeOf<number>()
  expectTypeOf(useTotal(sales, key)).toEqualTypeOf<number>()
  expectTypeOf(useKeys(sales, key)).toEqualTypeOf<readonly number[]>()
  expectTypeOf(useGroup(sorted, key)).toEqualTypeOf<readonly number[]>()
  expectTypeOf(useAccumulator(delays, key)).toEqualTypeOf<Stats>()
  expectTypeOf(useAccumulator(best, key, 0)).toEqualTypeOf<number>()
  expectTypeOf(useAccumulator(best, key, () => 0)).toEqualTypeOf<number | undefined>()
  // @ts-expect-error: undefined is not the token
  useGroup(sorted, maybe)
})

test('ranks are for tallies and groups, and keep their key types', () => {
  expectTypeOf(useRank(sales, [key, 2024])).toEqualTypeOf<Rank | undefined>()
  expectTypeOf(useRanking(sales, 0, 10, key)[0]![0]).toEqualTypeOf<number>()
  // @ts-expect-error: it has no totals
  useRank(delays, 'a')
  // @ts-expect-error: the whole slice has no rank
  useRank(sales, [])
})

test('bound actions refuse what their creators do', () => {
  const { append, prepend } = useActions(sorted)
  // @ts-expect-error: a write
  append(key, 1)
  // @ts-expect-error: sorted
  prepend('a', 1)
})
