import fc from 'fast-check'
import { expect, test } from 'vitest'
import { appendItems, listSize, sliceList, spliceList } from '../../src/collections/pagedList.js'
import { sameList, unsharedItems } from '../../src/collections/listDiff.js'
import { range, viaJson } from '../support/harness.js'
import { RAGGED, splices, within } from '../support/lists.js'

test('lists are the same if their items are, however they are paged', () => {
  const items = range(1500, (n) => ({ n }))
  const backwards = items.reduceRight((list, item) => spliceList(list, 0, 0, [item]), [] as any)
  const layouts = [items, appendItems([], items), backwards, viaJson(backwards)]
  for (const a of layouts) {
    for (const b of layouts) {
      expect(sameList(a, b)).toBe(true)
      for (const at of [0, 31, 32, 1024, 1499]) {
        expect(sameList(a, spliceList(b, at, 1, [{ n: -1 }]))).toBe(false)
      }
      expect(sameList(a, appendItems(b, [0]))).toBe(false)
    }
  }
})

test('empty pages in a saved list make no difference', () => {
  expect([sameList(RAGGED, range(7)), sameList(range(7), RAGGED)]).toEqual([true, true])
  expect(range(7, (at) => sameList(RAGGED, range(7).with(at, -1)))).not.toContain(true)
  expect(unsharedItems(RAGGED, [])).toEqual([range(7), []])
})

test('the unshared items turn the one list into the other', () => {
  fc.assert(
    fc.property(splices, (steps) => {
      let list = appendItems([], range(2000))
      for (const [place, removed, added] of steps) {
        const next = spliceList(list, ...within(listSize(list), place, removed), range(added))
        const [gone, come] = unsharedItems(list, next)
        const sorted = (items) => Int32Array.from(items).sort().join()
        expect(sorted([...sliceList(list), ...come])).toBe(sorted([...sliceList(next), ...gone]))
        list = next
      }
    }),
    { seed: 1, numRuns: 15 },
  )
})

test('one change in a long list leaves only a page or two unshared', () => {
  const list = appendItems([], range(32 ** 3))
  for (const next of [spliceList(list, 5000, 1, []), spliceList(list, 5000, 0, [-1])]) {
    expect(unsharedItems(list, next).flat().length).toBeLessThan(130)
  }
})
