import { min, stats, sum, type Key, type Stats } from 'redux-tally'
import {
  accumulate,
  accumulated,
  getOrInsert,
  grouped,
  groupedMany,
  increment,
  inverted,
  merged,
  tallied,
  toPlain,
  withDefault,
} from 'redux-tally/plain'
import { expectTypeOf, test } from 'vitest'

interface Sale {
  region: string
  year: number
  tags: string[]
}
declare const sales: Sale[]

test('collecting gives Maps as deep as the paths', () => {
  expectTypeOf(tallied(['a', 'b'])).toExtend<Map<string, number>>()
  expectTypeOf(tallied(sales, (sale) => [sale.region, sale.year])).toEqualTypeOf<
    Map<string, Map<number, number>>
  >()
  expectTypeOf(grouped(sales, (sale) => sale.year)).toEqualTypeOf<Map<number, Sale[]>>()
  expectTypeOf(
    grouped(sales, { keys: (sale) => sale.tags, value: (sale) => sale.year }),
  ).toEqualTypeOf<Map<string, number[]>>()
  expectTypeOf(
    accumulated(sales, stats(), { key: (sale) => sale.region, value: (sale) => sale.year }),
  ).toEqualTypeOf<Map<string, Stats>>()
  expectTypeOf(accumulated([1, 2], min(), (n) => n % 2)).toEqualTypeOf<Map<number, number>>()
  expectTypeOf(
    groupedMany(sales, {
      year: (sale) => sale.year,
      tag: { keys: (sale) => sale.tags, value: (sale) => sale.year },
    }),
  ).toEqualTypeOf<{
    year: Map<number, Sale[]>
    tag: Map<string, number[]>
  }>()
  // @ts-expect-error: a sale is no key
  tallied(sales)
  // @ts-expect-error: a sale is no number
  accumulated(sales, sum(), (sale) => sale.region)
})

test('sources keep their types', () => {
  expectTypeOf(merged([{ a: 1 }, new Map([['b', 2]]), [['a', 5]]])).toExtend<Map<string, number>>()
  expectTypeOf(merged([{ a: 1 }, [['a', 5]]], sum())).toEqualTypeOf<Map<Key, number>>()
  expectTypeOf(inverted({ ann: 'red' })).toExtend<Map<string, string[]>>()
  expectTypeOf(inverted(new Map([[1, ['js']]]))).toEqualTypeOf<Map<string, number[]>>()
  expectTypeOf(toPlain(new Map([['a', new Set([1])]]))).toEqualTypeOf<{ [key: string]: number[] }>()
  // @ts-expect-error: the accumulator has no merge
  merged([{ a: 1 }], { initial: () => 0, add: (a: number) => a })
})

test('in-place helpers check their inputs', () => {
  expectTypeOf(getOrInsert({}, 'a', () => new Set<string>())).toEqualTypeOf<Set<string>>()
  expectTypeOf(withDefault(new Map<string, number>(), () => 'n/a').get('a')).toEqualTypeOf<
    number | string
  >()
  expectTypeOf(withDefault({} as Record<string, number>, () => 0).get('a', null)).toEqualTypeOf<
    number | null
  >()
  withDefault([], () => 0).set(2, 1)
  accumulate({}, ['a', 1], 5, min())
  // @ts-expect-error: a string amount
  increment({}, 'a', '5')
  // @ts-expect-error: the wrong input
  accumulate({}, 'a', '5', min())
})
