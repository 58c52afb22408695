// The usual way, here for comparison. Do not copy it.

import { createTallySlice } from 'redux-tally/lite'
import { countsPushed, like, likePushed } from './api'
import type { Post } from './posts'

/** One count holds both the server's word and our guesses. */
export const writeThenUndo = createTallySlice.withTypes<{ key: Post }>()({
  name: 'writeThenUndo',
  follow: (on, { increment, decrement, set, setAll }) => {
    on(countsPushed, ({ payload }) => setAll(payload))
    on(like.pending, ({ meta }) => increment(meta.arg))
    // This wipes out the likes that are still on their way…
    on([likePushed, like.fulfilled], ({ payload }) => set(payload.post, payload.count))
    // …and then this takes away somebody else's.
    on(like.rejected, ({ meta }) => decrement(meta.arg))
  },
})
