import { ActionCreators, instrument } from '@redux-devtools/instrument'
import {
  autoBatchEnhancer,
  combineReducers,
  combineSlices,
  createListenerMiddleware,
} from '@reduxjs/toolkit'
import { persistReducer, persistStore } from 'redux-persist'
import {
  createGroupSlice,
  createOptimisticSlice,
  createTallySlice,
  createTallyView,
  watch,
} from 'redux-tally'
import undoable, { ActionCreators as Undo } from 'redux-undo'
import { describe, expect, test, vi } from 'vitest'
import { connect, createPair, createPeer, range, reloaded, send } from '../support/peers.js'

const votes = createTallySlice({ name: 'votes' })
const unrelated = { type: 'unrelated' }

describe.each(['root', 'slice'])('redux-persist around the %s', (around) => {
  function start(files, doc?) {
    const storage = {
      getItem: async (key) => files.get(key) ?? null,
      setItem: async (key, text) => void files.set(key, text),
      removeItem: async (key) => void files.delete(key),
    }
    const config = { key: 'app', storage }
    const reducer =
      around === 'root'
        ? persistReducer(config, combineReducers({ votes: votes.reducer }))
        : { votes: persistReducer(config, votes.reducer) }
    const peer = createPeer(votes, { reducer, doc })
    let persistor
    const loaded = new Promise(
      (resolve) => (persistor = persistStore(peer.store, null, resolve as any)),
    )
    return { ...peer, loaded, save: () => persistor.flush() }
  }

  test('saves what is synced, and what it brings back is never published', async () => {
    const files = new Map()
    const [a, b] = [start(files), createPeer(votes)]
    await a.loaded
    a.write.increment('x', 5)
    await a.save()
    b.write.increment('x')
    send(b, a)

    const again = start(new Map(files), reloaded(a.doc))
    await again.loaded
    expect(again.plain()).toEqual({ x: 5 })
    again.store.dispatch(unrelated)
    expect([again.plain(), again.updates]).toEqual([{ x: 6 }, []])

    again.write.increment('x')
    send(again, b)
    expect([b.plain(), again.errors]).toEqual([{ x: 7 }, []])
  })
})

test('with autoBatch, every write is published at once, and remote changes are batched too', () => {
  const batched = createTallySlice({ name: 'votes', autoBatch: true })
  const due: (() => void)[] = []
  const enhancers = (getDefault) =>
    getDefault({ autoBatch: false }).concat(
      autoBatchEnhancer({ type: 'callback', queueNotification: (notify) => due.push(notify) }),
    )
  const [a, b] = createPair(batched, undefined, { enhancers })
  connect(a, b)
  const listener = vi.fn()
  watch(b.store, batched, 'x', listener)
  range(10, () => a.write.increment('x'))
  expect([b.plain(), listener.mock.calls.length]).toEqual([{ x: 10 }, 0])
  due.forEach((notify) => notify())
  expect(listener).toHaveBeenCalledOnce()
})

test('a remote change wakes only the watchers of its keys', () => {
  const [a, b] = createPair(votes, ({ incrementMany }) => incrementMany(range(100)))
  const woken: number[] = []
  for (const key of range(100)) watch(b.store, votes, key, () => woken.push(key))
  a.write.increment(7)
  send(a, b)
  expect(woken).toEqual([7])
})

test('a view of a synced slice follows remote changes, and cannot be synced itself', () => {
  const board = createGroupSlice({ name: 'board' })
  const by = vi.fn((_card, column) => column)
  const sizes = createTallyView({ name: 'sizes', from: board, by })
  const [a, b] = createPair(board, ({ merge }) =>
    merge({ todo: [1, 2], doing: [3], later: range(50) }),
  )
  const read = () => sizes.selectors.selectPlain(b.store.getState())
  expect(read()).toEqual({ todo: 2, doing: 1, later: 50 })
  by.mockClear()
  a.write.move('todo', 1, 'doing')
  send(a, b)
  expect([read(), by.mock.calls]).toEqual([{ todo: 1, doing: 2, later: 50 }, [[1, 'doing']]])
  expect(() => b.sync.startSyncing(b.doc, [sizes as any])).toThrow('sync the slice that it reads')
})

test('an optimistic slice over a synced one follows remote changes, and publishes nothing', () => {
  const shown = createOptimisticSlice({ name: 'shown', over: votes })
  const [a, b] = createPair(votes, undefined, { reducer: combineSlices(votes, shown) })
  const read = () => shown.selectors.selectValue(a.store.getState(), 'x')
  connect(a, b)
  a.store.subscribe(read)
  a.store.dispatch(shown.actions.begin('request', votes.actions.increment('x', 10)))
  b.write.increment('x')
  expect([read(), a.updates]).toEqual([11, []])
  a.write.increment('x')
  expect([read(), b.plain()]).toEqual([12, { x: 2 }])
})

