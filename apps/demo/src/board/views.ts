import { createAccumulatorView, createTallyView, record } from 'redux-tally'
import { columns, votes } from './slices'
import type { Task } from './tasks'

/** Card's id → the card, whichever column it is in. */
export const tasks = createAccumulatorView({
  name: 'tasks',
  from: columns,
  accumulator: record<Task>(),
  by: (task) => task.id,
})

/**
 * Card's id → votes, for the cards on the board that have any.
 * Ranking `votes` itself would count a late vote for a deleted card.
 */
export const standings = createTallyView({
  name: 'standings',
  from: columns,
  join: { votes },
  where: (task, { votes }) => votes.get(task.id) > 0,
  by: { key: (task) => task.id, value: (task, { votes }) => votes.get(task.id) },
  // Every peer breaks a tie in the same way.
  sortKeys: true,
})
