import { combineSlices, configureStore, createSlice, isAction } from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  min,
  record,
  sum,
} from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { mount, range, refusal } from '../support/harness.js'

const votes = createTallySlice({ name: 'votes' })
const notes = createGroupSlice({ name: 'notes' })
const sums = createAccumulatorSlice({ name: 'sums', accumulator: sum() })

test('every payload has its documented shape', () => {
  const { increment, clear } = votes.actions
  const entries = [['a', 1]]
  const shapes = [
    [increment('a'), 'votes/increment', { key: 'a', amount: 1 }],
    [votes.actions.decrement('a', 2), 'votes/decrement', { key: 'a', amount: 2 }],
    [votes.actions.incrementMany(['a', 'a']), 'votes/incrementMany', { keys: ['a', 'a'] }],
    [
      votes.actions.incrementMany([2], { key: String, value: Number }),
      'votes/incrementMany',
      { keys: ['2'], amounts: [2] },
    ],
    ...['setMany', 'setAll', 'merge', 'subtract', 'union', 'intersect'].map((verb) => [
      votes.actions[verb]({ a: 1 }),
      `votes/${verb}`,
      { entries },
    ]),
    [votes.actions.set('a', 1), 'votes/set', { key: 'a', value: 1 }],
    [votes.actions.ensure('a'), 'votes/ensure', { key: 'a' }],
    [votes.actions.remove('a'), 'votes/remove', { prefix: 'a' }],
    [votes.actions.removeMany(new Set(['a'])), 'votes/removeMany', { prefixes: ['a'] }],
    [votes.actions.prune(), 'votes/prune', {}],
    [clear(), 'votes/clear', {}],
    [votes.actions.batch([clear()]), 'votes/batch', { actions: [clear()] }],
    [notes.actions.append('a', 'x'), 'notes/append', { key: 'a', items: ['x'] }],
    [notes.actions.extend('a', new Set('x')), 'notes/extend', { key: 'a', items: ['x'] }],
    [notes.actions.appendMany(['x'], () => 'a'), 'notes/appendMany', { keys: ['a'], items: ['x'] }],
    [notes.actions.discard('a', 'x'), 'notes/discard', { key: 'a', item: 'x' }],
    [sums.actions.add('a', 1), 'sums/add', { key: 'a', input: 1 }],
    [sums.actions.addMany([5], (_, index) => index), 'sums/addMany', { keys: [0], inputs: [5] }],
  ]
  for (const [action, type, payload] of shapes) {
    expect(action).toStrictEqual({ type, payload })
    expect(isAction(action)).toBe(true)
  }
})

test('a raw action may leave out the amount, and clear its payload', () => {
  const { store, read } = mount(votes)
  store.dispatch({ type: 'votes/increment', payload: { key: 'a' } })
  expect(read.selectValue('a')).toBe(1)
  store.dispatch({ type: 'votes/clear' })
  expect(read.selectSize()).toBe(0)
})

test("a creator's type and match work in another slice's extraReducers", () => {
  const log = createSlice({
    name: 'log',
    initialState: [],
    reducers: {},
    extraReducers: (builder) =>
      builder
        .addCase(votes.actions.increment, (state, action) => void state.push(action.payload.key))
        .addMatcher(votes.actions.clear.match, (state) => void state.push('cleared')),
  })
  const store = configureStore({ reducer: combineSlices(votes, log) })
  store.dispatch(votes.actions.increment('a'))
  store.dispatch(votes.actions.clear())
  expect(store.getState().log).toEqual(['a', 'cleared'])
  expect(votes.actions.clear.match(null)).toBe(false)
})

test("a slice has only its own kind's verbs", () => {
  const common = ['set', 'setMany', 'setAll', 'ensure', 'remove', 'removeMany', 'clear', 'batch']
  const own = (slice) => Object.keys(slice.actions).filter((verb) => !common.includes(verb))
  const last = createAccumulatorSlice({
    name: 'last',
    accumulator: { initial: () => 0, add: (_, input) => input },
  })
  expect(own(votes)).toEqual([
    'merge',
    'increment',
    'decrement',
    'incrementMany',
    'subtract',
    'prune',
    'union',
    'intersect',
  ])
  expect(own(notes)).toEqual([
    ...['merge', 'append', 'extend', 'appendMany'],
    ...['prepend', 'insert', 'upsert', 'update', 'move', 'discard', 'discardAll'],
  ])
  expect(own(sums)).toEqual(['merge', 'add', 'addMany'])
  expect(own(last)).toEqual(['add', 'addMany'])
  const state = votes.getInitialState()
  expect(votes.reducer(state, { type: 'votes/append', payload: { key: 'a', items: [1] } })).toBe(
    state,
  )
})

test('an action that changes nothing returns the same state', () => {
  const long = range(100, (id) => ({ id }))
  const { write, state } = mount(
    createGroupSlice({ name: 's', selectId: (item: any) => item.id, initial: { a: long } }),
  )
  const before = state()
  write.append('b')
  write.extend('b', [])
  write.discard('a', 'absent')
  write.discard('b', 1)
  write.remove('b')
  write.ensure('a')
  write.merge({ a: [] })
  write.set('a', structuredClone(long))
  write.setAll({ a: structuredClone(long) })
  write.batch([])
  expect(state()).toBe(before)
})

