import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  appendItems,
  findItem,
  removeItems,
  sliceList,
  spliceList,
  type List,
} from '../../src/collections/pagedList.js'
import { verifyList } from '../../src/collections/verify.js'
import { range } from '../support/harness.js'
import { RAGGED, splices, within } from '../support/lists.js'

const heightOf = (list) => (Array.isArray(list) ? 0 : 1 + Math.max(...list.pages.map(heightOf)))

test('a list several levels deep agrees with an array', () => {
  const step = fc.tuple(fc.boolean(), fc.nat(3000), fc.oneof(fc.nat(2), fc.nat(3000)))
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      let list: any = []
      const model = []
      let next = 0
      for (const [isAppending, start, length] of steps) {
        const items = range(isAppending ? length : 0, () => next++)
        list = isAppending
          ? appendItems(list, items)
          : removeItems(list, start % 50, (start % 50) + length)
        model.splice(start % 50, isAppending ? 0 : length)
        model.push(...items)
        expect(sliceList(list).join()).toBe(model.join())
        expect(sliceList(list, start, start + 40)).toEqual(model.slice(start, start + 40))
        expect(findItem(list, (item) => item === start)).toBe(model.indexOf(start))
        expect(verifyList(list, () => {})).toBe(model.length)
        if (model.length <= 16) expect(list).toEqual(model)
      }
    }),
    { seed: 2026, numRuns: 60 },
  )
})

test('a list used as a queue stays shallow', () => {
  let list = appendItems([], range(100))
  for (let n = 100; n < 100_000; n++) list = removeItems(appendItems(list, [n]), 0, 1)
  expect(sliceList(list)).toEqual(range(100, (n) => 99_900 + n))
  expect(heightOf(list)).toBe(1)
})

test('a list thinned out all along gives its pages back', () => {
  let list = appendItems([], range(32_000))
  for (let kept = 1; kept <= 1000; kept++) list = removeItems(list, kept, kept + 31)
  const items = range(1000, (n) => n * 32)
  expect(sliceList(list)).toEqual(items)
  expect(JSON.stringify(list).length).toBeLessThan(JSON.stringify(items).length * 1.2)
})

test('a splice anywhere agrees with an array, and leaves the earlier list as it was', () => {
  fc.assert(
    fc.property(splices, (steps) => {
      let list: List = []
      let items = []
      let count = 0
      for (const [place, removed, added] of steps) {
        const bounds = within(items.length, place, removed)
        const fresh = range(added, () => count++)
        const next = spliceList(list, ...bounds, fresh)
        expect(sliceList(list).join()).toBe(items.join())
        ;[list, items] = [next, items.toSpliced(...bounds, ...fresh)]
        expect(sliceList(list).join()).toBe(items.join())
        expect(verifyList(list, () => {})).toBe(items.length)
      }
    }),
    { seed: 1, numRuns: 40 },
  )
})

test.each([0, 500])('a list that only ever grows at index %i stays shallow', (index) => {
  let list = appendItems([], range(1000))
  for (let n = 0; n < 20_000; n++) list = spliceList(list, index, 0, [n])
  expect(heightOf(list)).toBeLessThanOrEqual(3)
})

test('a saved list with empty pages takes any splice', () => {
  expect(verifyList(RAGGED, () => {})).toBe(7)
  for (const start of range(8)) {
    for (const count of range(8 - start)) {
      for (const added of [[], ['x'], range(40, String)]) {
        const list = spliceList(RAGGED, start, count, added)
        expect(sliceList(list)).toEqual(range(7).toSpliced(start, count, ...added))
        expect(verifyList(list, () => {})).toBe(7 - count + added.length)
      }
    }
  }
})
