import { createNextState } from '@reduxjs/toolkit'
import { createGroupSlice, skipToken } from 'redux-tally'
import { describe, expect, test } from 'vitest'
import { mount, range, refusal, viaJson } from '../../support/harness.js'

const selectId = (item) => item.id
const sortComparer = (a, b) => a.n - b.n
const initial = {
  a: [
    { id: 1, n: 1 },
    { id: 2, n: 2 },
  ],
}
const group = (options = {}, saved?) => mount(createGroupSlice({ name: 's', ...options }), saved)

const SLICES = {
  cards: () => group({ selectId, unique: true, initial, validate: (item) => item.n !== 13 }),
  sorted: () => group({ selectId, sortComparer, initial }),
  anonymous: () => group({ initial }),
  numbers: () => group({ initial: { a: [1] } }),
}
const FIELDS = {
  append: ['key', 'items'],
  prepend: ['key', 'items'],
  upsert: ['key', 'items'],
  insert: ['key', 'index', 'items'],
  update: ['key', 'id', 'changes'],
  move: ['from', 'id', 'to', 'index'],
  discardAll: ['id', 'prefix'],
}
const toPayload = (verb, args) =>
  Object.fromEntries(
    FIELDS[verb].map((name, at) => [name, name === 'items' ? args.slice(at) : args[at]]),
  )

const card = { id: 3, n: 3 }
const BAD_INDEXES = [null, 1.5, NaN, Infinity, '1', 1n, [0]]
const BAD_IDS = [undefined, null, NaN, true, { id: 1 }, skipToken]

describe('bad input', () => {
  test.each([
    ...[undefined, ...BAD_INDEXES].map((index) => [
      'cards',
      'insert',
      ['a', index, card],
      'index must be',
    ]),
    ...BAD_INDEXES.map((index) => ['cards', 'move', ['a', 1, 'b', index], 'index must be']),
    ...BAD_IDS.flatMap((id) => [
      ['cards', 'update', ['a', id, {}], 'an id must be'],
      ['cards', 'update', ['a', 1, { id: id ?? null }], 'an id must be'],
      ['cards', 'move', ['a', id, 'b'], 'an id must be'],
      ['cards', 'discardAll', [id], 'an id must be'],
      ['cards', 'upsert', ['a', card, { id }], 'an id must be'],
    ]),
    ...[undefined, null, 'n', [1], () => ({}), new Map()].map((changes) => [
      'cards',
      'update',
      ['a', 1, changes],
      'changes must be a plain object',
    ]),
    ['cards', 'update', ['a', 1, { n: new Date(0) }], 'Date'],
    ['cards', 'update', ['a', 1, { n: 13 }], 'validate'],
    ['cards', 'upsert', ['a', card, { id: 1, n: 13 }], 'validate'],
    ['cards', 'prepend', ['a', card, undefined], 'undefined'],
    ['sorted', 'prepend', ['a', card], 'sortComparer decides'],
    ['sorted', 'insert', ['a', 0, card], 'sortComparer decides'],
    ['sorted', 'move', ['a', 1, 'b', 0], 'sortComparer decides'],
    ['anonymous', 'upsert', ['a', card], 'selectId'],
    ['anonymous', 'move', ['a', card, 'b'], 'selectId'],
    ['numbers', 'update', ['a', 1, { n: 1 }], 'Use upsert'],
    ['numbers', 'discardAll', [skipToken], 'once the id is known'],
    ['numbers', 'move', ['a', skipToken, 'b'], 'once the id is known'],
  ] as any[])(
    '%s: %s of %o is refused, from its creator or made by hand',
    (name, verb, args, message) => {
      const { store, write, state } = SLICES[name]()
      const before = state()
      refusal(() => write[verb](...args), 'INVALID_VALUE', message)
      refusal(
        () => store.dispatch({ type: `s/${verb}`, payload: toPayload(verb, args) }),
        'INVALID_VALUE',
        message,
      )
      expect(state()).toBe(before)
    },
  )

  test.each([
    ['prepend', [null, card]],
    ['insert', [null, 0, card]],
    ['upsert', [null, card]],
    ['update', [null, 1, {}]],
    ['move', [null, 1, 'a']],
    ['move', ['a', 1, null]],
    ['move', ['missing', 1, null]],
    ['discardAll', [1, null]],
    ['discardAll', [1, ['a', 'b']]],
  ])('%s of %j has a bad key', (verb, args) => {
    const { store, write } = SLICES.cards()
    refusal(() => write[verb](...args), 'INVALID_KEY')
    refusal(
      () => store.dispatch({ type: `s/${verb}`, payload: toPayload(verb, args) }),
      'INVALID_KEY',
    )
  })

  test.each(Object.keys(FIELDS))('a malformed payload of %s is refused', (verb) => {
    const { store, state } = SLICES.cards()
    const before = state()
    for (const payload of [
      undefined,
      null,
      5,
      [],
      {},
      { key: 'a', from: 'a', index: 0, items: 'ab' },
    ]) {
      expect(() => store.dispatch({ type: `s/${verb}`, payload })).toThrow(
        expect.objectContaining({ code: expect.stringMatching(/^INVALID_/) }),
      )
    }
    expect(state()).toBe(before)
  })

  test.each([{ sortComparer: true }, { keepEmpty: 1 }])('the options %j are refused', (options) => {
    refusal(() => group(options), 'INVALID_OPTION', Object.keys(options)[0])
  })

  test('a comparer that gives a boolean is refused, and one that throws keeps its own error', () => {
    refusal(
      () => group({ sortComparer: (a, b) => a > b }).write.append('a', 1),
      'INVALID_VALUE',
      'must return a number',
    )
    const error = new RangeError('mine')
    const { write, read } = group({
      sortComparer(a, b) {
        if (a + b === 5) throw error
        return a - b
      },
    })
    write.append('a', 2)
    expect(() => write.append('a', 1, 3)).toThrow(error)
    expect(read.selectValue('a')).toEqual([2])
  })
})

