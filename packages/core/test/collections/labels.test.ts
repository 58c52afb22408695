import { expect, test } from 'vitest'
import { findLabels } from '../../src/collections/labels.js'

/** Labels one new item, and gives the number of labels that it took. */
function insert(labels, index) {
  labels.splice(index, 0, NaN)
  const { start, end, first, step } = findLabels(
    labels.length,
    index,
    index + 1,
    (at) => labels[at],
  )
  for (let at = start; at < end; at++) labels[at] = first + (at - start) * step
  return end - start
}

const ascends = (labels) =>
  labels.every((label, at) => Number.isSafeInteger(label) && (at === 0 || label > labels[at - 1]))

test.each([
  ['the front', () => 0],
  ['the end', (size) => size],
  ['one index', () => 500],
  ['one distance from the end', (size) => size - 500],
  ['the middle', (size) => size >> 1],
])('inserts at %s keep the labels ascending, and relabel few others', (_, placeIn) => {
  const labels = []
  for (let n = 0; n < 1000; n++) insert(labels, n)
  let relabeled = 0
  for (let n = 0; n < 20_000; n++) relabeled += insert(labels, placeIn(labels.length))
  expect(ascends(labels)).toBe(true)
  expect(relabeled / 20_000).toBeLessThan(2 * Math.log2(20_000))
})

test('labels that reach the end of the safe integers start again', () => {
  const labels = [Number.MAX_SAFE_INTEGER - 2, Number.MAX_SAFE_INTEGER - 1]
  insert(labels, 2)
  expect(ascends(labels)).toBe(true)
})
