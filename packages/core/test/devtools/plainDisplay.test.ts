import { combineSlices, configureStore, createSlice } from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  createTallyView,
  devToolsOptions,
  record,
  sum,
} from 'redux-tally'
import { merged } from 'redux-tally/plain'
import undoable, { ActionCreators } from 'redux-undo'
import { describe, expect, test, vi } from 'vitest'
import { collectGarbage, mount, range, refusal, viaJson } from '../support/harness.js'
import { entriesOf, plainSanitizer } from '../support/plainDisplay.js'

const MARKER = '@@redux-tally'
const tally = (options = {}): any => createTallySlice({ name: 's', ...options })
const group = (options = {}): any => createGroupSlice({ name: 's', ...options })
const records = (options = {}): any =>
  createAccumulatorSlice({ name: 's', accumulator: record(), ...options })
const many = Object.fromEntries(range(5000, (n) => [`k${n}`, n]))

describe('a slice is shown', () => {
  test.each([
    ['empty', tally(), {}],
    ['with counts', tally(), { dogs: 1, cats: 3 }],
    ['with 5,000 keys', tally(), many],
    ['with ascending digits', tally(), { 1: 1, 20: 2, cats: 3 }],
    [
      'with names that only look special',
      tally(),
      { '~a': 1, '@@keys': 2, _persist: 3, $value: 4 },
    ],
    ['with paths', tally({ depth: 2 }), { SFO: { JFK: 2 } }],
    ['at any depth', tally({ depth: 'any' }), { a: { $value: 1, $$value: 2, b: 3 }, c: 4 }],
    ['with long and empty groups', group(), { a: range(2000), b: [] }],
    ['with records', records(), { ann: { city: 'Oslo' } }],
  ])('as it was written, %s', (_, slice, written) => {
    const shown = plainSanitizer(slice)(slice.getInitialState(written))
    expect(JSON.stringify(shown)).toBe(JSON.stringify(written))
  })

  test.each([
    [
      'number keys',
      tally(),
      [
        [2024, 1],
        [7, 2],
      ],
      { 7: 2, 2024: 1, '@@keys': [2024, 7] },
    ],
    [
      'digits out of order',
      tally(),
      [
        ['a', 1],
        ['1', 2],
      ],
      { 1: 2, a: 1, '@@keys': ['a', '1'] },
    ],
    [
      'a special name',
      tally(),
      [
        ['__proto__', 1],
        ['a', 2],
      ],
      { '~__proto__': 1, a: 2 },
    ],
    [
      'number keys in one branch',
      tally({ depth: 2 }),
      [
        [['a', 1], 5],
        [['b', 'c'], 6],
      ],
      { a: { 1: 5, '@@keys': [1] }, b: { c: 6 } },
    ],
    [
      'an object value at any depth',
      records({ depth: 'any' }),
      [
        [['a'], { n: 1 }],
        [['a', 'b'], { n: 2 }],
      ],
      { a: { $value: { n: 1 }, b: { n: 2 }, '@@values': ['b'] } },
    ],
  ])('with notes only where they are needed, for %s', (_, slice, entries, expected) => {
    const state = slice.getInitialState(entries)
    expect(plainSanitizer(slice)(state)).toEqual({
      ...expected,
      [MARKER]: `${state[MARKER]}/plain`,
    })
  })

  test.each([[[]], [[{}]], [[{ plain: false }]], [[{ plain: undefined }]]])(
    'in the stored shape with the options %j',
    (options: any) => {
      const slice = tally({ initial: { cats: 1 } })
      const state = slice.getInitialState()
      expect(devToolsOptions(slice, ...options).stateSanitizer(state)).toEqual(state)
    },
  )

  test('with its marker when it holds more items than a source may', () => {
    const slice = group()
    const items = range(100_000)
    const keys = range(101, (n) => `k${n}`)
    const data = [keys, Object.fromEntries(keys.map((key) => [key, items]))]
    const shown = plainSanitizer(slice)({ s: { [MARKER]: '1/list/1', '@@data': data } })
    expect(shown.s[MARKER]).toBe('1/list/1/plain')
    expect(slice.selectors.selectTotal(shown)).toBe(10_100_000)
  })

  test('as it is when it is damaged, or is a display already', () => {
    const slice = tally()
    const show = plainSanitizer(slice)
    const damaged = { ...slice.getInitialState(), '@@data': [['a'], {}] }
    for (const s of [damaged, { cats: 1 }, viaJson(show(slice.getInitialState([[1, 1]])))]) {
      expect(show({ s }).s).toBe(s)
    }
  })
})