test('each action has the payload that is documented', () => {
  const { prepend, insert, upsert, update, move, discardAll } = SLICES.cards().slice.actions
  const actions = [
    prepend('a', card),
    insert('a', -1, card),
    upsert('a', card),
    update('a', 1, { n: 2, gone: undefined }),
    move('a', 1, 'b'),
    move('a', 1, 'b', 0),
    discardAll(1),
    discardAll(1, 'a'),
  ]
  expect(actions.map(({ payload }) => payload)).toStrictEqual([
    { key: 'a', items: [card] },
    { key: 'a', index: -1, items: [card] },
    { key: 'a', items: [card] },
    { key: 'a', id: 1, changes: { n: 2 } },
    { from: 'a', id: 1, to: 'b' },
    { from: 'a', id: 1, to: 'b', index: 0 },
    { id: 1, prefix: [] },
    { id: 1, prefix: 'a' },
  ])
})

test('update takes a __proto__ field as data, and un-drafts its changes', () => {
  const { write, read } = SLICES.cards()
  write.update('a', 1, JSON.parse('{ "__proto__": { "x": 1 } }'))
  createNextState({ tags: ['t'] }, (draft) => void write.update('a', 2, { tags: draft.tags }))
  expect(JSON.stringify(read.selectValue('a'))).toBe(
    '[{"id":1,"n":1,"__proto__":{"x":1}},{"id":2,"n":2,"tags":["t"]}]',
  )
})

test.each([4, 100])(
  'among %i unique items, one that takes the id of another stays in its place',
  (size) => {
    const items = range(size, (id) => ({ id, n: id }))
    for (const taken of [0, 3]) {
      const { write, read } = group({ unique: true, selectId, initial: { a: items } })
      write.update('a', 2, { id: taken })
      expect(read.selectValue('a')).toEqual(items.with(2, { id: taken, n: 2 }).toSpliced(taken, 1))
    }
  },
)

test("moving a group's only item within it keeps the key in its place", () => {
  const { write, state } = group({
    initial: [
      [1, ['a']],
      ['z', ['b']],
    ],
  })
  const before = state()
  write.move(1, 'a', '1', 0)
  expect(state()).toBe(before)
})

describe('a group that was saved under other options', () => {
  const saved = (items, options = {}) =>
    viaJson(group({ ...options, initial: { a: items } }).state())

  test.each([3, 100])('is sorted at its next write, at %i items', (size) => {
    const { write, read } = group({ sortComparer: (a, b) => a - b }, saved(range(size).reverse()))
    write.append('a', 0.5)
    expect(read.selectValue('a')).toEqual(range(size).toSpliced(1, 0, 0.5))
  })

  test.each([
    ['append', [8, 9, 'x']],
    ['prepend', ['x', 0, 1]],
  ])('is cut to a new limit by %s', (verb, expected) => {
    const { write, read } = group({ limit: 3 }, saved(range(10)))
    write[verb]('a', 'x')
    expect(read.selectValue('a')).toEqual(expected)
  })
})

test('selectKeysOf gives the same frozen result until the holders change', () => {
  const { write, read } = group({ depth: 2, initial: { a: { x: [1] }, b: { y: [1, 2] } } })
  const paths = read.selectKeysOf(1)
  write.append(['a', 'x'], 3)
  expect(read.selectKeysOf(1)).toBe(paths)
  expect([paths, ...paths].map(Object.isFrozen)).toEqual([true, true, true])
  expect(read.selectKeysOf(9)).toBe(read.selectKeysOf('1'))
})
