import { configureStore } from '@reduxjs/toolkit'
import { createTallySlice } from 'redux-tally'
import undoable, { ActionCreators } from 'redux-undo'
import { expect, test } from 'vitest'

test('under redux-undo a batch is one step, and a no-op is none', () => {
  const votes = createTallySlice({ name: 'votes', selectState: (root: any) => root.votes.present })
  const store = configureStore({ reducer: { votes: undoable(votes.reducer) } })
  const { increment, remove, batch } = votes.actions
  const after = (action) => (store.dispatch(action), votes.selectors.selectPlain(store.getState()))

  after(increment('a'))
  after(batch([increment('a'), increment('b')]))
  after(remove('absent'))
  after(increment('a', 0))
  after({ type: 'unrelated' })

  expect(after(ActionCreators.undo())).toEqual({ a: 1 })
  expect(after(ActionCreators.undo())).toEqual({})
  expect(after(ActionCreators.jump(2))).toEqual({ a: 2, b: 1 })
})
