import { skipToken as querySkipToken } from '@reduxjs/toolkit/query'
import { createContext } from 'react'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  max,
  skipToken,
} from 'redux-tally'
import * as defaultHooks from 'redux-tally/react'
import { describe, expect, test, vi } from 'vitest'
import { createStore, mountHooks } from './support.js'

const unread = createTallySlice({ name: 'unread', initial: { a: 4 } })
const notes = createGroupSlice({ name: 'notes', depth: 2, initial: { a: { a: [1, 2] } } })
const best = createAccumulatorSlice({ name: 'best', accumulator: max(), initial: { a: 9 } })
const custom = createContext(null)

const SKIPPED = {
  tally: 0,
  fallback: -1,
  computed: 0,
  group: [],
  value: undefined,
  keys: [],
  total: 0,
  top: [],
  rank: undefined,
  ranking: [],
  range: [],
}
const LOADED = {
  tally: 4,
  fallback: 4,
  computed: 4,
  group: [1, 2],
  value: 9,
  keys: ['a'],
  total: 2,
  top: [['a', 2]],
  rank: { rank: 1, index: 0 },
  ranking: [['a', 2]],
  range: [2],
}

describe.each([
  ['plainly', {}, defaultHooks, skipToken],
  ["under StrictMode, with RTK Query's token", { isStrict: true }, defaultHooks, querySkipToken],
  ['with a custom context', { context: custom }, defaultHooks.createHooks(custom), skipToken],
])('%s', (_, options, hooks: any, token) => {
  const ofKey = vi.fn()
  const writes = [
    unread.actions.increment('a'),
    notes.actions.append(['a', 'a'], 3),
    notes.actions.append(['a', 'b'], 1, 2, 3, 4),
    best.actions.add('a', 10),
  ]

  function mountAll() {
    const store = createStore(unread, notes, best)
    const subscribe = store.subscribe
    const listeners = new Set()
    store.subscribe = (listener) => {
      const unsubscribe = subscribe(listener)
      listeners.add(unsubscribe)
      return () => void (listeners.delete(unsubscribe), unsubscribe())
    }
    // The <Provider> has a subscription of its own.
    const bare = mountHooks(store, {}, options)
    const ofProvider = listeners.size
    bare.unmount()
    const mounted = mountHooks(
      store,
      {
        tally: ({ id = token }) => hooks.useTally(unread, id),
        fallback: ({ id = token }) => hooks.useTally(unread, id, -1),
        computed: ({ id = token }) => hooks.useTally(unread, id, ofKey),
        group: ({ id = token }) => hooks.useGroup(notes, ['a', id]),
        value: ({ id = token }) => hooks.useAccumulator(best, id),
        keys: ({ id = token }) => hooks.useKeys(notes, id),
        total: ({ id = token }) => hooks.useTotal(notes, id),
        top: ({ id = token }) => hooks.useTop(notes, 1, [id]),
        rank: ({ id = token }) => hooks.useRank(notes, ['a', id]),
        ranking: ({ id = token }) => hooks.useRanking(notes, 0, 1, id),
        range: ({ id = token }) => hooks.useGroupRange(notes, [id, 'a'], -1),
      },
      options,
    )
    return { ...mounted, subscriptions: () => listeners.size - ofProvider }
  }

  test('a skipped hook reads as a missing key, subscribes to nothing and never renders', () => {
    const { results, rendersOn, subscriptions } = mountAll()
    expect(results).toStrictEqual(SKIPPED)
    expect(subscriptions()).toBe(0)
    expect(rendersOn(...writes)).toEqual([])
    expect(ofKey).not.toHaveBeenCalled()
  })

  test('it follows its key once that is known, and lets go when it is skipped again', () => {
    const { results, rerender, rendersOn, subscriptions } = mountAll()
    rerender({ id: 'a' })
    expect(results).toEqual(LOADED)
    expect(subscriptions()).toBe(3)
    expect(rendersOn(...writes).sort()).toEqual(Object.keys(LOADED).sort())
    rerender()
    expect(results).toStrictEqual(SKIPPED)
    expect(subscriptions()).toBe(0)
  })
})
