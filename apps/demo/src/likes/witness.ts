import type { Middleware } from '@reduxjs/toolkit'
import { api } from './api'
import { POSTS, type Counts } from './posts'
import type { PageEvent } from './referee'
import { likes } from './slice'

const { getLikes, like } = api.endpoints

function toEvent(action: unknown): PageEvent | undefined {
  if (getLikes.matchPending(action)) return { type: 'asked' }
  if (getLikes.matchFulfilled(action)) return { type: 'answered', counts: action.payload }
  if (like.matchPending(action)) return { type: 'liked', ...action.meta.arg.originalArgs }
  if (like.matchFulfilled(action)) return { type: 'succeeded', ...action.meta.arg.originalArgs }
  if (like.matchRejected(action)) return { type: 'failed', ...action.meta.arg.originalArgs }
  return undefined
}

/** Tells the referee of each request, and then of what both sides show. */
export const witness =
  (tell: (event: PageEvent) => void): Middleware =>
  ({ getState }) => {
    function look(): void {
      const root = getState()
      const recipe = getLikes.select()(root).data
      const entries = POSTS.map((post) => [post, likes.selectors.selectValue(root, post)])
      const slice = Object.fromEntries(entries) as Counts
      if (recipe) tell({ type: 'shown', counts: { slice, recipe } })
    }

    return (next) => (action) => {
      const event = toEvent(action)
      if (event) {
        tell(event)
        // The recipe undoes a moment later, before anything is drawn.
        setTimeout(look)
      }
      return next(action)
    }
  }
