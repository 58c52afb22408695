import { createSelector } from '@reduxjs/toolkit'
import { createAccumulatorView, createTallyView, record } from 'redux-tally'
import { columns, votes } from './slices'
import type { RootState } from './store'
import { COLUMNS, type Task } from './tasks'

/** Card's id → the card, whichever column it is in. */
export const tasks = createAccumulatorView({
  name: 'tasks',
  from: columns,
  accumulator: record<Task>(),
  by: (task) => task.id,
})

const selectScores = createSelector(
  (root: RootState) => columns.selectors.selectPlain(root),
  (root: RootState) => votes.selectors.selectPlain(root),
  (board, counts) =>
    COLUMNS.flatMap((name) => board[name] ?? []).map(({ id }) => ({ id, score: counts[id] ?? 0 })),
)

/**
 * Card's id → votes, for the cards on the board. Ranking `votes`
 * itself would count a late vote for a deleted card, and leave
 * the order of ties to each peer. Here ties follow the board.
 */
export const standings = createTallyView({
  name: 'standings',
  from: selectScores,
  by: { key: (row) => row.id, value: (row) => row.score },
})
