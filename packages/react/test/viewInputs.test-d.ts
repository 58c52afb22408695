import type { EntityState } from '@reduxjs/toolkit'
import type { List, Map as ImmutableMap } from 'immutable'
import {
  createAccumulatorSlice,
  createAccumulatorView,
  createGroupView,
  createTallySlice,
  createTallyView,
  list,
  max,
  unique,
  type Accumulator,
  type Key,
  type TallyView,
} from 'redux-tally'
import { useAccumulator, useEntries, useGroup, useKeys, useTally } from 'redux-tally/react'
import { expectTypeOf, test } from 'vitest'

interface Order {
  id: number
  who: string
  day: number
  n: number
  couponId?: string
  lines: { sku: string; qty: number }[]
}
interface Customer {
  id: string
  region: 'north' | 'south'
}
interface Root {
  orders: Order[]
  byId: EntityState<Order, number>
  search: string
  days: number[] | undefined
  customers: EntityState<Customer, string>
  array: readonly Customer[] | undefined
  object: Record<string, Customer>
  map: Map<string, Customer>
  immutableMap: ImmutableMap<string, Customer>
  immutableList: List<Customer>
  pairs: List<[string, number]>
  set: Set<Customer>
}
declare const root: Root
const from = (state: Root) => state.orders

test('with and join reach where and each function of by, after the row and before its id', () => {
  const revenue = createTallyView({
    name: 'revenue',
    from: (state: Root) => state.byId,
    with: { search: (state: Root) => state.search },
    join: { customers: (state: Root) => state.customers },
    where: (order, { search }, id) => {
      expectTypeOf([order, search, id] as const).toEqualTypeOf<readonly [Order, string, number]>()
    },
    by: {
      key: (order, { customers }) => customers.get(order.who)?.region ?? 'none',
      value: (order, { customers }) => (customers.has(order.couponId) ? 0 : order.n),
    },
  })
  expectTypeOf(useKeys(revenue)).toEqualTypeOf<readonly ('north' | 'south' | 'none')[]>()
  expectTypeOf(revenue.selectors.selectTotal).parameter(0).toEqualTypeOf<Root>()

  const groups = createGroupView({
    name: 'v',
    from,
    by: {
      key: (order) => order.who,
      value: (order, { customers }) => customers.get(order.who) ?? null,
    },
    join: { customers: (state: Root) => state.customers },
  })
  expectTypeOf(useGroup(groups, 'ann')).toEqualTypeOf<readonly (Customer | null)[]>()
  const largest = createAccumulatorView({
    name: 'v',
    from,
    with: { size: (state) => state.search.length },
    join: { customers: (state) => state.customers },
    accumulator: max(),
    by: {
      key: (order) => order.who,
      value: (order, { size, customers }) => size * (customers.get(order.who)?.id.length ?? 0),
    },
  })
  expectTypeOf(useAccumulator(largest, 'ann')).toEqualTypeOf<number | undefined>()
})

test("a joined row has its table's type, and a joined slice or view gives its values", () => {
  const votes = createTallySlice({ name: 'votes' })
  const hits = createTallySlice.withTypes<{ key: [number, string] }>()({ name: 'hits', depth: 2 })
  const best = createAccumulatorSlice({ name: 'best', accumulator: max() })
  const view = createTallyView({
    name: 'v',
    from,
    join: {
      array: (state: Root) => state.array,
      object: (state: Root) => state.object,
      map: (state: Root) => state.map,
      immutable: (state: Root) => state.immutableMap,
      votes,
      hits,
      best,
      groups: createGroupView({ name: 'groups', from, by: (order) => order.who }),
    },
    by(order, { array, object, map, immutable, votes, hits, best, groups }) {
      const found = [array.get(1), object.get('a'), map.get(null), immutable.get(undefined)]
      expectTypeOf(found).toEqualTypeOf<(Customer | undefined)[]>()
      expectTypeOf(votes.get(order.couponId)).toEqualTypeOf<number>()
      expectTypeOf(hits.get([order.day, order.couponId])).toEqualTypeOf<number>()
      expectTypeOf(hits.has(order.day)).toEqualTypeOf<boolean>()
      expectTypeOf(best.get(order.who)).toEqualTypeOf<number | undefined>()
      expectTypeOf(groups.get(order.who)).toEqualTypeOf<readonly Order[]>()
      // @ts-expect-error: half a path
      hits.get(order.day)
      return order.who
    },
  })
  const [v, h, b] = [votes.getInitialState(), hits.getInitialState(), best.getInitialState()]
  view.selectors.selectTotal({ ...root, votes: v, hits: h, best: b })
  // @ts-expect-error: the joined slices are missing
  view.selectors.selectTotal(root)
})

