import { createAction, createAsyncThunk } from '@reduxjs/toolkit'
import type { Conditions } from './conditions'
import type { Post } from './posts'
import type { Liked } from './server'
import { transport } from './transport'

/** An ordinary thunk, which knows nothing of being optimistic. */
export const like = createAsyncThunk<Liked, Post, { state: { conditions: Conditions } }>(
  'posts/like',
  async (post, { requestId, getState }) => {
    const { delayMs, failPercent } = getState().conditions
    const response = await transport.like(
      new URLSearchParams({
        post,
        requestId,
        delayMs: String(delayMs),
        failPercent: String(failPercent),
      }),
    )
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    return response.json()
  },
)

/** The socket's first message. */
export const countsPushed = createAction<Record<Post, number>>('socket/countsPushed')

/** Anybody's like, this page's too. */
export const likePushed = createAction<Liked>('socket/likePushed')
