// What is lite's own: its state is an ordinary object.

import { readFileSync } from 'node:fs'
import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { persistReducer } from 'redux-persist'
import level2 from 'redux-persist/es/stateReconciler/autoMergeLevel2'
import * as full from 'redux-tally'
import { createGroupSlice, createTallySlice } from 'redux-tally/lite'
import undoable, { ActionCreators } from 'redux-undo'
import { describe, expect, test, vi } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { mount, range, refusal, viaJson } from '../support/harness.js'
import { createDisk, startPersisted } from '../support/persist.js'

const votes = createTallySlice({ name: 'votes' })
const { increment } = votes.actions
const comments = createTallySlice({ name: 'votes', depth: 2 })

test('the state is the object that one would have written by hand', () => {
  const { write, read, state } = mount(votes)
  write.incrementMany(['cats', 10, 'cats', 9])
  expect(JSON.stringify(state())).toBe('{"9":1,"10":1,"cats":2}')
  expect(Object.getPrototypeOf(state())).toBe(Object.prototype)
  expect(Reflect.ownKeys(state())).toEqual(read.selectKeys())
  expect(read.selectPlain()).toBe(state())
})

test('with depth, the state is nested objects, and an emptied branch goes', () => {
  const { write, state } = mount(comments)
  write.increment([7, 'p1'])
  expect(state()).toStrictEqual({ 7: { p1: 1 } })
  write.remove([7, 'p1'])
  expect(state()).toStrictEqual({})
})

test.each([
  ['increment', ({ increment }) => increment(['a', 'x', 'm'])],
  ['incrementMany', ({ incrementMany }) => incrementMany([['a', 'x', 'm']])],
  ['setMany', ({ setMany }) => setMany({ a: { x: { m: 2 }, y: { m: 1 } }, b: { x: { m: 1 } } })],
  ['batch', ({ batch, increment }) => batch([increment(['a', 'x', 'm'])])],
])('%s copies only its path, and freezes it', (_, toAction) => {
  const { reducer, actions, getInitialState } = createTallySlice({ name: 's', depth: 3 })
  const before = getInitialState({ a: { x: { m: 1 }, y: { m: 1 } }, b: { x: { m: 1 } } })
  const after = reducer(before, toAction(actions))
  expect([before.a.x.m, after.a.x.m]).toEqual([1, 2])
  expect(after.b).toBe(before.b)
  expect(after.a.y).toBe(before.a.y)
  expect([after, after.a, after.a.x].map(Object.isFrozen)).toEqual([true, true, true])
})

test('to remove many keys of a branch, it counts them once', () => {
  const paths = range(50, (n) => ['a', `k${n}`]) as any
  const state = comments.getInitialState(paths.map((path) => [path, 1]))
  const action = comments.actions.removeMany(paths)
  const keys = vi.spyOn(Object, 'keys')
  const next = comments.reducer(state, action)
  const calls = keys.mock.calls.length
  keys.mockRestore()
  expect([next, calls]).toEqual([{}, 1])
})

test('a path in a flat slice is told of depth', () => {
  refusal(() => increment(['a', 'b'] as any), 'INVALID_KEY', 'needs the depth option')
})

test('preloaded state stays as it is until a write, which keeps what the options would not', () => {
  const preloaded = { low: -5, cats: 1 }
  const { write, read, state } = mount(createTallySlice({ name: 's', min: 0 }), preloaded)
  write.increment('cats', 0)
  expect(read.selectValue('low')).toBe(-5)
  expect(state()).toBe(preloaded)
  write.increment('cats')
  expect([state(), preloaded]).toEqual([
    { low: -5, cats: 2 },
    { low: -5, cats: 1 },
  ])
})

test('a preloaded group meets unique and sortComparer at its own next write', () => {
  const slice = createGroupSlice({
    name: 's',
    unique: true,
    sortComparer: (a: any, b: any) => a - b,
  })
  const { write, state } = mount(slice, { a: [3, 1, 3], b: [2, 2] })
  write.append('a', 2)
  expect(state()).toEqual({ a: [1, 2, 3], b: [2, 2] })
})

