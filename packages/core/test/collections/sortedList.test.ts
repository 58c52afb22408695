import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SortedList } from '../../src/collections/sortedList.js'
import { range } from '../support/harness.js'

const ascending = (a, b) => a - b

function expectItems(list, held) {
  const items = [...held].sort(ascending)
  expect(range(list.size, (at) => list.at(at)).join()).toBe(items.join())
  expect(
    items.filter((item, at) => list.indexOf(item) !== at || list.indexOf(item + 0.5) !== at + 1),
  ).toEqual([])
  expect([list.at(-1), list.at(list.size), list.indexOf(-1)]).toEqual([undefined, undefined, 0])
}

test.each([0, 1, 48, 49, 48 ** 2 + 1])(
  'a list that starts with %i items agrees with a sort as it grows, empties and grows again',
  (size) => {
    const held = new Set(range(size, (n) => n * 3))
    const list = new SortedList(ascending, [...held])
    const [shuffled] = fc.sample(fc.shuffledSubarray(range(9000), { minLength: 9000 }), {
      seed: size,
      numRuns: 1,
    })
    const add = (item) => held.has(item) || (held.add(item), list.add(item))
    const remove = (item) => held.delete(item) && list.delete(item)
    for (const [items, change] of [
      [shuffled, add],
      [range(4000), remove],
      [shuffled.slice(0, 6000), remove],
      [shuffled, remove],
      [range(5000).reverse(), add],
    ] as const) {
      items.forEach((item) => change(item))
      expectItems(list, held)
    }
  },
)
