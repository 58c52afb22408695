import type { EntityState } from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createAccumulatorView,
  createGroupSlice,
  createGroupView,
  createTallySlice,
  createTallyView,
  devToolsOptions,
  max,
  record,
  skipToken,
  stats,
  watch,
  type AccumulatorView,
  type GroupView,
  type Key,
  type Stats,
  type TallyView,
} from 'redux-tally'
import { useAccumulator, useActions, useGroup, useKeys, useTally, useTop } from 'redux-tally/react'
import { expectTypeOf, test } from 'vitest'

interface Todo {
  id: number
  list: 'home' | 'work'
  cost: number
  tags: string[]
  owner: string | null
}
interface Root {
  array: readonly Todo[] | undefined
  entities: EntityState<Todo, number>
  object: Record<string, Todo>
  map: Map<bigint, Todo>
}
declare const root: Root
const from = (state: Root) => state.array
const counts = createTallyView({
  name: 'counts',
  from,
  where: (todo) => todo.owner,
  by: (todo) => todo.list,
})

test('each kind of source gives its row and its id', () => {
  createTallyView({
    name: 'v',
    from,
    by: (...given) => (expectTypeOf(given).toEqualTypeOf<[row: Todo]>(), 1),
  })
  createTallyView({
    name: 'v',
    from: (state: Root) => state.entities,
    by: (...given) => (expectTypeOf(given).toEqualTypeOf<[Todo, number]>(), 1),
  })
  createTallyView({
    name: 'v',
    from: (state: Root) => state.object,
    by: (...given) => (expectTypeOf(given).toEqualTypeOf<[Todo, string]>(), 1),
  })
  createTallyView({
    name: 'v',
    from: (state: Root) => state.map,
    by: (...given) => (expectTypeOf(given).toEqualTypeOf<[Todo, bigint]>(), 1),
  })
})

test('a slice or a view gives its values or items, its keys and its root', () => {
  const hits = createTallySlice.withTypes<{ key: [number, string] }>()({ name: 'hits', depth: 2 })
  const byPage = createTallyView({
    name: 'v',
    from: hits,
    by: { key: (_, [, page]) => page, value: (count) => count },
  })
  expectTypeOf(byPage.selectors.selectKeys({ hits: hits.getInitialState() })).toEqualTypeOf<
    readonly string[]
  >()
  // @ts-expect-error: not the slice's root
  byPage.selectors.selectKeys(root)

  const notes = createGroupSlice.withTypes<{ item: Todo }>()({ name: 'notes' })
  expectTypeOf(
    useGroup(createGroupView({ name: 'v', from: notes, by: (todo) => todo.list }), 'home'),
  ).toEqualTypeOf<readonly Todo[]>()
  const rows = createAccumulatorSlice({ name: 'rows', accumulator: record<Todo>() })
  createTallyView({ name: 'v', from: rows, by: (todo) => todo.list ?? 'none' })
  const ofView = createGroupView({
    name: 'v',
    from: counts,
    by: { key: (count) => count, value: (_, list) => list },
  })
  expectTypeOf(ofView.selectors.selectValue(root, 2)).toEqualTypeOf<readonly ('home' | 'work')[]>()
})

test('key and value types flow to the hooks', () => {
  expectTypeOf(useKeys(counts)).toEqualTypeOf<readonly ('home' | 'work')[]>()
  const deep = createTallyView({
    name: 'v',
    from,
    depth: 2,
    by: (todo) => [todo.list, todo.id],
    default: ([, id]) => id,
  })
  expectTypeOf(useTop(deep, 3, 'home')).toEqualTypeOf<readonly (readonly [number, number])[]>()
  const anyDepth = createTallyView({ name: 'v', from, depth: 'any', by: (todo) => todo.tags })
  expectTypeOf(useTally(anyDepth, 'a')).toEqualTypeOf<number>()

  const byTag = createGroupView({
    name: 'v',
    from,
    by: { keys: (todo) => todo.tags },
    unique: true,
    selectId: (todo) => todo.id,
    sortComparer: (a, b) => a.cost - b.cost,
  })
  expectTypeOf(byTag.selectors.selectKeysOf(root, 5)).toEqualTypeOf<readonly string[]>()
  const costsByList = createGroupView({
    name: 'v',
    from,
    by: { key: (todo) => todo.list, value: (todo) => todo.cost },
    sortComparer: (a, b) => a - b,
    default: [],
  })
  expectTypeOf(useGroup(costsByList, 'home')).toEqualTypeOf<readonly number[]>()
  const costs = createAccumulatorView({
    name: 'v',
    from,
    accumulator: stats(),
    by: { key: (todo) => todo.list, value: (todo) => todo.cost },
  })
  expectTypeOf(useAccumulator(costs, skipToken)).toEqualTypeOf<Stats>()
  const dearest = createAccumulatorView({
    name: 'v',
    from,
    accumulator: max(),
    by: { key: (todo) => todo.list, value: (todo) => todo.cost },
  })
  expectTypeOf(useAccumulator(dearest, 'home')).toEqualTypeOf<number | undefined>()

  expectTypeOf(counts).toExtend<TallyView<'home' | 'work'>>()
  expectTypeOf(byTag).toExtend<GroupView<string, Todo, number>>()
  expectTypeOf(costs).toExtend<AccumulatorView<'home' | 'work', Stats>>()
  expectTypeOf(
    createTallyView({ name: 'v', from, by: (todo): Key => todo.id }),
  ).toExtend<TallyView>()
  watch({ getState: () => root, subscribe: () => () => {} }, counts, 'home', () => {})
})

test('misuse does not compile', () => {
  // @ts-expect-error: a view has no actions
  useActions(counts)
  // @ts-expect-error: a view has no actions
  counts.actions.increment('home')
  // @ts-expect-error: a view stores nothing
  devToolsOptions(counts)
  // @ts-expect-error: not one of its keys
  useTally(counts, 'garden')
  // @ts-expect-error: not groups
  useGroup(counts, 'home')
  // @ts-expect-error: the key may be null
  createTallyView({ name: 'v', from, by: (todo) => todo.owner })
  // @ts-expect-error: a path needs the depth option
  createTallyView({ name: 'v', from, by: (todo) => [todo.list, todo.id] })
  // @ts-expect-error: the path is too short
  createTallyView({ name: 'v', from, depth: 3, by: (todo) => [todo.list, todo.id] })
  // @ts-expect-error: an amount is a number
  createTallyView({ name: 'v', from, by: { key: (todo) => todo.id, value: (todo) => todo.list } })
  // @ts-expect-error: an array's rows have no id
  createTallyView({ name: 'v', from, by: (_: Todo, id: number) => id })
  // @ts-expect-error: not rows
  createTallyView({ name: 'v', from: () => 5, by: () => 'a' })
  // @ts-expect-error: a row is not a number
  createAccumulatorView({ name: 'v', from, accumulator: max(), by: (todo) => todo.list })
})
