import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { afterEach, expect, test, vi } from 'vitest'
import { range } from '../support/harness.js'

afterEach(() => vi.restoreAllMocks())

test('the default middleware has no warning for a slice in ordinary use', () => {
  const logs = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')]
  // With the clock stopped, only a warning about the state or an action can appear.
  vi.spyOn(Date, 'now').mockReturnValue(0)
  const votes = createTallySlice({ name: 'votes' })
  const notes = createGroupSlice({ name: 'notes', unique: true })
  const store = configureStore({ reducer: combineSlices(votes, notes) })
  store.dispatch(votes.actions.merge(new Map(range(1000, (n) => [n, 1]))))
  store.dispatch(notes.actions.extend('a', new Set(range(1000))))
  store.dispatch(votes.actions.increment(1))
  for (const log of logs) expect(log).not.toHaveBeenCalled()
})

test('a small state is frozen throughout, and a large one below its top', () => {
  const votes = createTallySlice({ name: 'votes' })
  const openNodes = (node) =>
    typeof node === 'object'
      ? Object.values(node).reduce(
          (sum: number, part) => sum + openNodes(part),
          Number(!Object.isFrozen(node)),
        )
      : 0
  expect(openNodes(votes.getInitialState({ a: 1 }))).toBe(0)
  expect(openNodes(votes.getInitialState(range(10_000, (n) => [n, 1])))).toBe(4)
})
