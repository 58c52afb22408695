// Reads one history of what the page and the server did, and
// notes each wrong count. An app needs none of it.

import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { POSTS, type Counts, type Post } from './posts'
import {
  lacks,
  mayShow,
  mustShow,
  overlaps,
  rightCounts,
  type Answer,
  type Like,
  type Range,
} from './rule'
import type { Receipt } from './server'

const SIDES = ['slice', 'recipe'] as const
export type Side = (typeof SIDES)[number]

export type PageEvent =
  | { readonly type: 'liked' | 'succeeded' | 'failed'; readonly id: string; readonly post: Post }
  | { readonly type: 'asked' }
  | { readonly type: 'answered'; readonly counts: Counts }
  | { readonly type: 'shown'; readonly counts: Record<Side, Counts> }

export interface Mistake extends Range {
  readonly side: Side
  readonly post: Post
  readonly shown: number
  readonly cause: 'oldAnswer' | 'earlyAnswer' | 'notUndone' | 'tooFew' | 'tooMany'
}

const initialState = {
  clock: 0,
  askedAt: 0,
  judgedAt: 0,
  /** One for each click. */
  likes: [] as Like[],
  /** Since the last that overlapped no like. */
  answers: [] as Answer[],
  /** How far off each count is now. */
  errors: { slice: {}, recipe: {} } as Record<Side, Partial<Counts>>,
  totals: { slice: 0, recipe: 0 },
  /** The latest four. */
  mistakes: [] as Mistake[],
}
type State = typeof initialState

/** Names a cause only if it has just happened, and explains the count. */
function causeOf(state: State, likes: Like[], post: Post, shown: number, change: number) {
  const answer = state.answers.at(-1)!
  if (change > 0) {
    const failed = likes.filter((like) => !mayShow(like) && like.endedAt! > state.judgedAt)
    return failed.length >= change ? 'notUndone' : 'tooMany'
  }
  const missing = likes.filter((like) => mustShow(like) && lacks(answer, like))
  const isTaken = answer.answeredAt > state.judgedAt && shown === answer.counts[post]
  if (!isTaken || missing.length === 0) return 'tooFew'
  return missing.some(({ page }) => page === 'succeeded') ? 'oldAnswer' : 'earlyAnswer'
}

function judge(state: State, side: Side, post: Post, shown: number): void {
  const likes = state.likes.filter((like) => like.page && like.post === post)
  const { least, most } = rightCounts(post, likes, state.answers)
  const error = shown - Math.min(Math.max(shown, least), most)
  const before = state.errors[side][post] ?? 0
  state.errors[side][post] = error
  // A count that stays wrong, or gets better, is no new mistake.
  if (error >= Math.min(before, 0) && error <= Math.max(before, 0)) return
  const cause = causeOf(state, likes, post, shown, error - before)
  state.totals[side]++
  state.mistakes = [{ side, post, shown, least, most, cause }, ...state.mistakes.slice(0, 3)]
}

export const referee = createSlice({
  name: 'referee',
  initialState,
  reducers: {
    heard(state, { payload: event }: PayloadAction<PageEvent | Receipt>) {
      const now = ++state.clock
      const note = (id: string, post: Post, facts: Partial<Like>) => {
        const known = state.likes.find((like) => like.id === id)
        if (known) Object.assign(known, facts)
        else state.likes.push({ id, post, ...facts })
      }

      switch (event.type) {
        case 'liked':
          return note(event.id, event.post, { page: event.type, startedAt: now })
        case 'succeeded':
        case 'failed':
          return note(event.id, event.post, { page: event.type, endedAt: now })
        case 'received':
        case 'refused':
        case 'counted':
          return note(event.id, event.post, { server: event.type, count: event.count })
        case 'asked':
          state.askedAt = now
          return
        case 'answered': {
          const answer = { counts: event.counts, askedAt: state.askedAt, answeredAt: now }
          if (!state.likes.some((like) => like.page && overlaps(answer, like))) state.answers = []
          state.answers.push(answer)
          return
        }
        case 'shown':
          for (const side of SIDES) {
            for (const post of POSTS) judge(state, side, post, event.counts[side][post])
          }
          state.judgedAt = now
      }
    },
  },
})
