// What the page reports about its requests. An app needs none of it.

import { createGroupSlice, createTallySlice } from 'redux-tally/lite'
import { like } from './api'
import type { Post } from './posts'

export const outcomes = createTallySlice.withTypes<{ key: 'counted' | 'failed' }>()({
  name: 'outcomes',
  follow: (on, { increment }) => {
    on(like.fulfilled, () => increment('counted'))
    on(like.rejected, () => increment('failed'))
  },
})

interface Mistake {
  readonly id: string
  readonly post: Post
  readonly shown: number
  readonly right: number
  readonly wasUndo: boolean
}

export const mistakes = createGroupSlice.withTypes<{ key: 'latest'; item: Mistake }>()({
  name: 'mistakes',
  limit: 4,
})
