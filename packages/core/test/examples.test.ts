import { createAction } from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  product,
  record,
} from 'redux-tally'
import { inverted, withDefault } from 'redux-tally/plain'
import { describe, expect, test } from 'vitest'
import { mount, range, refusal, viaJson } from './support/harness.js'

const tally = (options = {}) => mount(createTallySlice({ name: 'votes', ...options }))
const group = (options = {}) => mount(createGroupSlice({ name: 'notes', ...options }))
const folding = (accumulator, options = {}) =>
  mount(createAccumulatorSlice({ name: 'values', accumulator, ...options }))

describe('what people come to do', () => {
  test('count', () => {
    const { write, read } = tally()
    write.incrementMany([...'abracadabra'])
    expect(read.selectTop(3)).toEqual([
      ['a', 5],
      ['b', 2],
      ['r', 2],
    ])
    expect(read.selectTotal()).toBe(11)
  })

  test('read without inserting', () => {
    const { read, state } = tally()
    const before = state()
    expect(read.selectValue('z')).toBe(0)
    expect(read.selectHas('z')).toBe(false)
    expect(state()).toBe(before)
  })

  test('give a default at the point of use', () => {
    const { read } = tally({ default: 10 })
    expect([read.selectValue('z'), read.selectValue('z', -1), read.selectValue('z', 0)]).toEqual([
      10, -1, 0,
    ])
  })

  test('start from the default', () => {
    const { write, read } = tally({ default: 1000 })
    write.increment('ann', 16)
    expect(read.selectPlain()).toEqual({ ann: 1016 })
  })

  test('make the default from the key', () => {
    const { read } = folding({ initial: () => '', add: (a, b) => a + b }, { default: (key) => key })
    expect(read.selectValue('save')).toBe('save')
    expect(read.selectSize()).toBe(0)
  })

  test('stay strict', () => {
    refusal(() => tally().read.selectRequired('z'), 'MISSING_KEY', /^votes\/selectRequired: .*"z"/)
  })

  test.each([
    [false, { a: -2 }],
    [true, {}],
  ])('go below zero, with bag: %s', (bag, result) => {
    const { write, read } = tally({ bag })
    write.increment('a')
    write.decrement('a', 3)
    expect(read.selectPlain()).toEqual(result)
  })

  test('merge weighted pairs', () => {
    const { write, read } = tally()
    write.merge([
      ['a', 2],
      ['b', 1],
      ['a', 2],
    ])
    expect(read.selectPlain()).toEqual({ a: 4, b: 1 })
  })

  test.each([
    ['merge', { a: 6, b: 2 }],
    ['setAll', { a: 5, b: 2 }],
  ])('%s mixed sources', (verb, result) => {
    const { write, read } = tally()
    write[verb]({ a: 1 }, new Map([['b', 2]]), [['a', 5]])
    expect(read.selectPlain()).toEqual(result)
  })

  test.each([
    ['subtract', { a: 2, b: -1, c: -1 }],
    ['union', { a: 3, b: 2, c: 1 }],
    ['intersect', { a: 1, b: 1 }],
  ])('%s multisets', (verb, result) => {
    const { write, read } = tally({ initial: { a: 3, b: 1 } })
    write[verb]({ a: 1, b: 2, c: 1 })
    expect(read.selectPlain()).toEqual(result)
  })

  test('sum money by region', () => {
    const { write, read } = tally({ decimals: 2 })
    for (let time = 0; time < 3; time++) write.increment('OR', 19.99)
    expect(read.selectPlain()).toEqual({ OR: 59.97 })
  })

  test('make a histogram', () => {
    const { write, read } = tally()
    write.incrementMany([12, 31, 17], (n) => Math.floor(n / 10) * 10)
    expect(read.selectEntries()).toEqual([
      [10, 2],
      [30, 1],
    ])
  })

  test('append one item or many', () => {
    const { write, read } = group()
    write.append('k', [1, 2])
    write.extend('k', [3, 4])
    expect(read.selectPlain()).toEqual({ k: [[1, 2], 3, 4] })
  })

  test('share no default', () => {
    const { write, read } = group()
    write.append('a', 1)
    expect(read.selectValue('b')).toEqual([])
  })

  test('file one item in several groups', () => {
    const { write, read } = group()
    const posts = [
      { id: 1, tags: ['js', 'css'] },
      { id: 2, tags: ['js'] },
      { id: 3, tags: [] },
    ]
    write.appendMany(posts, { keys: (post) => post.tags, value: (post) => post.id })
    expect(read.selectPlain()).toEqual({ js: [1, 2], css: [1] })
  })

  test('build a graph', () => {
    const { write, read } = group({ unique: true })
    write.append('a', 'b', 'c', 'b')
    expect(read.selectPlain()).toEqual({ a: ['b', 'c'] })
  })

  test('keep a dict of dicts', () => {
    const { write, read } = folding(record())
    write.add(1, { a: 'c' })
    write.add(1, { b: 'f' })
    write.add(1, { a: 'e' })
    write.add(2, { a: 'e' })
    expect(read.selectPlain()).toEqual({ 1: { a: 'e', b: 'f' }, 2: { a: 'e' } })
  })

  test('use any fold', () => {
    const { write, read } = folding(product())
    write.add('a', 2)
    write.add('a', 3)
    expect(read.selectPlain()).toEqual({ a: 6 })
  })

  function paths() {
    const mounted = tally({ depth: 'any' })
    mounted.write.set(['A', 'B1', 'C1'], 1)
    mounted.write.set(['A', 'B2'], 3)
    mounted.write.set(['D', 'E', 'F', 'G'], 4)
    return mounted
  }

  test('write paths of any length', () => {
    const { read } = paths()
    expect(read.selectPlain()).toEqual({ A: { B1: { C1: 1 }, B2: 3 }, D: { E: { F: { G: 4 } } } })
    expect(read.selectTotal('A')).toBe(4)
  })

  test('hold a value and children at one node', () => {
    const { write, read } = paths()
    write.increment('A', 10)
    expect([read.selectValue('A'), read.selectTotal('A'), read.selectPlain().A.$value]).toEqual([
      10, 14, 10,
    ])
  })

  test('read a missing path', () => {
    const { read } = paths()
    expect(read.selectValue(['X', 'Y', 'Z'])).toBe(0)
    expect(read.selectKeys()).toEqual(['A', 'D'])
  })

  test('keep two views of one mapping', () => {
    const mapping = { a: 1 }
    expect([
      withDefault(mapping, () => 0).get('z'),
      withDefault(mapping, () => 'n/a').get('z'),
    ]).toEqual([0, 'n/a'])
    expect(mapping).toEqual({ a: 1 })
  })

  test('fill a list', () => {
    const array = []
    withDefault(array, () => 0).set(2, 1)
    expect(array).toEqual([0, 0, 1])
  })

  test('look up both ways', () => {
    expect([...inverted({ ann: 'red', bo: 'red', cy: 'blue' })]).toEqual([
      ['red', ['ann', 'bo']],
      ['blue', ['cy']],
    ])
  })
})

