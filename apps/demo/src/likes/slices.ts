import { createOptimisticSlice, createTallySlice } from 'redux-tally/lite'
import { countsPushed, like, likePushed } from './api'
import type { Post } from './posts'

/** Post → likes, as the server last said. */
export const likes = createTallySlice.withTypes<{ key: Post }>()({
  name: 'likes',
  follow: (on, { set, setAll }) => {
    on(countsPushed, ({ payload }) => setAll(payload))
    on([likePushed, like.fulfilled], ({ payload: { post, count } }, { selectValue }) => {
      // Likes only grow, so a smaller count is a late reply.
      return count > selectValue(post) && set(post, count)
    })
  },
})

/**
 * Reads as `likes` would with the likes on their way. Nothing
 * is undone: a request that ends just stops counting.
 */
export const shownLikes = createOptimisticSlice({
  name: 'shownLikes',
  over: likes,
  requests: (on, { increment }) => on(like, (post) => increment(post)),
  // A push may beat the reply, and its count holds our like.
  follow: (on, { settle }) => {
    on(likePushed, ({ payload: { requestId } }) => !!requestId && settle(requestId))
  },
})
