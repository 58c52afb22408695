import { createGroupSlice, createTallySlice } from 'redux-tally'
import { STARTERS, type ColumnName, type Task } from './tasks'

/** Column → its cards, in order. */
export const columns = createGroupSlice.withTypes<{ key: ColumnName; item: Task }>()({
  name: 'columns',
  unique: true,
  selectId: (task) => task.id,
  // The document starts with these once, however many peers join.
  initial: STARTERS,
})

/** Card's id → votes. Two peers who add 1 to 5 end at 7. */
export const votes = createTallySlice.withTypes<{ key: string }>()({
  name: 'votes',
  follow: (on, { remove }) => {
    on(columns.actions.discardAll, ({ payload }) => remove(payload.id))
  },
})