test('any iterable gives its rows, and a map its keys too', () => {
  createTallyView({
    name: 'v',
    from: (state: Root) => state.immutableMap,
    by: (...given) => (expectTypeOf(given).toEqualTypeOf<[Customer, string]>(), 1),
  })
  createTallyView({
    name: 'v',
    from: (state: Root) => state.immutableList,
    by: (...given) => (expectTypeOf(given).toEqualTypeOf<[Customer]>(), 1),
  })
  createTallyView({
    name: 'v',
    from: (state: Root) => state.pairs,
    by: (...given) => (expectTypeOf(given).toEqualTypeOf<[[string, number]]>(), 1),
  })
  createTallyView({ name: 'v', from: (state: Root) => state.set, by: (each) => each.region })
})

test('entries give the keys and the values their types', () => {
  const sold = createTallyView({
    name: 'v',
    from,
    by: { entries: (order) => order.lines.map((line) => [line.sku, line.qty]) },
  })
  expectTypeOf(useEntries(sold)).toEqualTypeOf<readonly (readonly [string, number])[]>()
  const figures = createTallyView({
    name: 'v',
    from,
    depth: 2,
    by: {
      entries: (order) => [
        [[order.who, 'orders'], 1],
        [[order.who, 'revenue'], order.n],
      ],
    },
  })
  expectTypeOf(useKeys(figures, 'ann')).toEqualTypeOf<readonly ('orders' | 'revenue')[]>()
  expectTypeOf(figures.selectors.selectPlain(root).ann?.revenue).toEqualTypeOf<number | undefined>()
  const lines = createGroupView({
    name: 'v',
    from,
    by: { entries: (order) => order.lines.map((line) => [line.sku, line]) },
    sortComparer: (a, b) => a.qty - b.qty,
  })
  expectTypeOf(useGroup(lines, 'a')).toEqualTypeOf<readonly Order['lines'][number][]>()
  createAccumulatorView({
    name: 'v',
    from,
    accumulator: max(),
    by: { entries: (order) => order.lines.map((line) => [line.sku, line.qty]) },
  })
})

test('listed keys join those of by, and sortKeys gets them', () => {
  const days = createTallyView({
    name: 'v',
    from,
    by: (order) => order.day,
    keys: (state: Root) => state.days,
    sortKeys: (a, b) => b - a,
  })
  expectTypeOf(useKeys(days)).toEqualTypeOf<readonly number[]>()
  const sizes = createTallyView({
    name: 'v',
    from,
    keys: ['small', 'medium', 'large'],
    by: (order) => (order.n > 5 ? 'large' : 'small'),
    sortKeys: true,
  })
  expectTypeOf(useKeys(sizes)).toEqualTypeOf<readonly ('small' | 'medium' | 'large')[]>()
  const grid = createTallyView({
    name: 'v',
    from,
    depth: 2,
    by: (order) => [order.who, order.day],
    keys: [['ann', 1]],
  })
  expectTypeOf(useTally(grid, ['bo', 2])).toEqualTypeOf<number>()
  expectTypeOf(useKeys(grid, 'bo')).toEqualTypeOf<readonly number[]>()
})

test('an inline accumulator gets the row, or what by gives', () => {
  const ofRows = createAccumulatorView({
    name: 'v',
    from,
    accumulator: { initial: () => 0, add: (held, order) => held + order.n },
    by: (order) => order.who,
  })
  expectTypeOf(useAccumulator(ofRows, 'ann')).toEqualTypeOf<number>()
  createAccumulatorView({
    name: 'v',
    from,
    by: { key: (order) => order.who, value: (order) => order.n },
    accumulator: { initial: () => '', add: (held, n) => held + n.toFixed() },
  })
  // The compiler reads from the top, so here it cannot know yet. It must not claim a row.
  createAccumulatorView({
    name: 'v',
    from,
    accumulator: { initial: () => '', add: (held, n) => (expectTypeOf(n).toBeUnknown(), held) },
    by: { key: (order) => order.who, value: (order) => order.n },
  })
})

