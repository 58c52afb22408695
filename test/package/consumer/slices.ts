// Everything here is exported, to prove that a project with `declaration: true` can name its type.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  createTallyView,
  createViewFamily,
  devToolsOptions,
  skipToken,
  stats,
} from 'redux-tally'
import { groupedMany, tallied, toPlain, withDefault } from 'redux-tally/plain'

export const createPetTally = createTallySlice.withTypes<{ key: 'cats' | 'dogs' }>()
export const votes = createPetTally({ name: 'votes' })
export const notes = createGroupSlice.withTypes<{ item: string }>()({ name: 'notes', depth: 2 })
export const delays = createAccumulatorSlice({ name: 'delays', accumulator: stats(), depth: 'any' })
export const devTools = devToolsOptions(votes, notes)
export const store = configureStore({ reducer: combineSlices(votes, notes, delays), devTools })

export const members = [{ ...votes }, { ...notes }, { ...delays }] as const
export const actions = [{ ...votes.actions }, { ...notes.actions }, { ...delays.actions }] as const
export const selectors = [
  { ...votes.selectors },
  { ...notes.selectors },
  { ...delays.selectors },
] as const

export const thread = createGroupSlice.withTypes<{ item: { id: string; sentAt: number } }>()({
  name: 'thread',
  selectId: (message) => message.id,
  sortComparer: (a, b) => a.sentAt - b.sentAt,
})
export const threadParts = [{ ...thread }, { ...thread.actions }, { ...thread.selectors }] as const
export const edit = thread.actions.update('cats', 'm1', { sentAt: 1 })
export const keyOrSkip = (key?: string) => key ?? skipToken
export const rank = votes.selectors.selectRank(store.getState(), skipToken)
export const ranking = votes.selectors.selectRanking(store.getState(), 0, 10)

export const sizes = tallied(['a/b', 'a/c'], (path) => path.split('/'))
export const plainSizes = toPlain(sizes)
export const groupings = groupedMany([1, 2, 3], { parity: (n) => n % 2 })
export const view = withDefault(new Map<string, number>(), () => 0)

store.dispatch(votes.actions.increment('cats', 2))
store.dispatch(notes.actions.append(['cats', 1], 'They purr'))
export const counts = votes.selectors.selectPlain(store.getState())

// @ts-expect-error: the types have not decayed to any
export const misuse = () => votes.actions.increment('fish')

console.log(JSON.stringify([counts, plainSizes]))

export const unreadIn = createViewFamily((team: string) =>
  createTallyView({
    name: 'unread',
    from: (root: { messages: { team: string; who: string }[] }) => root.messages,
    join: { muted: (root: { muted: string[] }) => root.muted },
    where: (message, { muted }) => message.team === team && !muted.has(message.who),
    by: (message) => message.who,
  }),
)
