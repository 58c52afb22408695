import { expect, test } from 'vitest'
import { findRoom } from '../../src/collections/stamps.js'

/** Stamps one new item, and gives the number of stamps that it took. */
function insert(stamps, index) {
  stamps.splice(index, 0, NaN)
  const { start, end, first, step } = findRoom(stamps.length, index, index + 1, (at) => stamps[at])
  for (let at = start; at < end; at++) stamps[at] = first + (at - start) * step
  return end - start
}

const ascends = (stamps) =>
  stamps.every((stamp, at) => Number.isSafeInteger(stamp) && (at === 0 || stamp > stamps[at - 1]))

test.each([
  ['the front', () => 0],
  ['the end', (size) => size],
  ['one index', () => 500],
  ['one distance from the end', (size) => size - 500],
  ['the middle', (size) => size >> 1],
])('inserts at %s keep the stamps ascending, and restamp few others', (_, placeIn) => {
  const stamps = []
  for (let n = 0; n < 1000; n++) insert(stamps, n)
  let restamped = 0
  for (let n = 0; n < 20_000; n++) restamped += insert(stamps, placeIn(stamps.length))
  expect(ascends(stamps)).toBe(true)
  expect(restamped / 20_000).toBeLessThan(2 * Math.log2(20_000))
})

test('stamps that reach the end of the safe integers start again', () => {
  const stamps = [Number.MAX_SAFE_INTEGER - 2, Number.MAX_SAFE_INTEGER - 1]
  insert(stamps, 2)
  expect(ascends(stamps)).toBe(true)
})
