import { combineSlices, configureStore, createAction, createNextState } from '@reduxjs/toolkit'
import { createGroupView, createTallyView, devToolsOptions, watch, type Key } from 'redux-tally'
import {
  createGroupSlice,
  createTallySlice,
  type GroupSlice,
  type TallySlice,
} from 'redux-tally/lite'
import {
  useGroup,
  useGroupRange,
  useKeys,
  useRank,
  useRanking,
  useTally,
  useTop,
} from 'redux-tally/react'
import { expectTypeOf, test } from 'vitest'

interface Card {
  id: number
  text: string
}
const added = createAction<Card>('added')

const votes = createTallySlice({ name: 'votes' })
const pets = createTallySlice.withTypes<{ key: 'cats' | 'dogs' }>()({ name: 'pets' })
const years = createTallySlice.withTypes<{ key: number }>()({ name: 'years' })
const cards = createGroupSlice({
  name: 'cards',
  selectId: (card: Card) => card.id,
  follow: (on, { append }) =>
    on(
      added,
      ({ payload }, { selectIncludes }) =>
        !selectIncludes('new', payload.id) && append('new', payload),
    ),
})
const store = configureStore({
  reducer: combineSlices(votes, pets, years, cards),
  devTools: devToolsOptions(votes),
})
const state = store.getState()

test('the state is typed as a record', () => {
  expectTypeOf(state.votes.cats).toEqualTypeOf<number | undefined>()
  expectTypeOf(state.pets).toEqualTypeOf<{ readonly cats?: number; readonly dogs?: number }>()
  expectTypeOf(state.cards.todo).toEqualTypeOf<readonly Card[] | undefined>()
  configureStore({ reducer: { votes: votes.reducer }, preloadedState: { votes: { cats: 1 } } })
})

test('selectors, hooks and watch know its keys and values', () => {
  expectTypeOf(pets.selectors.selectTop(state)[0]![0]).toEqualTypeOf<'cats' | 'dogs'>()
  expectTypeOf(useKeys(years)).toEqualTypeOf<readonly (number | `${number}`)[]>()
  expectTypeOf(useTally(pets, 'cats')).toEqualTypeOf<number>()
  expectTypeOf(useGroup(cards, 'todo')).toEqualTypeOf<readonly Card[]>()
  expectTypeOf(cards.selectors.selectValue(state, 'todo')).toEqualTypeOf<readonly Card[]>()
  watch(store, pets, 'cats', () => {})
  // @ts-expect-error not a declared key
  pets.actions.increment('birds')
  // @ts-expect-error an id is a number
  cards.actions.discard('todo', 'x')
  expectTypeOf(votes).toExtend<TallySlice>()
  expectTypeOf(cards).toExtend<GroupSlice<Key, Card, number>>()
})

test('a view infers its rows from it', () => {
  createTallyView({ name: 'v', from: cards, by: (card) => card.text })
  const byCount = createGroupView({ name: 'v', from: votes, by: (count) => count })
  expectTypeOf(byCount.selectors.selectValue(state, 1)).toEqualTypeOf<readonly number[]>()
})

const comments = createTallySlice({
  name: 'comments',
  depth: 2,
  initial: { site: { post: 3 } },
  default: (path) => path.length,
  follow: (on, { increment }) =>
    on(added, ({ payload }, { selectHas }) => selectHas('site') && increment(['site', payload.id])),
})
const sales = createTallySlice.withTypes<{ key: ['OR' | 'WA', number] }>()({
  name: 'sales',
  depth: 2,
})
const boards = createGroupSlice({
  name: 'boards',
  depth: 2,
  selectId: (card: Card) => card.id,
  follow: (on, { append }) => on(added, ({ payload }) => append(['home', 'new'], payload)),
})
const deep = configureStore({ reducer: combineSlices(comments, sales, boards) }).getState()
type ByKey<Value> = { readonly [key: string]: Value }

test('with depth, the state is typed as nested records', () => {
  expectTypeOf(deep.comments).toEqualTypeOf<ByKey<ByKey<number>>>()
  expectTypeOf(deep.sales.OR).toEqualTypeOf<{ readonly [key: number]: number } | undefined>()
  expectTypeOf(deep.boards.home?.todo).toEqualTypeOf<readonly Card[] | undefined>()
  expectTypeOf(comments.selectSlice)
    .parameter(0)
    .toEqualTypeOf<Record<'comments', ByKey<ByKey<number>>>>()
  expectTypeOf(comments.getInitialState({ a: { x: 1 } })).toEqualTypeOf<ByKey<ByKey<number>>>()
  createNextState(deep, (draft) => {
    draft.boards = boards.reducer(draft.boards, boards.actions.clear())
  })
  // @ts-expect-error a flat state
  comments.selectors.selectTotal({ comments: { a: 1 } })
  // @ts-expect-error a flat source
  createTallySlice({ name: 's', depth: 2, initial: { a: 1 } })
})

