// A program written against the release 09c4247. It is compiled, never run, and never edited. With
// the program of 8182cce, it uses all that the release exports.

import {
  combineSlices,
  configureStore,
  createAction,
  type EntityState,
  type Middleware,
  type PayloadAction,
} from '@reduxjs/toolkit'
import { skipToken as querySkipToken } from '@reduxjs/toolkit/query'
import { createContext } from 'react'
import type { ReactReduxContextValue } from 'react-redux'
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
  sum,
  watch,
  type AccumulatorView,
  type AnySlice,
  type BuiltInAccumulator,
  type CommonSelectors,
  type DevToolsOptions,
  type FallbackValue,
  type GroupActions,
  type GroupSelectors,
  type GroupSlice,
  type GroupView,
  type Key,
  type KeyToRead,
  type MergingAccumulator,
  type On,
  type Rank,
  type Ranking,
  type Readable,
  type Skippable,
  type SkipToken,
  type Stats,
  type TallySelectors,
  type TallyView,
  type ValueSelector,
} from 'redux-tally'
import {
  createHooks,
  useAccumulator,
  useGroup,
  useGroupRange,
  useKeys,
  useRank,
  useRanking,
  useTally,
  useTop,
  useTotal,
} from 'redux-tally/react'
import {
  createSyncMiddleware,
  type SyncMiddlewareInstance,
  type SyncOptions,
} from 'redux-tally/yjs'
import type { Doc } from 'yjs'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
/** `typeOf(value).is<Type>(true)` compiles only if the value has exactly that type. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void }
declare function same<A, B>(same: Same<A, B>): void
declare function accept<Type>(value: Type): void

type Column = 'todo' | 'done'
type Cell = readonly [Column, number]
interface Card {
  id: number
  column: Column
  cost: number
  tags: string[]
  owner: string | null
}
declare const card: Card
const added = createAction<Card>('added')
const changed = createAction<Card>('changed')

// Slices, with the new options

const stock = createTallySlice.withTypes<{ key: Column }>()({
  name: 'stock',
  min: 0,
  max: 9,
  follow(on, { increment }) {
    on([added, changed], ({ payload }, { selectValue, selectRank }) => {
      typeOf(payload).is<Card>(true)
      typeOf(selectRank('todo')).is<Rank | undefined>(true)
      return [selectValue(payload.column) < 5 && increment(payload.column), null]
    })
    on(['reset', added.match], (action) => void action.type)
  },
})
const grid = createTallySlice.withTypes<{ key: [Column, number] }>()({ name: 'grid', depth: 2 })
const board = createGroupSlice.withTypes<{ key: Column; item: Card }>()({
  name: 'board',
  selectId: (item) => item.id,
  unique: true,
  keepEmpty: true,
})
const sorted = createGroupSlice.withTypes<{ item: Card }>()({
  name: 'sorted',
  selectId: (item) => item.id,
  sortComparer: (a, b) => a.cost - b.cost,
  limit: 10,
})
const latest = createAccumulatorSlice({ name: 'latest', accumulator: record<Card>() })
const best = createAccumulatorSlice({ name: 'best', accumulator: max() })
export function followReset(on: On<'stock', { selectTotal: () => number }>): void {
  on('reset', (_, { selectTotal }) => selectTotal() > 0 && stock.actions.clear())
}

interface Rows {
  array: readonly Card[] | undefined
  entities: EntityState<Card, number>
  object: Record<string, Card>
  map: Map<bigint, Card> | null
}
const sync = createSyncMiddleware()
const reducer = combineSlices(stock, grid, board, sorted, latest, best)
const store = configureStore({
  reducer,
  middleware: (getDefault) => getDefault().concat(sync.middleware),
  devTools: devToolsOptions(stock, board, { plain: true }),
})
type Root = ReturnType<typeof reducer> & Rows
declare const root: Root
accept<DevToolsOptions>(devToolsOptions(stock, { plain: undefined }))

// Group edits

type Items = { key: Column; items: Card[] }
typeOf(board.actions.prepend('todo', card, card)).is<PayloadAction<Items, 'board/prepend'>>(true)
typeOf(board.actions.upsert('todo', card)).is<PayloadAction<Items, 'board/upsert'>>(true)
typeOf(board.actions.insert('todo', 1, card).payload).is<{
  key: Column
  index: number
  items: Card[]
}>(true)
typeOf(board.actions.update('todo', 1, { cost: 2 }).payload).is<{
  key: Column
  id: number
  changes: Partial<Card>
}>(true)
typeOf(board.actions.move('todo', 1, 'done', 0).payload).is<{
  from: Column
  id: number
  to: Column
  index?: number
}>(true)
typeOf(board.actions.discardAll(1).payload.id).is<number>(true)
typeOf(board.actions.discardAll(1, 'todo').type).is<'board/discardAll'>(true)
store.dispatch(
  sorted.actions.batch([sorted.actions.move('a', 1, 'b'), sorted.actions.upsert('a', card)]),
)
accept<GroupActions<'board', Column, Card, number, false>>(board.actions)
accept<GroupActions<'sorted', Key, Card, number, true>>(sorted.actions)
accept<GroupSlice<Key, Card, number>>(sorted)

// Ranks, and keys that are not known yet

declare const column: Column | SkipToken
same<SkipToken, typeof querySkipToken>(true)
same<Rank, { readonly rank: number; readonly index: number }>(true)
same<Skippable<Column>, Column | SkipToken>(true)
same<FallbackValue<null | (() => 1)>, null>(true)
accept<KeyToRead<Cell>[]>([skipToken, ['todo', skipToken], ['todo', 1]])
accept<ValueSelector<Root, Column, number, never, never>>(stock.selectors.selectValue)
accept<BuiltInAccumulator<number, number>>(sum())
accept<MergingAccumulator<Stats, number>>(stats())
typeOf(stock.selectors.selectValue(root, column)).is<number>(true)
typeOf(stock.selectors.selectValue(root, column, null)).is<number | null>(true)
typeOf(best.selectors.selectValue(root, querySkipToken)).is<number | undefined>(true)
typeOf(stock.selectors.selectHas(root, column)).is<boolean>(true)
typeOf(grid.selectors.selectKeys(root, column)).is<readonly number[]>(true)
typeOf(grid.selectors.selectRank(root, [column, 1])).is<Rank | undefined>(true)
typeOf(grid.selectors.selectRanking(root, 0, 10, 'todo')).is<Ranking<number>>(true)
typeOf(board.selectors.selectRanking(root, 10)).is<Ranking<Column>>(true)
typeOf(board.selectors.selectKeysOf(root, 1)).is<readonly Column[]>(true)
typeOf(board.selectors.selectIncludes(root, column, skipToken)).is<boolean>(true)

// Views, over every source and with every option

const from = (state: Rows) => state.array
const counts = createTallyView({
  name: 'counts',
  from,
  where: (row) => row.owner,
  by: (row) => row.column,
  decimals: 2,
  default: (key) => (typeOf(key).is<Column>(true), 0),
  onError: (error, row) => void [typeOf(error).is<unknown>(true), typeOf(row).is<Card>(true)],
})
const deep = createTallyView({
  name: 'deep',
  from: (state: Rows) => state.entities,
  depth: 2,
  where: (_, id) => id > 0,
  by: { key: (row, id) => [row.column, id], value: (row) => row.cost },
})
const tree = createTallyView({ name: 'tree', from, depth: 'any', by: (row) => row.tags })
const byTag = createGroupView({
  name: 'byTag',
  from: (state: Rows) => state.object,
  by: { keys: (row, key) => [...row.tags, key] },
  unique: true,
  selectId: (row) => row.id,
  sortComparer: (a, b) => a.cost - b.cost,
  limit: 5,
  default: [],
})
const ids = createGroupView({
  name: 'ids',
  from: (state: Rows) => state.map,
  by: { key: (row) => row.column, value: (_, key) => key },
})
const costByColumn = { key: (row: Card) => row.column, value: (row: Card) => row.cost }
const costs = createAccumulatorView({ name: 'costs', from, accumulator: stats(), by: costByColumn })
const dearest = createAccumulatorView({
  name: 'dearest',
  from,
  accumulator: max(),
  by: costByColumn,
  default: 0,
})
const custom = createAccumulatorView({
  name: 'custom',
  from,
  accumulator: { initial: () => '', add: (text: string, row: Card) => text + row.id },
  by: (row) => row.column,
})
const ofTally = createTallyView({
  name: 'ofTally',
  from: grid,
  by: { key: (_, [, id]) => id, value: (count) => count },
})
const ofGroup = createGroupView({
  name: 'ofGroup',
  from: board,
  by: (row, key) => row.owner ?? key,
})
const ofRecords = createTallyView({
  name: 'ofRecords',
  from: latest,
  by: (row) => row.column ?? 'none',
})
const ofView = createGroupView({
  name: 'ofView',
  from: counts,
  by: { key: (count) => count, value: (_, key) => key },
})
createTallyView<'explicit', typeof from, Column>({
  name: 'explicit',
  from,
  by: (row) => row.column,
})
createGroupView<'explicit', typeof from, Column, 1, Card, number>({
  name: 'explicit',
  from,
  by: (row) => row.column,
  selectId: (row) => row.id,
})
createAccumulatorView<'explicit', typeof from, Column, Stats, number>({
  name: 'explicit',
  from,
  accumulator: stats(),
  by: costByColumn,
})
export const countBy = <Name extends string>(name: Name, by: (row: Card) => string) =>
  createTallyView({ name, from, by })

typeOf(counts.name).is<'counts'>(true)
typeOf(countBy('made', (row) => row.column).name).is<'made'>(true)
typeOf(counts.selectors.selectKeys(root)).is<readonly Column[]>(true)
typeOf(counts.selectors.selectPlain(root)).is<{ readonly todo?: number; readonly done?: number }>(
  true,
)
typeOf(deep.selectors.selectTop(root, 3, 'todo')).is<Ranking<number>>(true)
typeOf(tree.selectors.selectValue(root, ['a', 'b'])).is<number>(true)
typeOf(byTag.selectors.selectKeysOf(root, 1)).is<readonly string[]>(true)
typeOf(ids.selectors.selectValue(root, 'todo')).is<readonly bigint[]>(true)
typeOf(costs.selectors.selectValue(root, column)).is<Stats>(true)
typeOf(dearest.selectors.selectRequired(root, 'todo')).is<number>(true)
typeOf(custom.selectors.selectValue(root, 'todo')).is<string>(true)
typeOf(ofTally.selectors.selectKeys({ grid: root.grid })).is<readonly number[]>(true)
typeOf(ofGroup.selectors.selectValue(root, 'ann')).is<readonly Card[]>(true)
typeOf(ofRecords.selectors.selectTotal(root)).is<number>(true)
typeOf(ofView.selectors.selectValue(root, 2)).is<readonly Column[]>(true)
same<Parameters<typeof counts.selectors.selectTotal>[0], Rows>(true)
accept<TallyView>(createTallyView({ name: 'any', from, by: (row): Key => row.id }))
accept<TallyView<Column, 'counts', Rows>>(counts)
accept<GroupView<string, Card, number, 'byTag', Rows>>(byTag)
accept<AccumulatorView<Column, Stats>>(costs)
accept<AccumulatorView<Column, Stats, 'costs', Rows, never>>(costs)
accept<TallySelectors<Rows, Column>>(counts.selectors)
accept<GroupSelectors<Rows, string, Card, number>>(byTag.selectors)
accept<CommonSelectors<Rows, Column, Stats, never, never>>(costs.selectors)
accept<Readable[]>([stock, board, best, counts, byTag, costs])
accept<Readable<Column, number, never, 'tally', never>[]>([stock, counts])
accept<AnySlice<Column, number, never, 'tally', never>>(stock)
export const watchAll = (readable: Readable): (() => void) => watch(store, readable, [], () => {})
watch({ getState: () => root, subscribe: store.subscribe }, counts, column, () => {})

// Sync

declare const doc: Doc
const options: SyncOptions = { onError: (error) => typeOf(error).is<unknown>(true) }
typeOf(sync).is<SyncMiddlewareInstance>(true)
accept<Middleware>(sync.middleware)
accept<SyncOptions[]>([{}, { onError: undefined }])
typeOf(sync.startSyncing(doc, [stock, grid, board, sorted, latest, best], options)).is<() => void>(
  true,
)
sync.startSyncing(doc, [stock] as const)
typeOf(store.getState()).is<ReturnType<typeof reducer>>(true)
typeOf(store.dispatch(() => 5)).is<number>(true)

// Hooks

const hooks = createHooks(createContext<ReactReduxContextValue<Root> | null>(null))

export function useEverything(
  anyTally: TallyView,
  anyGroup: GroupView,
  anyFold: AccumulatorView,
): void {
  typeOf(useTally(counts, column)).is<number>(true)
  typeOf(useTally(deep, [column, 1], null)).is<number | null>(true)
  typeOf(useTally(anyTally, 'a')).is<number>(true)
  typeOf(useGroup(board, column)).is<readonly Card[]>(true)
  typeOf(useGroup(anyGroup, 'a')).is<readonly unknown[]>(true)
  typeOf(useGroupRange(byTag, skipToken, 0, 5)).is<readonly Card[]>(true)
  typeOf(useAccumulator(costs, column)).is<Stats>(true)
  typeOf(useAccumulator(anyFold, 'a')).is<unknown>(true)
  typeOf(useKeys(counts)).is<readonly Column[]>(true)
  typeOf(useTotal(deep, column)).is<number>(true)
  typeOf(useTop(deep, 3, 'todo')).is<Ranking<number>>(true)
  typeOf(useRank(stock, column)).is<Rank | undefined>(true)
  typeOf(useRank<Column>(counts, 'todo')).is<Rank | undefined>(true)
  typeOf(useRanking(grid, 0, 10, 'todo')).is<Ranking<number>>(true)
  typeOf(useRanking(byTag, 10)).is<Ranking<string>>(true)
  typeOf(hooks.useRank(board, 'todo')).is<Rank | undefined>(true)
  typeOf(hooks.useRanking(counts, 0, 1)).is<Ranking<Column>>(true)
}
