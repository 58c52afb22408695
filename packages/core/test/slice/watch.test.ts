import {
  autoBatchEnhancer,
  configureStore,
  legacy_createStore as createStore,
} from '@reduxjs/toolkit'
import { createTallySlice, watch } from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { mount, refusal } from '../support/harness.js'

const votes = createTallySlice({ name: 'votes', autoBatch: true })
const plain = createTallySlice({ name: 'votes' })

test('watchers share one store subscription, which ends with the last of them', () => {
  const { store, write } = mount(plain)
  const unsubscribe = vi.fn()
  const subscribe = vi.fn((listener) => unsubscribe.mockImplementation(store.subscribe(listener)))
  const watched = { getState: store.getState, subscribe }
  const listener = vi.fn()
  const stops = ['a', 'a', 'b'].map((key) => watch(watched, plain, key, listener))

  stops[0]()
  stops[0]()
  write.increment('a')
  expect([
    listener.mock.calls.length,
    subscribe.mock.calls.length,
    unsubscribe.mock.calls.length,
  ]).toEqual([1, 1, 0])
  stops.forEach((stop) => stop())
  expect(unsubscribe).toHaveBeenCalledOnce()

  write.increment('a')
  watch(watched, plain, 'a', listener)
  write.increment('b')
  expect(listener).toHaveBeenCalledOnce()
})

test('a change of order alone concerns the whole slice, but not the key', () => {
  const { store, write } = mount(plain, { a: 1, b: 1 })
  const fired = []
  watch(store, plain, [], () => fired.push('all'))
  watch(store, plain, 'a', () => fired.push('a'))
  write.setAll({ b: 1, a: 1 })
  expect(fired).toEqual(['all'])
})

test('a listener may dispatch, stop another, or throw, and the rest are still told', () => {
  const { store, write } = mount(plain)
  const fired = []
  watch(store, plain, 'a', () => stop())
  const stop = watch(store, plain, 'a', () => fired.push('stopped'))
  watch(store, plain, 'a', () => write.increment('b'))
  watch(store, plain, 'b', () => fired.push('b'))
  watch(store, plain, 'c', () => {
    throw new Error('mine')
  })
  watch(store, plain, 'c', () => fired.push('c'))
  write.increment('a')
  expect(() => write.increment('c')).toThrow('mine')
  expect(fired).toEqual(['b', 'c'])
})

test('under batched notifications each watcher is told of changes since it began', () => {
  const queued = []
  const store = configureStore({
    reducer: { votes: votes.reducer },
    enhancers: (getDefault) =>
      getDefault({ autoBatch: false }).concat(
        autoBatchEnhancer({ type: 'callback', queueNotification: (notify) => queued.push(notify) }),
      ),
  })
  const fired = []
  watch(store, votes, 'b', () => fired.push('early b'))
  store.dispatch(votes.actions.incrementMany(['a', 'b']))
  watch(store, votes, 'a', () => fired.push('late a'))
  watch(store, votes, 'b', () => fired.push('late b'))
  store.dispatch(votes.actions.remove('a'))
  expect(fired).toEqual([])
  queued.shift()()
  expect(fired).toEqual(['early b', 'late a'])
})

test('a state that becomes unreadable is announced, and does not fail the dispatch', () => {
  const store = createStore((root, action: any) => action.root ?? root, {
    votes: plain.getInitialState(),
  })
  const listener = vi.fn()
  watch(store, plain, 'a', listener)
  store.dispatch({ type: 'break', root: {} })
  refusal(() => watch(store, plain, 'a', listener), 'NOT_MOUNTED')
  store.dispatch({ type: 'mend', root: { votes: { a: 1 } } })
  expect(listener).toHaveBeenCalledTimes(2)
})
