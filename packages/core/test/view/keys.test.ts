import { createAccumulatorView, createGroupView, createTallyView, max, stats } from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { range, refusal } from '../support/harness.js'

const from = (rows): any[] => rows
const by = (row) => row
const lines = {
  entries: (order): [string, number][] => order.lines.map((line) => [line.sku, line.qty]),
}

test("entries give each of a row's keys its own amount or item", () => {
  const orders = [
    {
      lines: [
        { sku: 'a', qty: 2 },
        { sku: 'b', qty: 5 },
      ],
    },
    { lines: [{ sku: 'a', qty: 1 }] },
  ]
  const options = { name: 'v', from, by: lines }
  expect(createTallyView(options).selectors.selectPlain(orders.slice(0, 1))).toEqual({ a: 2, b: 5 })
  expect(createGroupView(options).selectors.selectPlain(orders)).toEqual({ a: [2, 1], b: [5] })
  const largest = createAccumulatorView({ ...options, accumulator: max() })
  expect(largest.selectors.selectPlain(orders)).toEqual({ a: 2, b: 5 })
})

test.each([
  ['a bad key', [null, 1], 'INVALID_KEY'],
  ['a bad amount', ['b', NaN], 'INVALID_VALUE'],
  ['an amount too large for its decimals', ['b', 1e18], 'INVALID_VALUE'],
  ['no amount', ['b'], 'INVALID_VALUE'],
  ['no array', 'b1', 'INVALID_VALUE'],
])('a pair with %s leaves its whole row out, and is reported once', (_, pair, code) => {
  const onError = vi.fn()
  const { selectEntries } = createTallyView({
    name: 'v',
    from,
    by: { entries: by },
    decimals: 2,
    onError,
  }).selectors
  const bad = [['c', 1], ['a', 1], pair]
  expect(selectEntries([bad, [['a', 2]]])).toEqual([['a', 2]])
  expect(selectEntries([[['a', 2]], bad, [['c', 3]]])).toEqual([
    ['a', 2],
    ['c', 3],
  ])
  expect(onError).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code }), bad)
})

test('listed keys come first, in their order, and an empty one stays at its default', () => {
  const { selectEntries } = createTallyView({ name: 'v', from, by, keys: [1, 2, 3, 4] }).selectors
  expect(selectEntries([4, 1, 2])).toEqual([
    [1, 1],
    [2, 1],
    [3, 0],
    [4, 1],
  ])
  expect(selectEntries([9, '4'])).toEqual([
    [1, 0],
    [2, 0],
    [3, 0],
    [4, 1],
    [9, 1],
  ])
  expect(selectEntries(undefined)).toEqual([
    [1, 0],
    [2, 0],
    [3, 0],
    [4, 0],
  ])
})

test('as with ensure, a listed key needs a default to hold', () => {
  const keysOf = (options) =>
    createAccumulatorView({ name: 'v', from, by, keys: [7], ...options }).selectors.selectKeys([1])
  expect(keysOf({ accumulator: max() })).toEqual([1])
  expect(keysOf({ accumulator: max(), default: 0 })).toEqual([7, 1])
  expect(keysOf({ accumulator: stats() })).toEqual([7, 1])
})

test('facets hold still while a filter is ticked, and a new list of keys asks no row', () => {
  const category = vi.fn((product) => product.category)
  const { selectKeys, selectPlain } = createTallyView({
    name: 'facets',
    from: (root: any): any[] => root.products,
    with: { inStock: (root) => root.inStock },
    where: (product, { inStock }) => !inStock || product.stock > 0,
    by: category,
    keys: (root: any) => root.categories?.map(({ id }) => id),
  }).selectors
  const products = [
    { category: 'tea', stock: 1 },
    { category: 'cups', stock: 0 },
  ]
  const root = { products, categories: [{ id: 'cups' }, { id: 'pots' }, { id: 'tea' }] }
  const before = selectKeys(root)
  const ticked = { ...root, inStock: true }
  expect(selectPlain(ticked)).toEqual({ cups: 0, pots: 0, tea: 1 })
  expect(selectKeys(ticked)).toBe(before)
  category.mockClear()
  expect(selectKeys({ ...ticked, categories: [{ id: 'pots' }] })).toEqual(['pots', 'tea'])
  expect(selectKeys({ ...ticked, categories: undefined })).toEqual(['tea'])
  expect(category).not.toHaveBeenCalled()
})

test('with sortKeys a tie has the same winner, whichever row came first', () => {
  const { selectTop } = createTallyView({ name: 'v', from, by, sortKeys: true }).selectors
  expect(
    [
      ['bo', 'ann'],
      ['ann', 'bo'],
    ].map((rows) => selectTop(rows, 1)),
  ).toEqual([[['ann', 1]], [['ann', 1]]])
})

test('sortKeys: true puts numbers first, then strings by code unit, listed keys and every level too', () => {
  const flat = createTallyView({ name: 'v', from, by, keys: ['z', 3], sortKeys: true })
  expect(flat.selectors.selectKeys(['a', 10, 'B', '9', -1, 'é'])).toEqual([
    -1,
    3,
    10,
    '9',
    'B',
    'a',
    'z',
    'é',
  ])
  const deep = createTallyView({ name: 'v', from, by, depth: 'any', sortKeys: true })
  expect(deep.selectors.selectEntries([['b', 2], ['b', 1], ['a']]).map(([path]) => path)).toEqual([
    ['a'],
    ['b', 1],
    ['b', 2],
  ])
})

test('a sortKeys that contradicts itself loses no key', () => {
  let calls = 0
  const sortKeys = () => (calls++ % 5) - 2
  const { selectPlain } = createTallyView({ name: 'v', from, by, sortKeys }).selectors
  let rows = range(100)
  for (const step of range(200)) {
    rows = rows.with((step * 37) % 100, 100 + step)
    expect(selectPlain(rows)).toEqual(Object.fromEntries(rows.map((key) => [key, 1])))
  }
})

test('a new key among many sorted ones takes log n comparisons', () => {
  const sortKeys = vi.fn((a, b) => a - b)
  const { selectSize, selectKeys } = createTallyView({ name: 'v', from, by, sortKeys }).selectors
  const rows = range(20_000)
  selectSize(rows)
  sortKeys.mockClear()
  expect(selectKeys([...rows, 0.5]).slice(0, 3)).toEqual([0, 0.5, 1])
  expect(sortKeys.mock.calls.length).toBeLessThan(200)
})

test.each([[5], ['abc'], [[null]]])(
  'a keys selector that gives %j is refused, and the view goes on',
  (keys) => {
    const { selectKeys } = createTallyView({
      name: 'v',
      from: () => [1],
      by,
      keys: (root: any) => root.keys,
    }).selectors
    refusal(() => selectKeys({ keys }), 'INVALID_SOURCE', 'v/selectKeys: in keys')
    expect(selectKeys({ keys: [2] })).toEqual([2, 1])
  },
)
