// One program for both entries: it is also compiled and run with its one import changed to the full
// entry. Everything is exported, to prove that a project with `declaration: true` can name its type.

import {
  combineSlices,
  configureStore,
  createAction,
  createAsyncThunk,
  createSelector,
} from '@reduxjs/toolkit'
import {
  createGroupSlice,
  createOptimisticSlice,
  createTallySlice,
  type TallySlice,
} from 'redux-tally/lite'

export interface Card {
  id: number
  text: string
}
export const cardAdded = createAction<Card>('cardAdded')
const vote = createAsyncThunk('vote', async (pet: 'cats' | 'dogs') => pet)

export const createPetTally = createTallySlice.withTypes<{ key: 'cats' | 'dogs' }>()
export const votes = createPetTally({ name: 'votes', min: 0, initial: { dogs: 0 } })
export const words = createTallySlice({
  name: 'words',
  bag: true,
  follow: (on, { incrementMany }) =>
    on(cardAdded, ({ payload }) => incrementMany(payload.text.split(' '))),
})
export const board = createGroupSlice({
  name: 'board',
  unique: true,
  selectId: (card: Card) => card.id,
  follow: (on, { append }) =>
    on(
      cardAdded,
      ({ payload }, { selectKeysOf }) =>
        selectKeysOf(payload.id).length === 0 && append('todo', payload),
    ),
})
export const shownVotes = createOptimisticSlice({
  name: 'shownVotes',
  over: votes,
  requests: (on, { increment }) => on(vote, (pet) => increment(pet)),
})
const load = createAsyncThunk('load', async () => ({ home: { cats: 1 } }))
export const visits = createTallySlice({
  name: 'visits',
  depth: 2,
  follow: (on, { setAll }) => on(load.fulfilled, ({ payload }) => setAll(payload)),
})
export const shownVisits = createOptimisticSlice({
  name: 'shownVisits',
  over: visits,
  fetches: [load],
  requests: (on, { increment }) => on(vote, (pet) => increment(['home', pet])),
})
export const store = configureStore({ reducer: combineSlices(votes, words, board, shownVotes) })

export const members = [
  { ...votes },
  { ...board },
  { ...shownVotes },
  { ...visits },
  { ...shownVisits },
] as const
export const actions = [
  { ...votes.actions },
  { ...board.actions },
  { ...shownVotes.actions },
] as const
export const selectors = [
  { ...votes.selectors },
  { ...board.selectors },
  { ...shownVotes.selectors },
  { ...shownVisits.selectors },
] as const
export const nameOf = (slice: TallySlice) => slice.name
export const selectDone = createSelector([board.selectors.selectPlain], (columns) =>
  columns.done?.map((card) => card.text),
)

store.dispatch(cardAdded({ id: 1, text: 'feed the cat' }))
store.dispatch(cardAdded({ id: 2, text: 'brush the dog' }))
store.dispatch(board.actions.move('todo', 1, 'done'))
store.dispatch(votes.actions.decrement('dogs'))
void store.dispatch(vote('cats'))

// @ts-expect-error: the types have not decayed to any
export const misuse = () => votes.actions.increment('fish')

const state = store.getState()
console.log(
  nameOf(words),
  JSON.stringify([
    words.selectors.selectTop(state, 1),
    selectDone(state),
    shownVotes.selectors.selectPlain(state),
  ]),
)
