// For comparison: the optimistic update of RTK Query's manual.
// It patches the cache, which the slice never reads.

import { api } from './api'

export const recipe = api.enhanceEndpoints({
  endpoints: {
    like: {
      async onQueryStarted({ post }, { dispatch, queryFulfilled }) {
        const patch = dispatch(
          api.util.updateQueryData('getLikes', undefined, (counts) => {
            counts[post]++
          }),
        )
        try {
          await queryFulfilled
        } catch {
          // A plain undo would wipe out newer likes and answers.
          // `invalidatesTags` refetches after an error too.
          patch.undo({ ifUnchanged: true })
        }
      },
    },
  },
})