describe.each(ENGINES)('the %s entry', (_, engine) => {
  test.each([
    ['tally', 'createTallySlice'],
    ['group', 'createGroupSlice'],
  ])('opens the saved lite %s whole', (name, factory) => {
    const saved = JSON.parse(
      readFileSync(new URL(`../fixtures/lite/${name}.json`, import.meta.url), 'utf8'),
    )
    const { write, read } = mount(engine[factory]({ name: 's' }), saved)
    write.ensure('more')
    expect(read.selectEntries().slice(0, -1)).toEqual(Object.entries(saved))
  })
})

test.each([
  ['incrementMany', ({ incrementMany }, keys) => incrementMany(keys)],
  ['setMany', ({ setMany }, keys) => setMany(keys.map((key) => [key, 5]))],
  ['removeMany', ({ removeMany }, keys) => removeMany(keys)],
  ['batch', ({ batch }, keys) => batch(keys.map((key) => increment(key)))],
])('%s does not copy the object for each key', (_, toAction) => {
  const keys = range(50, (n) => `k${n}`)
  const state = votes.getInitialState(keys.map((key) => [key, 1]) as any)
  const action = toAction(votes.actions, keys)
  // A copy either comes from `fromEntries`, or is asked this by the next write.
  const spies = [vi.spyOn(Object, 'fromEntries'), vi.spyOn(Object, 'isExtensible')]
  const next = votes.reducer(state, action)
  const seen = [...spies[0].mock.results.map(({ value }) => value), ...spies[1].mock.calls.flat()]
  for (const spy of spies) spy.mockRestore()
  const copies = [...new Set(seen)].filter((object) => object !== state)
  expect(copies.length).toBeLessThanOrEqual(2)
  expect(copies).toContain(next)
})

test.each([
  ['any depth', 'INVALID_OPTION', () => createTallySlice({ name: 's', depth: 'any' } as any)],
  [
    'groups of any depth',
    'INVALID_OPTION',
    () => createGroupSlice({ name: 's', depth: 'any' } as any),
  ],
  ['decimals', 'INVALID_OPTION', () => createTallySlice({ name: 's', decimals: 2 } as any)],
  [
    'validate',
    'INVALID_OPTION',
    () => createGroupSlice({ name: 's', validate: () => true } as any),
  ],
  ['a rank', 'INVALID_OPTION', () => mount(votes).read.selectRank('a')],
  ['a ranking', 'INVALID_OPTION', () => mount(votes).read.selectRanking(0, 5)],
  ['a full state', 'INVALID_STATE', () => mount(votes, fullState()).read.selectSize()],
  ['a full state as a source', 'INVALID_STATE', () => votes.getInitialState(fullState())],
])('asked for %s, it names the full entry', (_, code, run) => {
  refusal(run, code, /full entry.* redux-tally/)
})

function fullState() {
  return full.createTallySlice({ name: 'votes' }).getInitialState({ cats: 1 })
}

test('devToolsOptions lists its actions, and leaves its state as it is', () => {
  const other = full.createTallySlice({ name: 'other', initial: { a: 1 } })
  const { stateSanitizer, actionCreators } = full.devToolsOptions(votes, other, { plain: true })
  const root = { votes: votes.getInitialState({ cats: 3 }), other: other.getInitialState() }
  expect(stateSanitizer(root)).toEqual({ votes: { cats: 3 }, other: { a: 1 } })
  expect(stateSanitizer(root).votes).toBe(root.votes)
  expect(actionCreators['votes/increment']('cats')).toEqual(increment('cats'))
})

test('DevTools shows nested state as it is, and its dispatcher takes a path', () => {
  const { stateSanitizer, actionCreators } = full.devToolsOptions(comments, { plain: true })
  const action = actionCreators['votes/increment'](['a', 'x'])
  const root = { votes: comments.reducer(undefined, action) }
  expect(stateSanitizer(root)).toBe(root)
  expect(root.votes).toEqual({ a: { x: 1 } })
})