// The failures that need React, DevTools or redux-persist are tested beside those.
describe('what goes wrong in a hand-written slice', () => {
  test('"constructor" counts from 0', () => {
    const { write, read } = tally()
    write.increment('constructor')
    expect(read.selectValue('constructor')).toBe(1)
  })

  test('"__proto__" is counted, and survives JSON', () => {
    const { slice, write, state } = tally()
    write.increment('__proto__')
    expect(mount(slice, viaJson(state())).read.selectValue('__proto__')).toBe(1)
  })

  test('"valueOf" is a group, and an unset "toString" is empty', () => {
    const { write, read } = group()
    write.append('valueOf', 7)
    expect([read.selectValue('valueOf'), read.selectValue('toString')]).toEqual([[7], []])
  })

  test('keys that look like integers keep their place', () => {
    const { write, read } = tally()
    for (const key of ['z', '20', '3']) write.increment(key)
    expect(read.selectKeys()).toEqual(['z', '20', '3'])
  })

  test('a string amount is refused, not concatenated', () => {
    const { write, read } = tally()
    write.increment('a', 4)
    expect(refusal(() => write.increment('a', '5'), 'INVALID_VALUE').message).toBe(
      'votes/increment: amount must be a finite number, got the string "5". Convert it with Number() first.',
    )
    expect(read.selectValue('a')).toBe(4)
  })

  test.each([undefined, NaN])('the amount %s is refused, not booked', (amount) => {
    const { write, read } = tally()
    refusal(() => write.increment('a', amount), 'INVALID_VALUE')
    expect(read.selectHas('a')).toBe(false)
  })

  test.each(['remove', 'increment'])('%s(undefined) is refused', (verb) => {
    const { write, read } = tally({ initial: { undefined: 1 } })
    refusal(() => write[verb](undefined), 'INVALID_KEY')
    expect(read.selectPlain()).toEqual({ undefined: 1 })
  })

  test('0.1 + 0.2 - 0.3 is 0', () => {
    const { write, read } = tally({ decimals: 2 })
    for (const amount of [0.1, 0.2, -0.3]) write.increment('a', amount)
    expect(read.selectValue('a')).toBe(0)
  })

  test('extend takes 300,000 items', () => {
    const { write, read } = group()
    write.extend('a', range(300_000))
    expect(read.selectValue('a').join()).toBe(range(300_000).join())
  })

  test('asking for another n in between leaves selectTop stable', () => {
    const { read } = tally({ initial: { a: 1, b: 2, c: 3 } })
    const first = read.selectTop(2)
    read.selectTop(3)
    expect(read.selectTop(2)).toBe(first)
  })

  test('server data that arrives twice is neither doubled nor a wipe', () => {
    const { write, read } = tally({ initial: { a: 3 } })
    write.setMany({ b: 1 })
    write.setMany({ b: 1 })
    expect(read.selectPlain()).toEqual({ a: 3, b: 1 })
  })
})

