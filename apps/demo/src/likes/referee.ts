import { createListenerMiddleware, nanoid } from '@reduxjs/toolkit'
import { like } from './api'
import { POSTS, type Post } from './posts'
import type { RootState } from './reducer'
import { mistakes } from './scores'
import { shownLikes } from './slices'
import { writeThenUndo } from './writeThenUndo'

function read(root: RootState, post: Post) {
  const shown = writeThenUndo.selectors.selectValue(root, post)
  const right = shownLikes.selectors.selectValue(root, post)
  return { shown, right, drift: shown - right }
}

/** Notes each action after which write-then-undo has drifted, or undid a like and is wrong. */
export const referee = createListenerMiddleware()

referee.startListening.withTypes<RootState>()({
  predicate: (_, now, before) => now.writeThenUndo !== before.writeThenUndo,
  effect(action, { dispatch, getState, getOriginalState }) {
    const [now, before] = [getState(), getOriginalState()]
    for (const post of POSTS) {
      const { shown, right, drift } = read(now, post)
      const wasUndo = like.rejected.match(action) && action.meta.arg === post
      if (drift === 0 || (drift === read(before, post).drift && !wasUndo)) continue
      dispatch(mistakes.actions.prepend('latest', { id: nanoid(), post, shown, right, wasUndo }))
    }
  },
})