describe('among slices that share a marker', () => {
  const bag = tally({ name: 'bag', bag: true })
  const debts = tally({ name: 'debts' })
  const saved = () => viaJson(debts.getInitialState({ ann: -1 }))
  const annotated = { ann: -1, [MARKER]: '1/sum/1/plain' }

  test('each is judged by its own options, before it was ever read', () => {
    for (const show of [plainSanitizer(bag, debts), plainSanitizer(debts, bag)]) {
      expect(show({ bag: saved(), debts: saved() })).toEqual({ bag: annotated, debts: { ann: -1 } })
    }
  })

  test('a state that two of them hold must suit both', () => {
    const state = saved()
    expect(plainSanitizer(debts, bag)({ debts: state, bag: state }).bag).toEqual(annotated)
  })

  test('one that was not passed loses nothing', () => {
    const shown = plainSanitizer(debts)({ bag: bag.getInitialState(saved()) })
    expect(entriesOf(bag, viaJson(shown.bag))).toBe('[["ann",-1]]')
  })

  test('a built-in accumulator opens the display of a state that it saved as custom', () => {
    const own = createAccumulatorSlice({ name: 'own', accumulator: { ...sum() } })
    const builtIn = createAccumulatorSlice({ name: 's', accumulator: sum() })
    const { s } = plainSanitizer(own, builtIn)({ s: viaJson(own.getInitialState([[2, 5]])) })
    expect([s[MARKER], entriesOf(builtIn, s)]).toEqual(['1/custom/1/plain', '[[2,5]]'])
  })
})

test('undo history is shown plain, and can be undone after it has come back', () => {
  const votes = tally({ selectState: (root) => root.present })
  const store = configureStore({ reducer: undoable(votes.reducer) })
  for (const key of ['cats', 'cats', 7]) store.dispatch(votes.actions.increment(key))
  const shown = viaJson(plainSanitizer(votes)(store.getState()))
  expect(shown.past).toEqual([{}, { cats: 1 }, { cats: 2 }])

  const restored = configureStore({ reducer: undoable(votes.reducer), preloadedState: shown })
  expect(votes.selectors.selectKeys(restored.getState())).toEqual(['cats', 7])
  restored.dispatch(ActionCreators.undo())
  restored.dispatch(votes.actions.increment('cats'))
  expect(votes.selectors.selectPlain(restored.getState())).toEqual({ cats: 3 })
})

test('under redux-persist, the display survives being merged into the initial state', () => {
  const slice = tally({ initial: { starter: 1 } })
  const show = plainSanitizer(slice)
  const state = slice.getInitialState({ cats: 2, _persist: 3 })
  for (const rehydrated of [false, true]) {
    const _persist = { version: 1, rehydrated }
    const shown = viaJson(show({ ...state, _persist }))
    expect(shown).toEqual({ cats: 2, '~_persist': 3, [MARKER]: '1/sum/1/plain', _persist })
    for (const restored of [shown, { ...slice.getInitialState(), ...shown }]) {
      expect(entriesOf(slice, restored)).toBe('[["cats",2],["_persist",3]]')
    }
  }
})