test('an undo is not published, and the next action takes it back', () => {
  const slice = createTallySlice({ name: 'votes', selectState: (root: any) => root.present })
  const [a, b] = createPair(slice, undefined, { reducer: undoable(slice.reducer) })
  connect(a, b)
  a.write.increment('x')
  a.store.dispatch(Undo.undo())
  expect([a.plain(), b.plain()]).toEqual([{}, { x: 1 }])
  a.write.increment('x')
  expect([a.plain(), b.plain()]).toEqual([{ x: 2 }, { x: 2 }])
})

describe('DevTools', () => {
  const tags = createGroupSlice({ name: 'tags', unique: true })

  /** A has counted 1, heard of B's 10, and counted 100. */
  function played(before = []) {
    const enhancers = (getDefault) => getDefault().concat(instrument())
    const [a, b] = [createPeer([votes, tags], { enhancers, before }), createPeer([votes, tags])]
    connect(a, b)
    a.write.increment('x', 1)
    b.write.increment('x', 10)
    a.write.increment('x', 100)
    const history = a.store.liftedStore
    const toEnd = () =>
      history.dispatch(ActionCreators.jumpToState(history.getState().computedStates.length - 1))
    return { a, b, history, toEnd }
  }

  test.each([
    ['a jump', ActionCreators.jumpToState(1), 1],
    ['a skip', ActionCreators.toggleAction(3), 11],
    ['a reorder', ActionCreators.reorderAction(3, 2), 11],
    ['a reset', ActionCreators.reset(), 0],
    ['a commit', ActionCreators.commit(), 111],
  ])('%s publishes nothing, and the next action brings the document back', (_, command, shown) => {
    const { a, b, history, toEnd } = played()
    const [updates, remote] = [a.updates.length, a.remote.length]
    history.dispatch(command)
    expect([a.read.selectValue('x'), a.remote.length]).toEqual([shown, remote])
    range(5, () => a.store.dispatch(unrelated))
    toEnd()
    expect([a.plain(), b.plain(), a.updates.length]).toEqual([{ x: 111 }, { x: 111 }, updates])
    expect(a.remote.length - remote).toBeLessThanOrEqual(1)
  })

  test('a replay gives the same states, with or without sync, and publishes nothing', () => {
    const { a, b, history } = played()
    b.store.dispatch(tags.actions.append('k', 1, 2))
    b.store.dispatch(tags.actions.move('k', 1, 'k'))
    const states = () => history.getState().computedStates.map(({ state }) => state)
    const [before, updates] = [states(), a.updates.length]
    const replay = () => range(2, () => history.dispatch(ActionCreators.toggleAction(1)))
    replay()
    expect([states(), a.updates.length]).toEqual([before, updates])
    a.stop()
    replay()
    expect(states()).toEqual(before)
  })

  test('a skip before a remote splice leaves a valid group', () => {
    const { a, b, history } = played()
    b.store.dispatch(tags.actions.append('k', 1, 2))
    b.store.dispatch(tags.actions.discard('k', 2))
    b.store.dispatch(tags.actions.append('k', 2))
    history.dispatch(ActionCreators.toggleAction(5))
    expect(tags.selectors.selectValue(a.store.getState(), 'k')).toEqual([1, 2])
  })

  test('while it shows the past, writes and remote changes go to the end of its history', () => {
    const { a, b, history, toEnd } = played()
    history.dispatch(ActionCreators.jumpToState(1))
    b.write.increment('x', 1000)
    a.write.increment('x', 10_000)
    b.write.increment('x', 100_000)
    expect(a.plain()).toEqual({ x: 1 })
    toEnd()
    expect([a.plain(), b.plain()]).toEqual([{ x: 111_111 }, { x: 111_111 }])
  })

  test('a listener that answers each remote change does not loop while it shows the past', async () => {
    const listeners = createListenerMiddleware()
    const { a, history } = played([listeners.middleware])
    const effect = vi.fn(async (_, api) => {
      await Promise.resolve()
      if (effect.mock.calls.length < 50) api.dispatch(unrelated)
    })
    listeners.startListening({ type: 'votes/synced', effect })
    history.dispatch(ActionCreators.jumpToState(1))
    a.store.dispatch(unrelated)
    await new Promise((resolve) => setTimeout(resolve))
    expect(effect).toHaveBeenCalledOnce()
  })

  test('what a lock kept out comes in once it is lifted', () => {
    const { a, b, history } = played()
    history.dispatch(ActionCreators.lockChanges(true))
    b.write.increment('x', 1000)
    a.write.increment('x', 5)
    history.dispatch(ActionCreators.lockChanges(false))
    a.store.dispatch(unrelated)
    expect([a.plain(), b.plain()]).toEqual([{ x: 1111 }, { x: 1111 }])
  })
})
