import { createAccumulatorSlice, createGroupSlice, createTallySlice, max } from 'redux-tally'
import { accumulated, grouped, groupedMany, tallied } from 'redux-tally/plain'
import { expect, test } from 'vitest'
import { mount, refusal } from '../support/harness.js'

const orders = [
  {
    lines: [
      { sku: 'a', qty: 2 },
      { sku: 'b', qty: 5 },
    ],
  },
  { lines: [] },
  { lines: [{ sku: 'a', qty: 1 }] },
]
const byLine: any = { entries: (order) => order.lines.map(({ sku, qty }) => [sku, qty]) }

test.each([
  [createTallySlice({ name: 's' }), 'incrementMany', { a: 3, b: 5 }],
  [createGroupSlice({ name: 's' }), 'appendMany', { a: [2, 1], b: [5] }],
  [createAccumulatorSlice({ name: 's', accumulator: max() }), 'addMany', { a: 2, b: 5 }],
])('with entries, a bulk action gives each key of a row its own value', (slice, verb, result) => {
  const { write, read } = mount(slice)
  write[verb](orders, byLine)
  expect(read.selectPlain()).toEqual(result)
})

test('entries may have paths, and gets the index', () => {
  const { write, read } = mount(createTallySlice({ name: 's', depth: 2 }))
  write.incrementMany(['x', 'y'], { entries: (team, index) => new Map([[[team, 'place'], index]]) })
  expect(read.selectPlain()).toEqual({ x: { place: 0 }, y: { place: 1 } })
})

test('the plain helpers take entries too', () => {
  const maps = [
    tallied(orders, byLine),
    grouped(orders, byLine),
    accumulated(orders, max(), byLine),
    groupedMany(orders, { byLine }).byLine,
  ]
  expect(maps.map((map: any) => map.get('a'))).toEqual([3, [2, 1], 2, [2, 1]])
})

test.each([
  [{ ...byLine, value: () => 1 }, 'INVALID_OPTION', '{ entries }'],
  [{ ...byLine, key: () => 1 }, 'INVALID_OPTION', '{ entries }'],
  [{ entries: [] }, 'INVALID_OPTION', '{ entries }'],
  [{ entries: () => undefined }, 'INVALID_VALUE', 'by.entries must be an array'],
  [{ entries: () => ['a', 1] }, 'INVALID_VALUE', 'pair'],
  [{ entries: () => [[null, 1]] }, 'INVALID_KEY', 'key must be'],
  [{ entries: () => [['a', '1']] }, 'INVALID_VALUE', 'amount must be'],
])('a malformed by, or a bad pair, is refused: %o', (by, code, message) => {
  refusal(() => createTallySlice({ name: 's' }).actions.incrementMany(orders, by), code, message)
})