test('a batch notifies once, and applies whole or not at all', () => {
  const { store, write, read } = mount(votes)
  const listener = vi.fn()
  store.subscribe(listener)
  const { increment, batch } = votes.actions
  write.batch([increment('a', 1e308), batch([increment('b')])])
  refusal(
    () => write.batch([increment('b'), increment('a', 1e308)]),
    'INVALID_VALUE',
    'votes/batch: at index 1',
  )
  expect(read.selectPlain()).toEqual({ a: 1e308, b: 1 })
  expect(listener).toHaveBeenCalledOnce()
})

test('an action is not affected by later changes to its arguments', () => {
  const { slice, store, read } = mount(createGroupSlice({ name: 's', depth: 2 }))
  const path: any = ['a', 'b']
  const items = [1]
  const action = slice.actions.set(path, items)
  path[1] = 'c'
  items.push(2)
  store.dispatch(action)
  expect(read.selectPlain()).toEqual({ a: { b: [1] } })
})

describe('defaults', () => {
  test('a computed default gets the key, or the path, and only for a missing one', () => {
    const compute = vi.fn((path) => [path.join('/')])
    const { write, read } = mount(createGroupSlice({ name: 's', depth: 'any', default: compute }))
    write.append('a', 'x')
    write.append('a', 'y')
    expect(read.selectValue('a')).toEqual(['a', 'x', 'y'])
    expect(compute).toHaveBeenCalledOnce()
    expect(read.selectValue(['b', 'c'])).toEqual(['b/c'])
    expect(read.selectRange('d', 0)).toEqual(['d'])
  })

  test('merge and the multiset algebra ignore the default', () => {
    const { write, read } = mount(createTallySlice({ name: 's', default: 100 }))
    write.union({ c: 3 })
    write.merge({ a: 1 })
    write.subtract({ b: 2 })
    expect(read.selectPlain()).toEqual({ a: 1, b: -2, c: 3 })
  })

  test.each([
    ['a tally', createTallySlice({ name: 's', default: 5 }), { a: 5 }],
    ['a group', createGroupSlice({ name: 's' }), { a: [] }],
    ['record()', createAccumulatorSlice({ name: 's', accumulator: record() }), { a: {} }],
    ['a bag', createTallySlice({ name: 's', bag: true }), {}],
    ['min()', createAccumulatorSlice({ name: 's', accumulator: min() }), {}],
    [
      'a fold from Infinity',
      createAccumulatorSlice({
        name: 's',
        accumulator: { initial: () => Infinity, add: Math.min },
      }),
      {},
    ],
  ])('ensure in %s stores the default if it can be stored', (_, slice, result) => {
    const { write, read } = mount(slice)
    write.ensure('a')
    expect(read.selectPlain()).toEqual(result)
  })

  test('a default cannot be changed through a read', () => {
    const { read } = mount(createGroupSlice({ name: 's', default: [{ tags: [] }] }))
    expect(() => read.selectValue('a')[0].tags.push(1)).toThrow(TypeError)
  })
})

describe("as Python's Counter", () => {
  // Each result is what CPython 3.11 gives for the same counters.
  const held = { a: 3, n: -2, z: 0, b: 1 }
  const other = { c: 2, n: 1, b: 4, d: -1, a: 2, e: 0 }

  test.each([
    [
      'subtract',
      [
        ['a', 1],
        ['n', -3],
        ['z', 0],
        ['b', -3],
        ['c', -2],
        ['d', 1],
        ['e', 0],
      ],
    ],
    [
      'union',
      [
        ['a', 3],
        ['n', 1],
        ['b', 4],
        ['c', 2],
      ],
    ],
    [
      'intersect',
      [
        ['a', 2],
        ['b', 1],
      ],
    ],
    [
      'prune',
      [
        ['a', 3],
        ['b', 1],
      ],
    ],
  ])('%s gives the same counts in the same order', (verb, entries) => {
    const { write, read } = mount(votes, held)
    write[verb](other)
    expect(read.selectEntries()).toEqual(entries)
  })

  test('elements and most_common give the same order', () => {
    const { read } = mount(votes, other)
    expect(read.selectElements().join('')).toBe('ccnbbbbaa')
    expect(
      read
        .selectTop()
        .map(([key]) => key)
        .join(''),
    ).toBe('bcaned')
  })

  test('elements refuses a fraction', () => {
    refusal(
      () => mount(votes, { a: 1.5 }).read.selectElements(),
      'INVALID_VALUE',
      'the count at "a" must be whole',
    )
  })
})

test('counting into a bag that opened with a negative count equals the increments one by one', () => {
  const saved = createTallySlice({ name: 's', initial: { a: -5 } }).getInitialState()
  const { write, read } = mount(createTallySlice({ name: 's', bag: true }), saved)
  write.incrementMany(['a', 'a', 'a'])
  expect(read.selectPlain()).toEqual({ a: 2 })
})
