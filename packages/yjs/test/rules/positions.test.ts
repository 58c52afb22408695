import { expect, test } from 'vitest'
import {
  comparePositions,
  isCramped,
  positionBetween,
  readPosition,
} from '../../src/rules/positions.js'
import { createRandom, SEED } from '../support/random.js'

const random = createRandom(`${SEED} positions`)

test.each([
  ['at the end', (size) => size, 1],
  ['at the start', () => 0, 1],
  ['after the first', () => 1, 2],
  ['before the last', (size) => size - 1, 2],
  ['anywhere', (size) => random.int(0, size), 4],
  ['always in the middle', (size) => size >> 1, 110],
])('a thousand inserts %s stay in order, with few levels', (_, indexFor, levels) => {
  const list: any[] = []
  for (let count = 0; count < 1000; count++) {
    const index = Math.max(Math.min(indexFor(list.length), list.length), 0)
    list.splice(index, 0, positionBetween(`w.${count}`, list[index - 1], list[index]))
  }
  expect(list.every((each, at) => at === 0 || comparePositions(list[at - 1], each) < 0)).toBe(true)
  expect(Math.max(...list.map(({ length }) => length / 2))).toBeLessThanOrEqual(levels)
})

test('there is room between two items that were put in one place at the same time', () => {
  const [a, b] = [positionBetween('a'), positionBetween('b')]
  const between = positionBetween('z', a, b)
  expect([b, between, a].sort(comparePositions)).toEqual([a, between, b])
})

test('at either end, a later item lands further out, whatever the clock says', () => {
  const [middle, far] = [positionBetween('m'), positionBetween('f', [], [], 9000)]
  const after = [5, 7].map((time) => positionBetween('a', middle, [], time))
  const before = [-7, -5].map((time) => positionBetween('b', [], middle, time))
  const list = [...before, middle, ...after, far, positionBetween('z', far, [], 1)]
  expect(random.shuffled(list).sort(comparePositions)).toEqual(list)
})

test('there is no room after the largest number, or between two long positions', () => {
  const long = (last) => [0, 'x'.repeat(400), last, 'a']
  expect(isCramped([Number.MAX_SAFE_INTEGER, 'a'], undefined, 300)).toBe(true)
  expect(isCramped(long(0), long(1), 300)).toBe(true)
  expect(isCramped(long(0), undefined, 300)).toBe(false)
})

test.each([[[]], [[0, 'a']], [['0']], [[0.5]], [[0, 1, 2]], [0]])('%j is no position', (field) => {
  expect(() => readPosition(field, 'a')).toThrow('position')
})
