import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { act, renderHook } from '@testing-library/react'
import { createContext } from 'react'
import { Provider, useSelector } from 'react-redux'
import { createAccumulatorSlice, createGroupSlice, createTallySlice, stats } from 'redux-tally'
import * as defaultHooks from 'redux-tally/react'
import { describe, expect, test, vi } from 'vitest'
import { createStore, mountHooks, range } from './support.js'

const votes = createTallySlice({ name: 'votes', initial: { a: 3, b: 2, c: 1 } })
const notes = createGroupSlice({ name: 'notes', depth: 2, initial: { a: { x: [1, 2, 3] } } })
const delays = createAccumulatorSlice({ name: 'delays', accumulator: stats() })
const custom = createContext(null)

describe.each([
  ['plainly', {}, defaultHooks],
  ['under StrictMode', { isStrict: true }, defaultHooks],
  ['with a custom context', { context: custom }, defaultHooks.createHooks(custom)],
])('%s', (_, options, hooks) => {
  const {
    useAccumulator,
    useActions,
    useGroup,
    useGroupRange,
    useKeys,
    useTally,
    useTop,
    useTotal,
  } = hooks

  function mountAll(store = createStore(votes, notes, delays)) {
    return mountHooks(
      store,
      {
        useA: () => useTally(votes, 'a'),
        useMissing: () => useTally(votes, 'z', -1),
        useVoteKeys: () => useKeys(votes),
        useVoteTotal: () => useTotal(votes),
        useLeaders: () => useTop(votes, 2),
        useVoteActions: () => useActions(votes),
        useNotes: () => useGroup(notes, ['a', 'x']),
        useNoNotes: () => useGroup(notes, ['a', 'y'], []),
        useWindow: () => useGroupRange(notes, ['a', 'x'], 0, 2),
        useLast: () => useGroupRange(notes, ['a', 'x'], -1),
        useNoteKeys: () => useKeys(notes, ['a']),
        useNoteTotal: () => useTotal(notes, 'a'),
        useNoteTop: () => useTop(notes, undefined, 'a'),
        useDelay: () => useAccumulator(delays, 'SFO', (key) => ({ key })),
      },
      options,
    )
  }

  test('each hook reads what its selector does', () => {
    expect(mountAll().results).toMatchObject({
      useA: 3,
      useMissing: -1,
      useVoteKeys: ['a', 'b', 'c'],
      useVoteTotal: 6,
      useLeaders: [
        ['a', 3],
        ['b', 2],
      ],
      useNotes: [1, 2, 3],
      useNoNotes: [],
      useWindow: [1, 2],
      useLast: [3],
      useNoteKeys: ['x'],
      useNoteTotal: 3,
      useNoteTop: [['x', 3]],
      useDelay: { key: 'SFO' },
    })
  })

  test('a component renders only when its own result changes', () => {
    const { rendersOn, results } = mountAll()
    expect(rendersOn(...range(10, () => ({ type: 'unrelated' })))).toEqual([])
    expect(rendersOn(votes.actions.increment('c'))).toEqual(['useVoteTotal'])
    expect(rendersOn(votes.actions.increment('a'))).toEqual(['useA', 'useVoteTotal', 'useLeaders'])
    expect(rendersOn(votes.actions.ensure('z'))).toEqual(['useMissing', 'useVoteKeys'])
    expect(rendersOn(notes.actions.append(['b', 'x'], 4))).toEqual([])
    expect(rendersOn(notes.actions.append(['a', 'x'], 4))).toEqual([
      'useNotes',
      'useLast',
      'useNoteTotal',
      'useNoteTop',
    ])
    expect(rendersOn(delays.actions.add('SFO', 5))).toEqual(['useDelay'])
    expect(results).toMatchObject({ useA: 4, useMissing: 0, useLast: [4], useDelay: { mean: 5 } })
  })

  test('inline paths and fallbacks give stable results, and no new subscription', () => {
    const store = createStore(votes, notes, delays)
    const subscribe = vi.spyOn(store, 'subscribe')
    const { results, rerender } = mountAll(store)
    const before = { ...results }
    subscribe.mockClear()
    rerender()
    for (const name in before) expect(results[name]).toBe(before[name])
    expect(subscribe).not.toHaveBeenCalled()
  })

  test('bound actions dispatch, and keep their type', () => {
    const { results } = mountAll()
    act(() => void results.useVoteActions.increment('a', 2))
    expect([results.useA, results.useVoteActions.increment.type]).toEqual([5, 'votes/increment'])
  })

  test('a changing key is followed, and the old one forgotten', () => {
    const { results, rerender, rendersOn } = mountHooks(
      createStore(votes),
      { useCount: ({ id = 'a' }) => useTally(votes, id) },
      options,
    )
    rerender({ id: '__proto__' })
    expect(results.useCount).toBe(0)
    expect(rendersOn(votes.actions.increment('a'))).toEqual([])
    expect(rendersOn(votes.actions.increment('__proto__'))).toEqual(['useCount'])
    expect(results.useCount).toBe(1)
  })

  test('two stores on one page stay apart', () => {
    const [first, second] = [mountAll(), mountAll()]
    first.rendersOn(votes.actions.increment('b', 5))
    expect(second.rendersOn(votes.actions.increment('c'))).toEqual(['useVoteTotal'])
    expect([first.results.useLeaders[0], second.results.useLeaders[0]]).toEqual([
      ['b', 7],
      ['a', 3],
    ])
  })

  test('a lazily injected slice reads at once, and then updates', () => {
    const reducer = combineSlices(notes)
    const store = configureStore({ reducer })
    const lazy = votes.injectInto(reducer)
    const { results, rendersOn } = mountHooks(
      store,
      { useCount: () => useTally(lazy, 'a') },
      options,
    )
    expect([results.useCount, rendersOn({ type: 'unrelated' })]).toEqual([3, []])
    rendersOn(lazy.actions.increment('a'))
    expect(results.useCount).toBe(4)
  })

  test('there is one subscription for each slice, and none after unmount', () => {
    const store = createStore(votes, notes, delays)
    const listeners = new Set()
    const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener))
    const { unmount } = mountAll({ ...store, subscribe } as any)
    expect(listeners.size).toBe(3 + 1) // The Provider has one too.
    unmount()
    expect(listeners.size).toBe(0)
  })

  test('a default or a fallback that differs on each call causes no loop', () => {
    let calls = 0
    const drafts = createGroupSlice({ name: 'drafts', default: () => [calls++] })
    const probes = Object.fromEntries(
      range(400, (n) => [
        n,
        function useDraft() {
          return useGroup(drafts, n)
        },
      ]),
    )
    const { results, rerender, rendersOn } = mountHooks(
      createStore(drafts),
      { ...probes, useOther: () => useGroup(drafts, 'x', () => [calls++]) },
      options,
    )
    const first = results[0]
    rerender()
    expect(results[0]).toBe(first)
    expect(rendersOn(drafts.actions.append(7, 'x'))).toEqual(['7'])
  })
})

