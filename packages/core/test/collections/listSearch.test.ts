import { expect, test } from 'vitest'
import { appendItems, listSize } from '../../src/collections/pagedList.js'
import { countBefore, itemAt } from '../../src/collections/listSearch.js'
import { range } from '../support/harness.js'
import { RAGGED } from '../support/lists.js'

test.each([
  ['an array', range(5)],
  ['a list of three levels', appendItems([], range(1100))],
  ['a saved list with empty pages', RAGGED],
])('each item of %s is found by its index and by a search', (_, list) => {
  const size = listSize(list)
  expect(range(size, (index) => itemAt(list, index) as number)).toEqual(range(size))
  expect(range(size + 1, (n) => countBefore(list, (item: any) => item < n))).toEqual(
    range(size + 1),
  )
})
