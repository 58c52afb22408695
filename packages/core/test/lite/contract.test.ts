// What lite and the full entry have in common, run on both.

import {
  combineSlices,
  configureStore,
  createAction,
  createNextState,
  SHOULD_AUTOBATCH,
} from '@reduxjs/toolkit'
import { skipToken, watch } from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { AWKWARD_KEYS, mount, refusal, viaJson } from '../support/harness.js'

const selectId = (item) => item.id
const card = (id, n = 0) => ({ id, n })

describe.each(ENGINES)('%s', (_, { createTallySlice, createGroupSlice }) => {
  const tally = (options = {}, preloaded?) =>
    mount(createTallySlice({ name: 's', ...options }), preloaded)
  const groups = (options = {}, preloaded?) =>
    mount(createGroupSlice({ name: 's', ...options }), preloaded)

  test.each([
    [{}, 'increment', ['c'], { key: 'c', amount: 1 }, { a: 1, b: 2, c: 1 }],
    [{}, 'decrement', ['a', 3], { key: 'a', amount: 3 }, { a: -2, b: 2 }],
    [{}, 'incrementMany', [['c', 'a', 'c']], { keys: ['c', 'a', 'c'] }, { a: 2, b: 2, c: 2 }],
    [
      {},
      'incrementMany',
      [[5], { key: () => 'a', value: (n) => n }],
      { keys: ['a'], amounts: [5] },
      { a: 6, b: 2 },
    ],
    [{}, 'incrementMany', [[5], { keys: () => ['a', 'b'] }], { keys: ['a', 'b'] }, { a: 2, b: 3 }],
    [
      {},
      'incrementMany',
      [[5], { entries: (n) => [['b', n]] }],
      { keys: ['b'], amounts: [5] },
      { a: 1, b: 7 },
    ],
    [{}, 'set', ['a', 9], { key: 'a', value: 9 }, { a: 9, b: 2 }],
    [
      {},
      'setMany',
      [{ c: 1 }, new Map([['c', 4]])],
      {
        entries: [
          ['c', 1],
          ['c', 4],
        ],
      },
      { a: 1, b: 2, c: 4 },
    ],
    [
      {},
      'setAll',
      [
        [
          ['b', 1],
          ['a', 2],
        ],
      ],
      {
        entries: [
          ['b', 1],
          ['a', 2],
        ],
      },
      { b: 1, a: 2 },
    ],
    [{}, 'ensure', ['c'], { key: 'c' }, { a: 1, b: 2, c: 0 }],
    [{}, 'remove', ['a'], { prefix: 'a' }, { b: 2 }],
    [{}, 'removeMany', [new Set(['b', 'z'])], { prefixes: ['b', 'z'] }, { a: 1 }],
    [{}, 'clear', [], {}, {}],
    [{ default: 10 }, 'increment', ['c'], undefined, { a: 1, b: 2, c: 11 }],
    [{ default: (key) => key.length }, 'ensure', ['cat'], undefined, { a: 1, b: 2, cat: 3 }],
    [{ min: 0 }, 'decrement', ['a', 5], undefined, { a: 0, b: 2 }],
    [{ max: 3 }, 'incrementMany', [['b', 'b', 'a']], undefined, { a: 2, b: 3 }],
    [{ bag: true }, 'decrement', ['a'], undefined, { b: 2 }],
    [{ bag: true }, 'ensure', ['c'], undefined, { a: 1, b: 2 }],
  ] as any[])('a tally with %o takes %s of %o', (options, verb, args, payload, result) => {
    const { write, read } = tally({ initial: { a: 1, b: 2 }, ...options })
    expect(write[verb](...args)).toEqual({
      type: `s/${verb}`,
      payload: payload ?? expect.anything(),
    })
    expect(read.selectEntries()).toEqual(Object.entries(result))
  })

  test.each([
    [{}, 'append', ['a', 3, 1], { a: [1, 2, 3, 1], b: [2] }],
    [{}, 'extend', ['c', new Set([7])], { a: [1, 2], b: [2], c: [7] }],
    [{}, 'appendMany', [[3, 4], (n) => (n % 2 ? 'a' : 'c')], { a: [1, 2, 3], b: [2], c: [4] }],
    [{}, 'prepend', ['a', 8, 9], { a: [8, 9, 1, 2], b: [2] }],
    [{}, 'insert', ['a', -1, 9], { a: [1, 9, 2], b: [2] }],
    [{}, 'upsert', ['a', 2, 3], { a: [1, 2, 3], b: [2] }],
    [{}, 'move', ['b', 2, 'a', 0], { a: [2, 1, 2] }],
    [{}, 'discard', ['b', 2], { a: [1, 2] }],
    [{}, 'discardAll', [2], { a: [1] }],
    [{}, 'discardAll', [2, 'a'], { a: [1], b: [2] }],
    [{}, 'set', ['a', new Set([5])], { a: [5], b: [2] }],
    [{}, 'ensure', ['c'], { a: [1, 2], b: [2], c: [] }],
    [{ default: [0] }, 'append', ['c', 1], { a: [1, 2], b: [2], c: [0, 1] }],
    [{ keepEmpty: true }, 'discard', ['b', 2], { a: [1, 2], b: [] }],
    [{ unique: true }, 'append', ['a', 1, 3, 3], { a: [1, 2, 3], b: [2] }],
    [{ limit: 2 }, 'append', ['a', 3], { a: [2, 3], b: [2] }],
    [{ limit: 2 }, 'prepend', ['a', 3], { a: [3, 1], b: [2] }],
    [{ sortComparer: (x, y) => y - x }, 'append', ['a', 1.5], { a: [2, 1.5, 1], b: [2] }],
  ] as any[])('a group slice with %o takes %s of %o', (options, verb, args, result) => {
    const { write, read } = groups({ initial: { a: [1, 2], b: [2] }, ...options })
    write[verb](...args)
    expect(read.selectEntries()).toEqual(Object.entries(result))
  })

  test('selectId tells which item to update, upsert and look for', () => {
    const { write, read } = groups({ selectId, initial: { a: [card(1), card(2)], b: [card(2)] } })
    write.update('a', 1, { n: 5 })
    write.upsert('a', card(2, 6))
    expect(read.selectValue('a')).toEqual([card(1, 5), card(2, 6)])
    expect([
      read.selectIncludes('b', 2),
      read.selectIncludes('b', 1),
      read.selectIncludes('z', 1),
    ]).toEqual([true, false, false])
    expect([
      read.selectKeysOf(2),
      read.selectKeysOf(3),
      read.selectTotal(),
      read.selectTop(),
    ]).toEqual([
      ['a', 'b'],
      [],
      3,
      [
        ['a', 2],
        ['b', 1],
      ],
    ])
  })

  test.each([
    [
      'selectValue',
      [['b'], ['z'], ['z', null], ['z', (key) => key], [skipToken], [skipToken, 7]],
      [2, 0, null, 'z', 0, 7],
    ],
    ['selectHas', [['a'], ['z'], [['a']], [[]], [skipToken]], [true, false, true, true, false]],
    ['selectKeys', [[], [[]], ['a'], [skipToken]], [['a', 'b', 'c'], ['a', 'b', 'c'], [], []]],
    ['selectSize', [[], ['a'], [skipToken]], [3, 0, 0]],
    ['selectEntries', [['b'], [['b']], ['z'], [skipToken]], [[['b', 2]], [['b', 2]], [], []]],
    ['selectPlain', [[], ['b'], ['z'], [skipToken]], [{ a: 1, b: 2, c: 2 }, 2, 0, 0]],
    ['selectTotal', [[], ['b'], ['z'], [skipToken]], [5, 2, 0, 0]],
    [
      'selectTop',
      [[], [1], [0], [1, 'a'], [1, skipToken]],
      [
        [
          ['b', 2],
          ['c', 2],
          ['a', 1],
        ],
        [['b', 2]],
        [],
        [],
        [],
      ],
    ],
  ] as any[])('%s reads, and changes nothing', (selector, calls, results) => {
    const { read, state } = tally({ initial: { a: 1, b: 2, c: 2 } })
    const before = viaJson(state())
    expect(calls.map((args) => read[selector](...args))).toEqual(results)
    expect(state()).toEqual(before)
  })

  test('a result is frozen, and the same object while its part is unchanged', () => {
    const { write, read } = groups({ initial: { a: [1, 2, 3], b: [4] } })
    const readAll = () => [
      read.selectValue('a'),
      read.selectValue('z'),
      read.selectKeys(),
      read.selectTop(1),
      read.selectEntries('a'),
      read.selectKeysOf(1),
    ]
    const before = readAll()
    write.append('b', 5)
    expect(
      readAll().map((result, at) => result === before[at] && Object.isFrozen(result)),
    ).not.toContain(false)
    expect([
      read.selectPlain() === read.selectPlain(),
      read.selectEntries() === read.selectEntries(),
    ]).toEqual([true, true])
  })

  test('an action that changes nothing gives the same state, and a batch is all or nothing', () => {
    const { slice, write, state } = tally({ initial: { a: 1 } })
    const { increment, decrement } = slice.actions
    const before = state()
    write.increment('a', 0)
    write.setAll({ a: 1 })
    write.removeMany(['z'])
    write.batch([increment('a'), decrement('a')])
    refusal(
      () => write.batch([increment('b'), increment('c', 1e308), increment('c', 1e308)]),
      'INVALID_VALUE',
      'at index 2',
    )
    expect(state()).toBe(before)
    expect(slice.getSelectors().selectPlain(before)).toEqual({ a: 1 })
  })

  test.each([...AWKWARD_KEYS, '@@data'])(
    '%j counts like any other word, also after JSON',
    (key) => {
      const counts = tally()
      const lists = groups()
      expect([counts.read.selectValue(key), counts.read.selectHas(key)]).toEqual([0, false])
      counts.write.increment(key)
      counts.write.incrementMany([key, 'other'])
      lists.write.append(key, 1)
      lists.write.appendMany([2], () => key)
      expect(tally({}, viaJson(counts.state())).read.selectEntries()).toEqual([
        [key, 2],
        ['other', 1],
      ])
      expect(groups({}, viaJson(lists.state())).read.selectEntries()).toEqual([[key, [1, 2]]])
      counts.write.remove(key)
      expect(counts.read.selectKeys()).toEqual(['other'])
    },
  )

  test("1 and '1' are one key", () => {
    const { write, read } = tally()
    write.incrementMany([1, '1'])
    expect([read.selectValue(1), read.selectValue('1'), read.selectSize()]).toEqual([2, 2, 1])
  })

  test('follow answers the app’s actions with the slice’s selectors, and a failure goes to onError', () => {
    const seen = createAction<any>('seen')
    const onError = vi.fn()
    const { store, read } = tally({
      onError,
      follow: (on, { increment }) =>
        on(seen, ({ payload }, { selectHas }) => [
          increment('all'),
          !selectHas('first') && increment('first'),
          increment(payload),
        ]),
    })
    for (const key of ['a', null, 'a']) store.dispatch(seen(key))
    expect(read.selectPlain()).toEqual({ all: 2, first: 1, a: 2 })
    expect(onError.mock.calls).toEqual([
      [expect.objectContaining({ code: 'INVALID_KEY' }), seen(null)],
    ])
  })

  test('it has the members of a createSlice slice', () => {
    const slice = createTallySlice.withTypes()({ name: 's', reducerPath: 'at', autoBatch: true })
    const state = slice.getInitialState({ a: 1 }, [['b', 2]])
    expect(slice.actions.clear().meta).toEqual({ [SHOULD_AUTOBATCH]: true })
    expect([slice.actions.set.type, slice.actions.set.match(slice.actions.set('a', 1))]).toEqual([
      's/set',
      true,
    ])
    expect(slice.selectSlice({ at: state })).toBe(state)
    expect(slice.getSelectors((root) => root.deep).selectTotal({ deep: state })).toBe(3)
    expect(
      createTallySlice({ name: 's', selectState: (root) => root.x }).selectors.selectSize({
        x: state,
      }),
    ).toBe(2)

    const reducer: any = combineSlices({ other: (state = 0) => state })
    const store = configureStore({ reducer })
    const lazy = slice.injectInto(reducer)
    expect(lazy.selectors.selectValue(store.getState(), 'a')).toBe(0)
    store.dispatch(lazy.actions.increment('a'))
    expect(lazy.selectors.selectValue(store.getState(), 'a')).toBe(1)
  })

  test('a hand-written reducer’s state opens, and the reducer works inside a parent’s draft', () => {
    const slice = createGroupSlice({ name: 's', selectId })
    const root = { s: { a: [card(1)] }, spare: card(2) }
    const next: any = createNextState(root, (draft: any) => {
      draft.s = slice.reducer(draft.s, slice.actions.append('a', draft.spare))
      draft.s = slice.reducer(draft.s, slice.actions.append('__proto__', card(3)))
      draft.size = slice.selectors.selectTotal(draft)
    })
    expect(slice.selectors.selectEntries(next)).toEqual([
      ['a', [card(1), card(2)]],
      ['__proto__', [card(3)]],
    ])
    expect([next.size, root.s]).toEqual([3, { a: [card(1)] }])
  })

  test('watch tells only those whose key changed', () => {
    const { slice, store, write } = groups({ initial: { a: [card(1)], b: [] } })
    const told = []
    for (const prefix of ['a', ['b'], 'c', [], skipToken]) {
      watch(store, slice, prefix as any, () => told.push(prefix))
    }
    write.setMany({ a: [card(1)], b: [1] })
    expect(told).toEqual([[], ['b']])
  })

  test.each([
    ['INVALID_KEY', () => tally().write.increment(undefined)],
    ['INVALID_KEY', () => tally().write.increment(['a', 'b'])],
    ['INVALID_KEY', () => tally().write.remove([])],
    ['INVALID_KEY', () => tally().read.selectValue(null)],
    ['INVALID_KEY', () => tally().read.selectHas(undefined)],
    ['INVALID_KEY', () => tally().read.selectTotal(['a', 'b'])],
    ['INVALID_VALUE', () => tally().write.increment('a', '5')],
    ['INVALID_VALUE', () => tally().write.increment('a', undefined)],
    ['INVALID_VALUE', () => tally().write.incrementMany('abc')],
    ['INVALID_VALUE', () => tally().read.selectTop(-1)],
    ['INVALID_VALUE', () => tally({ initial: { a: 1e308, b: 1e308 } }).read.selectTotal()],
    ['INVALID_VALUE', () => tally().store.dispatch({ type: 's/set', payload: 5 })],
    ['INVALID_VALUE', () => tally().write.batch([{ type: 'other/clear' }])],
    ['INVALID_VALUE', () => groups().write.append('a', undefined)],
    ['INVALID_VALUE', () => groups().write.append('a', new Date())],
    ['INVALID_VALUE', () => groups().write.discard('a', card(1))],
    ['INVALID_VALUE', () => groups({ sortComparer: () => 0 }).write.prepend('a', 1)],
    ['INVALID_SOURCE', () => tally().write.setAll(5)],
    ['INVALID_SOURCE', () => tally().write.setMany([['a']])],
    ['INVALID_OPTION', () => tally({ name: '' })],
    ['INVALID_OPTION', () => tally({ limit: 1 })],
    ['INVALID_OPTION', () => tally({ min: 2, max: 1 })],
    ['INVALID_OPTION', () => tally({ bag: true, default: 1 })],
    ['INVALID_OPTION', () => tally({ default: '1' })],
    ['INVALID_OPTION', () => groups({ limit: 0 })],
    ['INVALID_OPTION', () => tally().write.incrementMany([], { value: () => 1 })],
    ['INVALID_STATE', () => tally({}, []).read.selectSize()],
    ['NOT_MOUNTED', () => tally().slice.selectors.selectSize({})],
    ['LIMIT', () => tally().write.increment('k'.repeat(10_001))],
    ['LIMIT', () => tally().write.incrementMany(new Array(10_000_001))],
  ] as any[])('bad input is %s (case %#)', (code, run) => void refusal(run, code))

  test.each([
    ['a count that is text', () => tally({}, { ok: 1, cats: '2' })],
    ['a count that is infinite', () => tally({}, { cats: Infinity })],
    ['a group that is a number', () => groups({}, { cats: 2 })],
    ['an item that is missing', () => groups({}, { cats: [undefined] })],
  ])('a state with %s is damaged, and the error names the key', (_, start) => {
    const { store, write, read } = start()
    store.dispatch({ type: 'another slice’s' })
    refusal(() => read.selectSize(), 'INVALID_STATE', '"cats"')
    refusal(() => write.remove('ok'), 'INVALID_STATE', '"cats"')
  })
})
