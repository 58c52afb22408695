import { combineReducers, createAction } from '@reduxjs/toolkit'
import { persistReducer } from 'redux-persist'
import { createAccumulatorSlice, createGroupSlice, createTallySlice, max, stats } from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { mount, range, refusal, viaJson } from '../support/harness.js'
import { createDisk, startPersisted } from '../support/persist.js'

const BLANKS = [null, undefined, NaN]
const reportsOf = (onError) => onError.mock.calls.map(([{ code, message }]) => `${code} ${message}`)
const naming = (key) => [expect.stringMatching(new RegExp(`^INVALID_STATE s: .*${key}`))]

describe.each(ENGINES)('in a %s slice', (_, engine) => {
  test.each(BLANKS)('a saved %s is a missing key, which is reported once', (blank) => {
    for (const [create, a] of [
      [engine.createTallySlice, 3],
      [engine.createGroupSlice, [null]],
    ]) {
      const onError = vi.fn()
      const slice = create({ name: 's', onError })
      const { store, write, read } = mount(slice, { a, b: blank, c: blank })
      store.dispatch({ type: 'unrelated' })
      expect([read.selectPlain(), read.selectHas('b')]).toEqual([{ a }, false])
      write.set('b', a)
      expect(read.selectEntries()).toEqual([
        ['a', a],
        ['b', a],
      ])
      expect(reportsOf(onError)).toEqual(naming('"b", "c"'))
      refusal(() => slice.getInitialState({ a, b: blank }), 'INVALID_VALUE', '"b"')
    }
  })

  test.each(['root', 'slice'])(
    'a null that redux-persist restores around the %s is reported once',
    async (around) => {
      const onError = vi.fn()
      const slice = engine.createTallySlice({ name: 's', onError })
      const storage = createDisk()
      const saved = viaJson(slice.getInitialState({ a: 3, b: 1 }))
      ;(saved['@@data']?.[1] ?? saved).b = null
      const fields = Object.entries(around === 'root' ? { s: saved } : saved)
      const text = JSON.stringify(
        Object.fromEntries(fields.map(([name, field]) => [name, JSON.stringify(field)])),
      )
      await storage.setItem('persist:app', text)
      const config = { key: 'app', storage }
      const { store, loaded } = startPersisted(
        around === 'root'
          ? persistReducer(config, combineReducers({ s: slice.reducer }))
          : { s: persistReducer(config, slice.reducer) },
      )
      await loaded
      for (const action of [{ type: 'one' }, { type: 'two' }, slice.actions.ensure('a')]) {
        store.dispatch(action)
        expect(slice.selectors.selectPlain(store.getState())).toEqual({ a: 3 })
      }
      expect(reportsOf(onError)).toEqual(naming('"b"'))
    },
  )

  const loggedOut = createAction('loggedOut')
  const switched = createAction('switched')
  const follow = (on, { clear, increment }) => {
    on(loggedOut, () => clear())
    on(switched, () => [clear(), increment('b')])
    on(switched, () => increment('b'))
  }
  const DAMAGED = [{ a: '3' }, { a: '3', b: null }, null, 5, [], { '@@redux-tally': '9/sum/1' }]

  test.each(DAMAGED.map((state) => [state]))(
    'the state %j can be replaced, and only that',
    (saved) => {
      const onError = vi.fn()
      const slice = engine.createTallySlice({ name: 's', initial: { z: 1 }, follow, onError })
      const { batch, clear, increment, setAll, setMany } = slice.actions
      const { selectPlain } = slice.getSelectors()
      const after = (action) => selectPlain(slice.reducer(saved, action))
      expect([clear(), setAll({}), loggedOut()].map(after)).toEqual([{}, {}, {}])
      for (const action of [
        setAll({ b: 2 }),
        switched(),
        batch([batch([clear()]), increment('b', 2)]),
      ]) {
        expect(after(action)).toEqual({ b: 2 })
      }
      refusal(() => selectPlain(saved), 'INVALID_STATE')
      for (const action of [
        increment('b'),
        setMany({ a: 1 }),
        batch([]),
        batch([increment('b')]),
      ]) {
        refusal(() => slice.reducer(saved, action), 'INVALID_STATE')
      }
      expect(onError).not.toHaveBeenCalled()
    },
  )
})

describe.each([
  ['a tally', createTallySlice, {}, 777],
  ['a group slice', createGroupSlice, {}, [777]],
  ['max', createAccumulatorSlice, { accumulator: max() }, 777],
  [
    'stats',
    createAccumulatorSlice,
    { accumulator: stats() },
    stats().add(stats().initial(''), 777),
  ],
] as any[])('in the stored format of %s', (_, create, options, marked) => {
  const isMarked = (part) => JSON.stringify(part) === JSON.stringify(marked)
  const other = JSON.parse(JSON.stringify(marked).replaceAll('777', '5'))

  test.each([
    [1, 'b', ['a']],
    [1, 'b', range(100)],
    [2, ['b', 'x'], [['b', 'y']]],
    [3, ['b', 'x', 'y'], [['a', 'x', 'y']]],
    ['any', ['b'], [['b', 'x']]],
    ['any', ['b', 'x'], [['b']]],
    ['any', ['b', 'x'], [['a']]],
  ] as any[])(
    'at depth %s, a blank at %j goes, with the branches that it empties (%#)',
    (depth, key, others) => {
      for (const blank of [null, NaN]) {
        const onError = vi.fn()
        const slice = create({ name: 's', depth, onError, ...options })
        const kept = others.map((each) => [each, other])
        const text = JSON.stringify(slice.getInitialState([[key, marked], ...kept]))
        const saved = JSON.parse(text, (_, part) => (isMarked(part) ? blank : part))
        const { read, write, state } = mount(slice, saved)
        expect(read.selectEntries()).toEqual(kept)
        expect(read.selectSize()).toBe(new Set(others.map((each) => [each].flat()[0])).size)
        refusal(() => slice.getInitialState(saved), 'INVALID_STATE', '"b"')
        write.set(key, other)
        expect(slice.getInitialState(viaJson(state()))).toEqual(state())
        expect(reportsOf(onError)).toEqual(naming('"b"'))
      }
    },
  )
})

test.each([2, 'any'] as any[])('at depth %s, a blank branch is missing too', (depth) => {
  const slice = createTallySlice({ name: 's', depth, onError() {} })
  const stored = viaJson(slice.getInitialState({ a: { x: 1 }, b: { x: 1 } } as any))
  stored['@@data'][1].b = null
  for (const saved of [stored, { a: { x: 1, y: null }, b: null, c: { x: NaN } }]) {
    expect(mount(slice, saved).read.selectPlain()).toEqual({ a: { x: 1 } })
  }
})

test('an accumulator that can hold null keeps it', () => {
  const onError = vi.fn()
  const accumulator = { initial: () => null, add: (_, input) => input }
  const slice = createAccumulatorSlice({ name: 's', accumulator, onError })
  for (const saved of [{ a: null }, viaJson(slice.getInitialState({ a: null }))]) {
    expect(mount(slice, saved).read.selectEntries()).toEqual([['a', null]])
  }
  expect(onError).not.toHaveBeenCalled()
})
