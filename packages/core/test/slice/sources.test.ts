import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  record,
  stats,
} from 'redux-tally'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { mount, refusal } from '../support/harness.js'

const flat = createTallySlice({ name: 's' })
const deep = createTallySlice({ name: 's', depth: 2 })
const any = createTallySlice({ name: 's', depth: 'any' })
const entriesOf = (slice, ...sources) =>
  slice.getSelectors().selectEntries(slice.getInitialState(...sources))

test('objects, Maps, pairs, generators and states mix in every place that takes sources', () => {
  const other = createTallySlice({ name: 'other', initial: { e: 5 } })
  const sources = (): any[] => [
    Object.assign(Object.create(null), { a: 1 }),
    new Map([['b', 2]]),
    new Set([['c', 3]]),
    (function* () {
      yield ['d', 4]
    })(),
    other.getInitialState(),
    runInNewContext('({ f: 6 })'),
  ]
  const expected = Object.entries({ a: 1, b: 2, c: 3, d: 4, e: 5, f: 6 })
  for (const verb of ['merge', 'setMany', 'setAll']) {
    const { write, read } = mount(flat)
    write[verb](...sources())
    expect(read.selectEntries()).toEqual(expected)
  }
  expect(entriesOf(flat, ...sources())).toEqual(expected)
  expect(
    sources().flatMap((initial) => entriesOf(createTallySlice({ name: 's', initial }))),
  ).toEqual(expected)
})

test('getInitialState with sources replaces initial, and clear does not bring it back', () => {
  const slice = createTallySlice({ name: 's', initial: new Map([['a', 1]]).entries() })
  expect([entriesOf(slice), entriesOf(slice), entriesOf(slice, { b: 2 })]).toEqual([
    [['a', 1]],
    [['a', 1]],
    [['b', 2]],
  ])
  const { write, read } = mount(slice)
  write.clear()
  expect(read.selectSize()).toBe(0)
})

test('a deep slice reads nested objects, nested Maps and Maps keyed by path', () => {
  const sources = [
    { a: { x: 1 }, empty: {} },
    new Map([[2, new Map([[3, 4]])]]),
    new Map([[['a', 'y'], 5]]),
  ]
  expect(entriesOf(deep, ...sources)).toEqual([
    [['a', 'x'], 1],
    [['a', 'y'], 5],
    [[2, 3], 4],
  ])
  refusal(() => entriesOf(deep, { a: 1 }), 'INVALID_KEY', 'at key ["a"], path must have 2 keys')
  refusal(
    () => entriesOf(deep, {}, { a: { b: { c: 1 } } }),
    'INVALID_VALUE',
    'in source 2, at key ["a", "b"]',
  )
})

test('$value is a node\'s own value at any depth, and a real "$value" key gains a $', () => {
  const entries = [
    [['a'], 1],
    [['a', '$value'], 2],
    [['a', '$$value'], 3],
  ]
  const plain = { a: { $value: 1, $$value: 2, $$$value: 3 } }
  expect(mount(any, any.getInitialState(entries as any)).read.selectPlain()).toEqual(plain)
  expect(entriesOf(any, plain)).toEqual(entries)
  expect(entriesOf(deep, { a: { $value: 1 } })).toEqual([[['a', '$value'], 1]])
})

test.each([
  ['record()', record(), { n: 1 }],
  ['stats()', stats(), stats().initial('')],
  ["a user's accumulator", { initial: () => null, add: (_, input) => input }, { n: 1 }],
])(
  'where the values of %s are objects, nesting at any depth is refused',
  (_, accumulator: any, value) => {
    const slice = createAccumulatorSlice({ name: 's', depth: 'any', accumulator })
    refusal(() => entriesOf(slice, { a: value }), 'INVALID_SOURCE', 'pairs')
    expect(entriesOf(slice, [['a', value]])).toEqual([[['a'], value]])
    const fixed = createAccumulatorSlice({ name: 's', depth: 2, accumulator })
    expect(entriesOf(fixed, { a: { b: value } })).toEqual([[['a', 'b'], value]])
  },
)

test('a group takes any iterable as a value, and the state of a list as a set', () => {
  const list = createGroupSlice({ name: 'list', initial: { a: [1, 1, 2] } })
  const { write, read } = mount(
    createGroupSlice({ name: 's', unique: true, depth: 'any', initial: { a: new Set([2]) } }),
  )
  write.merge(list.getInitialState())
  expect(read.selectPlain()).toEqual({ a: [2, 1] })
})

test('the state of another kind or depth is refused', () => {
  const groups = createGroupSlice({ name: 'groups' })
  refusal(
    () => flat.actions.merge(groups.getInitialState()),
    'INVALID_STATE',
    /"1\/list\/1".*"1\/sum\/1"/,
  )
  refusal(() => flat.actions.merge(deep.getInitialState()), 'INVALID_STATE', '"1/sum/2"')
})