test('redux-undo steps through its states', () => {
  const slice = createTallySlice({ name: 'votes', selectState: (root: any) => root.present })
  const store = configureStore({ reducer: undoable(slice.reducer) })
  const totals = [
    increment('a'),
    increment('b', 2),
    ActionCreators.undo(),
    ActionCreators.redo(),
  ].map((action) => store.dispatch(action as any) && slice.selectors.selectTotal(store.getState()))
  expect(totals).toEqual([1, 3, 1, 3])
})

describe.each([
  ['the root', (config, reducer) => persistReducer(config, combineReducers({ votes: reducer }))],
  [
    'the root, at level 2',
    (config, reducer) =>
      persistReducer({ ...config, stateReconciler: level2 }, combineReducers({ votes: reducer })),
  ],
  ['the slice', (config, reducer) => ({ votes: persistReducer(config, reducer) })],
])('under redux-persist around %s', (_, persisted) => {
  async function open(slice, storage) {
    const app = startPersisted(persisted({ key: 'app', storage }, slice.reducer))
    await app.loaded
    return { ...app, entries: () => slice.selectors.selectEntries(app.store.getState()) }
  }

  test('the counts come back, and _persist is no key', async () => {
    const storage = createDisk()
    const first = await open(votes, storage)
    for (const action of [increment('cats'), increment('dogs'), votes.actions.remove('dogs')]) {
      first.store.dispatch(action)
    }
    await first.save()
    const second = await open(votes, storage)
    second.store.dispatch(increment('cats'))
    expect(second.entries()).toEqual([['cats', 2]])
    expect(votes.selectors.selectPlain(second.store.getState())).toEqual({ cats: 2 })
  })

  test('nested counts come back, and a branch stays the same object while others change', async () => {
    const storage = createDisk()
    const { setAll, increment } = comments.actions
    const first = await open(comments, storage)
    first.store.dispatch(setAll({ a: { ['__proto__']: 1 }, b: { x: 2 } }))
    await first.save()
    const { store, entries } = await open(comments, storage)
    const branch = () => comments.selectors.selectPlain(store.getState(), 'a')
    const before = branch()
    for (const action of [increment(['b', 'x']), { type: 'other' }, increment(['b', 'x'])]) {
      store.dispatch(action)
      expect(branch()).toBe(before)
    }
    expect(entries()).toEqual([
      [['a', '__proto__'], 1],
      [['b', 'x'], 4],
    ])
  })

  test('blanks at two levels are reported once', async () => {
    const onError = vi.fn()
    const storage = createDisk()
    const config = { key: 'app', storage }
    const first = startPersisted(persisted(config, (state = {}, action) => action.state ?? state))
    await first.loaded
    first.store.dispatch({ type: 'load', state: { a: { x: 1, y: null }, b: null } })
    await first.save()
    const slice = createTallySlice({ name: 'votes', depth: 2, onError })
    const { store, entries } = await open(slice, storage)
    for (const type of ['one', 'two', 'three']) {
      store.dispatch({ type })
      expect(entries()).toEqual([[['a', 'x'], 1]])
    }
    expect(onError).toHaveBeenCalledOnce()
  })

  test('a branch called __proto__ breaks no read of the others', async () => {
    const { store, entries } = await open(comments, createDisk())
    store.dispatch(comments.actions.setAll({ a: { x: 1 }, ['__proto__']: { constructor: 2 } }))
    expect(entries()[0]).toEqual([['a', 'x'], 1])
  })

  test('a group called __proto__ breaks no read of the others', async () => {
    const slice = createGroupSlice({ name: 'votes' })
    const storage = createDisk()
    const first = await open(slice, storage)
    first.store.dispatch(
      slice.actions.setAll([
        ['a', [1]],
        ['__proto__', [2]],
      ]),
    )
    expect(first.entries()[0]).toEqual(['a', [1]])
    await first.save()
    expect(viaJson((await open(slice, storage)).entries()[0])).toEqual(['a', [1]])
  })
})