describe('what a whole reducer does', () => {
  const happened = createAction<any>('happened')
  const following = (create, handler, options = {}) =>
    create({
      ...options,
      follow: (on, actions) =>
        on(happened, ({ payload }, select) => handler(payload, actions, select)),
    })

  test('refuse a row with no category, with advice that fits', () => {
    const rows = [{ c: 'x' }, { c: null }]
    const { message } = refusal(
      () => tally().write.incrementMany(rows, (row) => row.c),
      'INVALID_KEY',
      'at index 1',
    )
    expect(message).toMatch("?? 'none'")
    expect(message).not.toMatch('String()')
  })

  test('count only what is loaded', () => {
    const { store, read } = following(
      tally,
      (key, { increment }, { selectHas }) => selectHas(key) && increment(key),
      { initial: { a: 1 } },
    )
    for (const key of 'ab') store.dispatch(happened(key))
    expect(read.selectPlain()).toEqual({ a: 2 })
  })

  test('toggle', () => {
    const { store, read } = following(group, (item, { append, discard }, { selectIncludes }) =>
      selectIncludes('k', item) ? discard('k', item) : append('k', item),
    )
    const seen = range(3, () => store.dispatch(happened('x')) && read.selectValue('k'))
    expect(seen).toEqual([['x'], [], ['x']])
  })

  test('guard on text', () => {
    const errors = []
    const { store, state } = following(tally, ({ id }, { increment }) => id && increment(id), {
      onError: (error) => errors.push(error),
    })
    const before = state()
    store.dispatch(happened({ id: '' }))
    expect(state()).toBe(before)
    expect(errors).toEqual([])
  })

  test('never go below zero', () => {
    const { write, read } = tally({ min: 0 })
    write.increment('a')
    write.decrement('a', 3)
    expect(read.selectPlain()).toEqual({ a: 0 })
    write.increment('a')
    expect(read.selectPlain()).toEqual({ a: 1 })
  })

  test('stop at a stock limit', () => {
    const { write, read } = tally({ max: 3 })
    write.incrementMany([...'aaaa'])
    expect(read.selectPlain()).toEqual({ a: 3 })
  })

  test('share a rank', () => {
    const { read } = tally({ initial: { red: 5, blue: 8, green: 5, grey: 1 } })
    expect(['blue', 'red', 'green', 'grey'].map((key) => read.selectRank(key).rank)).toEqual([
      1, 2, 2, 4,
    ])
    expect(read.selectRank('green').index).toBe(2)
    expect(read.selectRanking(1, 3)).toEqual(Object.entries({ red: 5, green: 5 }))
  })

  test.each([
    [{}, [1, 2, 3, 4]],
    [{ limit: 3 }, [1, 2, 3]],
  ])('load older messages, with the options %j', (options, expected) => {
    const { write, read } = group(options)
    write.append('c', 3, 4)
    write.prepend('c', 1, 2)
    expect(read.selectValue('c')).toEqual(expected)
  })

  test('confirm an optimistic item', () => {
    const { write, read } = group({ unique: true, selectId: (item) => item.id })
    write.append('c', { id: 't1' }, { id: 'm2' })
    write.update('c', 't1', { id: 'm1' })
    expect(read.selectValue('c')).toEqual([{ id: 'm1' }, { id: 'm2' }])
  })

  test('sort what comes out of order', () => {
    const { write, read } = group({ sortComparer: (a, b) => a - b })
    for (const item of [5, 1, 3]) write.append('k', item)
    expect(read.selectValue('k')).toEqual([1, 3, 5])
  })

  test('drag a card', () => {
    const { write, read } = group({ keepEmpty: true, initial: { todo: ['a'], done: ['b'] } })
    write.move('todo', 'a', 'done', 0)
    expect(read.selectPlain()).toEqual({ todo: [], done: ['a', 'b'] })
  })

  test('reorder', () => {
    const { write, read } = group({ initial: { k: ['a', 'b', 'c'] } })
    write.move('k', 'a', 'k', 2)
    expect(read.selectValue('k')).toEqual(['b', 'c', 'a'])
  })

  test('delete by an event that has only the id', () => {
    const { write, read } = group({ initial: { x: [1, 2], y: [2] } })
    expect(read.selectKeysOf(2)).toEqual(['x', 'y'])
    write.discardAll(2)
    expect(read.selectPlain()).toEqual({ x: [1] })
  })
})
