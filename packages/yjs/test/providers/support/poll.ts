import { createGroupSlice, createTallySlice } from 'redux-tally'

export const votes = createTallySlice({ name: 'votes' })
export const notes = createGroupSlice.withTypes<{ item: string }>()({ name: 'notes' })
