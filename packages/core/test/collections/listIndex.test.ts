import fc from 'fast-check'
import { expect, test } from 'vitest'
import { appendItems, listSize, sliceList } from '../../src/collections/pagedList.js'
import { createListIndex } from '../../src/collections/listIndex.js'
import { range } from '../support/harness.js'
import { RAGGED, splices, within } from '../support/lists.js'

const index = createListIndex((item) => item)

const { splice } = index

const misplaced = (list) => sliceList(list).filter((id, at) => index.indexOf(list, id) !== at)

test('an index that is carried through splices is right for the new list and the old', () => {
  fc.assert(
    fc.property(splices, (steps) => {
      let count = 0
      const first = appendItems(
        [],
        range(100, () => count++),
      )
      expect(index.has(first, 0)).toBe(true)
      let list = first
      for (const [place, removed, added] of steps) {
        const [start, length] = within(listSize(list), place, removed)
        const gone = sliceList(list, start, start + length)
        list = splice(
          list,
          start,
          length,
          range(added, () => count++),
        )
        expect(gone.filter((id) => index.has(list, id) || index.indexOf(list, id) >= 0)).toEqual([])
      }
      expect([misplaced(list), misplaced(first)]).toEqual([[], []])
    }),
    { seed: 1, numRuns: 12 },
  )
})

test('it stays right under thousands of inserts at one spot', () => {
  let list = appendItems([], range(1000))
  index.has(list, 0)
  for (let n = 1000; n < 3000; n++) {
    list = splice(list, 500, 0, [n])
    if (n % 20 > 0) continue
    const nearby = sliceList(list, 400, 600)
    expect(nearby.filter((id, at) => index.indexOf(list, id) !== 400 + at)).toEqual([])
  }
  expect(misplaced(list)).toEqual([])
})

test('it stays right when making room labels the first item of an untouched page again', () => {
  let list = appendItems([], range(128))
  for (let n = 0; n < 300; n++) {
    expect(misplaced(list)).toEqual([])
    list = splice(list, 63 + n, 0, [`new${n}`])
  }
})

test('it tells apart ids that are spelled alike, and reads a saved list with empty pages', () => {
  const alike = [1, '1', null, 'null', true, 'true', '"1', '!null', '', -1, '-1', '__proto__']
  expect(misplaced([...alike, ...range(40, (n) => `more${n}`)])).toEqual([])
  expect(misplaced(RAGGED)).toEqual([])
})

test('it finds the first of an id that repeats, a few times or very often', () => {
  fc.assert(
    fc.property(splices, fc.constantFrom(3, 40, 150), (steps, idCount) => {
      let count = 0
      const nextId = () => (count++ * 7) % idCount
      let list = appendItems([], range(200, nextId))
      for (const [place, removed, added] of steps) {
        const items = sliceList(list)
        const ids = range(idCount)
        expect(ids.map((id) => index.indexOf(list, id))).toEqual(ids.map((id) => items.indexOf(id)))
        list = splice(list, ...within(listSize(list), place, removed), range(added, nextId))
      }
    }),
    { seed: 1, numRuns: 12 },
  )
})
