import { createOptimisticSlice, createTallySlice } from 'redux-tally/lite'
import { api } from './api'
import type { Post } from './posts'

const { getLikes, like } = api.endpoints

/** Post → likes, with each of yours once, from the click on. */
export const likes = createOptimisticSlice({
  name: 'likes',
  // What the server says.
  over: createTallySlice.withTypes<{ key: Post }>()({
    name: 'serverLikes',
    follow: (on, { setMany }) => {
      on(getLikes.matchFulfilled, ({ payload }) => setMany(payload))
    },
  }),
  // An answer that overlaps a like leaves that post alone.
  fetches: [getLikes],
  // What a like does. There is nothing to undo if it fails.
  requests: (on, { increment }) => {
    on(like, ({ post }) => increment(post))
  },
})