test('a state that was rendered but never announced does not leave a stale count', async () => {
  const hits = createTallySlice({ name: 'hits', autoBatch: true })
  const store = createStore(hits)
  const { results, rerender, rendersOn } = mountHooks(store, {
    useCount: () => defaultHooks.useTally(hits, 'a'),
  })
  store.dispatch(hits.actions.increment('a'))
  rerender()
  expect(results.useCount).toBe(1)
  store.dispatch(hits.actions.remove('a'))
  rendersOn({ type: 'announce' })
  expect(results.useCount).toBe(0)
})

test("the selectors work in useSelector with none of react-redux's warnings", () => {
  const { rendersOn } = mountHooks(
    createStore(votes, notes, delays),
    Object.fromEntries(
      [
        ...[
          'selectKeys',
          'selectEntries',
          'selectPlain',
          'selectTop',
          'selectBottom',
          'selectElements',
        ].map((name) => [votes, name]),
        [notes, 'selectValue', ['no', 'such']],
        [notes, 'selectRange', ['a', 'x'], 0, 2],
        [notes, 'selectEntries', ['a', 'x']],
        [notes, 'selectPlain', 'none'],
        [delays, 'selectValue', 'none'],
      ].map(([slice, name, ...args]: any) => [
        `${slice.name} ${name}`,
        function useSelected() {
          return useSelector((root) => slice.selectors[name](root, ...args), {
            devModeChecks: { stabilityCheck: 'always', identityFunctionCheck: 'always' },
          })
        },
      ]),
    ),
  )
  expect(
    rendersOn(
      { type: 'unrelated' },
      delays.actions.add('other', 1),
      notes.actions.append(['b', 'x'], 1),
    ),
  ).toEqual([])
})

test('misuse is named', () => {
  const { useTally, useTop } = defaultHooks
  const wrapper = ({ children }) => (
    <Provider store={createStore(votes, delays)}>{children}</Provider>
  )
  expect(() => renderHook(() => useTally(votes, 'a'))).toThrow('<Provider>')
  expect(() => renderHook(() => useTally(votes, undefined), { wrapper })).toThrow('key must be')
  expect(() => renderHook(() => useTop(delays as any), { wrapper })).toThrow('has no selectTop')
  expect(() => renderHook(() => useTop(notes), { wrapper })).toThrow('no state at state.notes')
})
