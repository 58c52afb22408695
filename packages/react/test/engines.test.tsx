// The hooks over lite and over the full entry.

import { configureStore } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import * as hooks from 'redux-tally/react'
import { describe, expect, test, vi } from 'vitest'
import { createStore, mountHooks, range } from './support.js'

describe.each([
  ['lite', lite],
  ['full', full],
])('%s', (_, { createTallySlice, createGroupSlice, createOptimisticSlice }: any) => {
  const votes = createTallySlice({ name: 'votes', initial: { cats: 3, dogs: 1 } })
  const notes = createGroupSlice({ name: 'notes' })
  const shown = createOptimisticSlice({ name: 'shown', over: votes })
  const { increment, remove } = votes.actions

  const readsOf = (slice) => ({
    cats: () => hooks.useTally(slice, 'cats'),
    dogs: () => hooks.useAccumulator(slice, 'dogs', null),
    skipped: () => hooks.useTally(slice, full.skipToken),
    keys: () => hooks.useKeys(slice),
    entries: () => hooks.useEntries(slice),
    total: () => hooks.useTotal(slice),
    top: () => hooks.useTop(slice, 1),
  })

  test.each([
    ['a slice', votes, (action) => action],
    ['an optimistic slice', shown, (action) => shown.actions.begin(JSON.stringify(action), action)],
  ])('each hook over %s renders only for its own result', (_, slice, toAction) => {
    const { results, rendersOn } = mountHooks(createStore(votes, shown), readsOf(slice), {
      isStrict: true,
    })
    expect(rendersOn(toAction(increment('dogs')))).toEqual(['dogs', 'entries', 'total'])
    expect(rendersOn(toAction(increment('cats')))).toEqual(['cats', 'entries', 'total', 'top'])
    expect(rendersOn(toAction(remove('dogs')))).toEqual(['dogs', 'keys', 'entries', 'total'])
    expect(results).toEqual({
      cats: 4,
      dogs: null,
      skipped: 0,
      keys: ['cats'],
      entries: [['cats', 4]],
      total: 4,
      top: [['cats', 4]],
    })
  })

  test.each(['slice', 'optimistic slice'])(
    'in a deep %s, each hook renders only for its own prefix',
    (sort) => {
      const deep = createTallySlice({
        name: 'deep',
        depth: 2,
        initial: { a: { x: 1 }, b: { x: 5 } },
      })
      const over = createOptimisticSlice({ name: 'over', over: deep })
      const slice = sort === 'slice' ? deep : over
      const { results, rendersOn } = mountHooks(
        createStore(deep, over),
        {
          cell: () => hooks.useTally(slice, ['a', 'x']),
          skipped: () => hooks.useTally(slice, ['a', full.skipToken]),
          sites: () => hooks.useKeys(slice),
          posts: () => hooks.useKeys(slice, 'a'),
          total: () => hooks.useTotal(slice, 'a'),
          entries: () => hooks.useEntries(slice, 'b'),
          top: () => hooks.useTop(slice, 1),
        },
        { isStrict: true },
      )
      const write = (verb, path) => {
        const action = deep.actions[verb](path)
        return rendersOn(slice === deep ? action : over.actions.begin(verb + path, action))
      }
      expect(write('increment', ['a', 'x'])).toEqual(['cell', 'total'])
      expect(write('increment', ['a', 'y'])).toEqual(['posts', 'total'])
      expect(write('remove', ['b', 'x'])).toEqual(['sites', 'entries', 'top'])
      expect(results).toEqual({
        cell: 2,
        skipped: 0,
        sites: ['a'],
        posts: ['x', 'y'],
        total: 3,
        entries: [],
        top: [['a', 3]],
      })
    },
  )

  test('useGroup reads what useActions writes', () => {
    const { results, rendersOn } = mountHooks(createStore(notes), {
      a: () => hooks.useGroup(notes, 'a'),
      b: () => hooks.useGroup(notes, 'b'),
      actions: () => hooks.useActions(notes),
    })
    act(() => void results.actions.append('a', 'x'))
    expect(rendersOn(notes.actions.append('a', 'y'))).toEqual(['a'])
    expect([results.a, results.b]).toEqual([['x', 'y'], []])
  })

  test('among 1,000 cells, an increment renders one, and so does a pending like', () => {
    const cells = Object.fromEntries(
      range(1000, (n) => [`k${n}`, () => hooks.useTally(n % 2 ? shown : votes, `k${n}`)]),
    )
    const { rendersOn } = mountHooks(createStore(votes, shown), cells)
    expect(rendersOn(increment('k500'))).toEqual(['k500'])
    expect(rendersOn(shown.actions.begin('1', increment('k7')))).toEqual(['k7'])
    expect(rendersOn(shown.actions.begin('2', increment('k9')))).toEqual(['k9'])
    expect(rendersOn(shown.actions.settle('1'))).toEqual(['k7'])
  })

  test('a pending write that no longer applies breaks no render, even if onError throws', () => {
    const onError = vi.fn(() => {
      throw new Error('mine')
    })
    const logError = vi.spyOn(console, 'error').mockImplementation(() => {})
    const fragile = createOptimisticSlice({ name: 'fragile', over: votes, onError })
    const store = createStore(votes, fragile)
    store.dispatch(fragile.actions.begin('1', increment('cats', 1e308)))
    store.dispatch(votes.actions.set('cats', 1e308))
    const { results } = mountHooks(store, readsOf(fragile))
    expect([results.cats, onError.mock.calls.length, logError.mock.calls.length]).toEqual([
      1e308, 1, 1,
    ])
  })

  test('a page rendered on a server hydrates, and then follows the store', async () => {
    const Count = () => <b>{hooks.useTally(votes, 'cats')}</b>
    const saved = JSON.parse(JSON.stringify({ votes: votes.getInitialState({ cats: 7 }) }))
    const [server, client] = range(2, () =>
      configureStore({ reducer: { votes: votes.reducer }, preloadedState: saved }),
    )
    const app = (store) => (
      <Provider store={store} serverState={saved}>
        <Count />
      </Provider>
    )
    const container = document.createElement('div')
    container.innerHTML = renderToString(app(server))
    expect(container.textContent).toBe('7')
    client.dispatch(increment('cats'))
    const root = await act(() => hydrateRoot(container, app(client)))
    expect(container.textContent).toBe('8')
    act(() => root.unmount())
  })
})
