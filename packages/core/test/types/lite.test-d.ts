import { combineSlices, configureStore, createAction } from '@reduxjs/toolkit'
import { createGroupView, createTallyView, devToolsOptions, watch, type Key } from 'redux-tally'
import {
  createGroupSlice,
  createTallySlice,
  type GroupSlice,
  type TallySlice,
} from 'redux-tally/lite'
import { useGroup, useGroupRange, useKeys, useRank, useRanking, useTally } from 'redux-tally/react'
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

test('what lite lacks does not compile', () => {
  // @ts-expect-error paths
  createTallySlice({ name: 's', depth: 2 })
  // @ts-expect-error paths
  createTallySlice.withTypes<{ key: [string, string] }>()
  // @ts-expect-error paths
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