describe('an annotated display', () => {
  const display = (more = {}) => ({
    1: 5,
    2: 6,
    '@@keys': [2, 1],
    [MARKER]: '1/sum/1/plain',
    ...more,
  })

  test('stays as it is, with stable results, until a write converts it', () => {
    const given = display()
    const { store, write, read, state } = mount(tally(), given)
    store.dispatch({ type: 'unrelated' })
    expect(state()).toBe(given)
    expect(read.selectKeys()).toBe(read.selectKeys())
    write.increment(1)
    expect(state()).toEqual({ [MARKER]: '1/sum/1', '@@data': [[2, 1], { 1: 6, 2: 6 }] })
  })

  test('is a source, as any state is', () => {
    const { write, read } = mount(tally())
    write.merge(display(), display())
    expect(read.selectEntries()).toEqual([
      [2, 12],
      [1, 10],
    ])
    expect([...merged([display() as any])]).toEqual([
      [2, 6],
      [1, 5],
    ])
  })

  test.each([
    ['another kind', { [MARKER]: '1/max/1/plain' }, '"1/max/1/plain"'],
    ['another depth', { [MARKER]: '1/sum/2/plain' }, '"1/sum/2/plain"'],
    ['a newer format', { [MARKER]: '2/sum/1/plain' }, 'Upgrade'],
    ['a key that is not listed', { 3: 1 }, 'do not match'],
    ['a listed key that is lost', { '@@keys': [2, 1, 3] }, 'do not match'],
    ['keys that are no list', { '@@keys': 'ab' }, 'damaged'],
    ['values that are no list', { '@@values': 1 }, 'damaged'],
    ['a count that is text', { 1: '1' }, 'at 1'],
  ])('is refused with %s', (_, change, message) => {
    refusal(() => entriesOf(tally(), display(change)), 'INVALID_STATE', message)
  })

  test('is refused with an empty branch, or a cycle', () => {
    const cyclic: any = {}
    cyclic.a = cyclic
    for (const a of [{}, cyclic]) {
      const state = { a, [MARKER]: '1/sum/any/plain' }
      refusal(() => entriesOf(tally({ depth: 'any' }), state), 'INVALID_STATE', 'damaged')
    }
  })
})

test('a hand-written object with names like the notes has them as keys', () => {
  const written = { '~a': [1], '@@keys': ['~a'], '@@values': [] }
  expect(entriesOf(group(), written)).toBe(JSON.stringify(Object.entries(written)))
})

describe('after a write', () => {
  test.each(['a', 7])('what did not change is the same object, under the key %j', (key) => {
    const slice = group({ depth: 2 })
    const show = plainSanitizer(slice)
    const state = slice.getInitialState(['x', 'y'].map((first) => [[first, key], range(100)]))
    const before = show(state)
    const after = show(slice.reducer(state, slice.actions.append(['y', 'new'], 1)))
    expect(show({ ...state })).toBe(before)
    expect(after.x).toBe(before.x)
    expect(after.y[key]).toBe(before.y[key])
  })

  test('a long group is tested only where it changed', () => {
    const selectId = vi.fn((item) => item)
    const slice = group({ selectId, initial: { a: range(20_000) } })
    const show = plainSanitizer(slice)
    show(slice.getInitialState())
    selectId.mockClear()
    expect(show(slice.reducer(undefined, slice.actions.append('a', 1))).a).toHaveLength(20_001)
    expect(selectId.mock.calls.length).toBeLessThan(300)
  })

  test.each(['a', 7])('an old display can be collected, under the key %j', async (key) => {
    const { slice, store, write } = mount(group())
    const show = plainSanitizer(slice)
    write.extend(key, range(100))
    const reference = new WeakRef(show(store.getState()).s[key])
    write.clear()
    await collectGarbage()
    expect([reference.deref(), show(store.getState())]).toEqual([undefined, { s: {} }])
  })
})

describe('devToolsOptions', () => {
  const votes = tally()
  const view = createTallyView({ name: 'open', from: () => [], by: String })
  const foreign = createSlice({ name: 'x', initialState: 0, reducers: {} })

  test('leaves the store itself as it is', () => {
    const devTools = devToolsOptions(votes, { plain: true })
    const store: any = configureStore({ reducer: combineSlices(votes), devTools })
    store.dispatch(votes.actions.increment('cats'))
    expect(devTools.stateSanitizer(store.getState())).toEqual({ s: { cats: 1 } })
    expect(store.getState().s['@@data']).toEqual([['cats'], { cats: 1 }])
  })

  test.each([
    ['an unknown option', [votes, { name: 'Poll' }], 'no option "name"'],
    ['a wrong option', [votes, { plain: 1 }], 'plain must be true or false'],
    ['options before a slice', [{ plain: true }, votes], 'slice must be made by'],
    ["another library's slice", [votes, foreign], 'slice must be made by'],
    ['a view', [votes, view], 'open is a view'],
    ['a view before the options', [view, { plain: true }], 'open is a view'],
    ['an array', [[votes]], 'slice must be made by'],
    ['undefined', [votes, undefined], 'slice must be made by'],
  ])('refuses %s', (_, args: any, message) => {
    refusal(
      () => devToolsOptions(...args),
      'INVALID_OPTION',
      RegExp(`^devToolsOptions: .*${message}`),
    )
  })
})