test('with depth, selectors, hooks and watch know paths and prefixes', () => {
  expectTypeOf(comments).toExtend<TallySlice<readonly [Key, Key]>>()
  expectTypeOf(comments.selectors.selectPlain(deep, 'site')).toEqualTypeOf<ByKey<number>>()
  expectTypeOf(boards.selectors.selectKeysOf(deep, 1)).toEqualTypeOf<
    readonly (readonly [Key, Key])[]
  >()
  expectTypeOf(sales.selectors.selectEntries(deep)[0]![0]).toEqualTypeOf<
    readonly ['OR' | 'WA', number | `${number}`]
  >()
  expectTypeOf(useKeys(sales, 'OR')).toEqualTypeOf<readonly (number | `${number}`)[]>()
  expectTypeOf(useTop(sales)[0]![0]).toEqualTypeOf<'OR' | 'WA'>()
  expectTypeOf(useTally(sales, ['OR', 2024])).toEqualTypeOf<number>()
  expectTypeOf(useGroup(boards, ['home', 'todo'])).toEqualTypeOf<readonly Card[]>()
  watch(store, sales, ['OR'], () => {})
  sales.actions.remove('OR')
  createTallyView({ name: 'v', from: boards, by: (card, [board]) => `${board} ${card.text}` })
  // @ts-expect-error a prefix is no path
  comments.actions.increment('site')
  // @ts-expect-error too long
  useTally(comments, ['a', 'b', 'c'])
  // @ts-expect-error not a declared key
  sales.actions.increment(['CA', 2024])
  // @ts-expect-error the declared key needs its depth
  createTallySlice.withTypes<{ key: [string, string] }>()({ name: 's' })
  // @ts-expect-error and no other
  createGroupSlice.withTypes<{ key: [string, string] }>()({ name: 's', depth: 3 })
})

test('selectState decides the root, and written type arguments keep their places', () => {
  type Root = { ui: ByKey<ByKey<number>> }
  const inUi = createTallySlice({ name: 's', depth: 2, selectState: (root: Root) => root.ui })
  expectTypeOf(inUi.selectSlice).parameter(0).toEqualTypeOf<Root>()
  expectTypeOf(createTallySlice<'s', 's', Root>({ name: 's' }).selectSlice)
    .parameter(0)
    .toEqualTypeOf<Root>()
  const within = <Own>(selectState: (root: Own) => ByKey<number>): TallySlice<Key, 's', 's', Own> =>
    createTallySlice({ name: 's', selectState })
  expectTypeOf(within((root: { n: ByKey<number> }) => root.n).name).toEqualTypeOf<'s'>()
  // @ts-expect-error a flat state
  createTallySlice({ name: 's', depth: 2, selectState: (root: { ui: ByKey<number> }) => root.ui })
})

test('what lite lacks does not compile', () => {
  // @ts-expect-error any depth
  createTallySlice({ name: 's', depth: 'any' })
  // @ts-expect-error any depth
  createGroupSlice({ name: 's', depth: 'any' })
  // @ts-expect-error any depth
  createTallySlice.withTypes<{ key: string[] }>()
  // @ts-expect-error any depth
  createTallySlice.withTypes<{ key: [string, ...string[]] }>()({ name: 's', depth: 'any' })
  // @ts-expect-error a path needs depth
  votes.actions.increment(['a', 'b'])
  // @ts-expect-error decimals
  createTallySlice({ name: 's', decimals: 2 })
  // @ts-expect-error validate
  createGroupSlice({ name: 's', validate: () => true })
  // @ts-expect-error merge
  votes.actions.merge({})
  // @ts-expect-error ranks
  votes.selectors.selectRank(state, 'a')
  // @ts-expect-error ranks
  useRank(votes, 'a')
  // @ts-expect-error ranks
  useRanking(votes, 0, 5)
  // @ts-expect-error ranges
  useGroupRange(cards, 'a', 0)
})