test('unique() and list() hold what by gives', () => {
  const days = createAccumulatorView({
    name: 'v',
    from,
    accumulator: unique(),
    by: { key: (order) => order.who, value: (order) => order.day },
  })
  expectTypeOf(useAccumulator(days, 'ann')).toEqualTypeOf<readonly number[]>()
  const orders = createAccumulatorView({ name: 'v', from, accumulator: list(), by: (o) => o.who })
  expectTypeOf(useAccumulator(orders, 'ann')).toEqualTypeOf<readonly Order[]>()
})

test("a user's generic functions can make views", () => {
  const countBy = <Row, RowKey extends Key>(
    rows: (root: Root) => Row[],
    by: (row: Row) => RowKey,
  ) => createTallyView({ name: 'v', from: rows, by })
  expectTypeOf(useKeys(countBy(from, (order) => order.day))).toEqualTypeOf<readonly number[]>()
  const fold = <Value, Input>(
    accumulator: Accumulator<Value, Input>,
    value: (row: Order) => Input,
  ) => createAccumulatorView({ name: 'v', from, accumulator, by: { key: (row) => row.who, value } })
  expectTypeOf(
    useAccumulator(
      fold(max(), (row) => row.n),
      'a',
    ),
  ).toEqualTypeOf<number | undefined>()
})

test('a view may be declared with its type', () => {
  const routes: TallyView<readonly [string, number]> = createTallyView({
    name: 'v',
    from,
    depth: 2,
    by: (order) => [order.who, order.day] as const,
  })
  const sold: TallyView<string, 'v', Root> = createTallyView({
    name: 'v',
    from,
    with: { search: (state: Root) => state.search },
    by: { entries: (order, { search }) => [[search, order.n]] },
  })
  expectTypeOf(useTally(routes, ['ann', 1]) + useTally(sold, 'a')).toBeNumber()
})

test('misuse does not compile', () => {
  const by = (order: Order) => order.who
  // @ts-expect-error: an input is a selector
  createTallyView({ name: 'v', from, with: { search: 'cat' }, by })
  // @ts-expect-error: no such input
  createTallyView({ name: 'v', from, with: { a: () => 1 }, by: (_, { b }) => b })
  // @ts-expect-error: a joined row may be missing
  createTallyView({ name: 'v', from, join: { from }, by: (_, { from }) => from.get(1).who })
  // @ts-expect-error: a joined table is a selector, a slice or a view
  createTallyView({ name: 'v', from, join: { table: [] }, by })
  // @ts-expect-error: an amount is a number
  createTallyView({ name: 'v', from, by: { entries: (order) => [[order.who, order.who]] } })
  // @ts-expect-error: entries bring their own values
  createTallyView({ name: 'v', from, by: { entries: () => [['a', 1]], value: () => 1 } })
  // @ts-expect-error: not keys
  createTallyView({ name: 'v', from, by, keys: [true] })
  // @ts-expect-error: not a comparer
  createTallyView({ name: 'v', from, by, sortKeys: 'desc' })
})

test('a join to ids gives the id', () => {
  interface Lists {
    names: readonly string[] | undefined
    numbers: ReadonlySet<number>
    regions: Set<Customer['region']>
    keys: Key[]
  }
  createTallyView({
    name: 'v',
    from,
    join: {
      names: (state: Lists) => state.names,
      numbers: (state: Lists) => state.numbers,
      regions: (state: Lists) => state.regions,
      keys: (state: Lists) => state.keys,
    },
    where: (order, { names, numbers, regions, keys }) => {
      expectTypeOf(names.has(order.couponId)).toEqualTypeOf<boolean>()
      expectTypeOf(names.get(order.who)).toEqualTypeOf<string | undefined>()
      expectTypeOf(numbers.get(order.id)).toEqualTypeOf<number | undefined>()
      expectTypeOf(regions.get(order.who)).toEqualTypeOf<'north' | 'south' | undefined>()
      expectTypeOf(keys.get(order.who)).toEqualTypeOf<Key | undefined>()
      // @ts-expect-error a row is no id
      names.has(order)
    },
    by: (order) => order.who,
  })
})
