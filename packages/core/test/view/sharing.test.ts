// Views with like options share much of what reads them. None of that may show.

import { createAccumulatorView, createGroupView, createTallyView, stats } from 'redux-tally'
import { expect, test } from 'vitest'
import { collectGarbage, range } from '../support/harness.js'

const viewOf = (create: any, name, options = {}) =>
  create({ name, from: (root) => root[name], by: (row) => row.key, ...options }).selectors
const rowsOf = (keys) => [...keys].map((key) => ({ key }))

test.each([createTallyView, createGroupView])(
  'views (%#) that are read in turn each keep their own last ranking',
  (create) => {
    const views = ['left', 'right'].map((name) => viewOf(create, name))
    const read = (root) => views.map(({ selectTop }) => selectTop(root, 1))
    const before = read({ left: rowsOf('aaab'), right: rowsOf('xxxxy') })
    const after = read({ left: rowsOf('aaabb'), right: rowsOf('xxxxyy') })
    expect(after).toEqual([[['a', 3]], [['x', 4]]])
    expect(after[0]).toBe(before[0])
    expect(after[1]).toBe(before[1])
  },
)

test("a view's depth, default and decimals are its own", () => {
  const root = { rows: [{ key: 'a' }] }
  const by = { key: (row) => row.key, value: () => 0.126 }
  const read = (options, key) => viewOf(createTallyView, 'rows', options).selectValue(root, key)
  expect([{}, { default: 5 }, {}].map((options) => read(options, 'b'))).toEqual([0, 5, 0])
  expect([2, 1, undefined].map((decimals) => read({ by, decimals }, 'a'))).toEqual([
    0.13, 0.1, 0.126,
  ])
  expect(read({ depth: 2, by: (row) => [row.key, 'b'] }, ['a', 'b'])).toBe(1)
})

test('all the selectors of a view give one array for a long group', () => {
  const { selectValue, selectEntries, selectPlain } = viewOf(createGroupView, 'rows')
  const root = { rows: rowsOf('a'.repeat(1000)) }
  expect(selectEntries(root)[0][1]).toBe(selectValue(root, 'a'))
  expect(selectPlain(root).a).toBe(selectValue(root, 'a'))
})

test.each([createTallyView, createGroupView])(
  'a view (%#) that is dropped leaves nothing in what it shared',
  async (create) => {
    function readAndDrop() {
      const rows = [...'aab']
      // A depth that no other test has, so that this view is the first of its sort.
      const by = (row) => range(77, () => row)
      const selectors = viewOf(create, 'rows', { from: () => rows, depth: 77, by })
      expect(selectors.selectTotal({})).toBe(3)
      selectors.selectKeysOf?.({}, 'a')
      const objects = [rows, by, selectors.selectValue({}, by('a'))].filter(
        (part) => typeof part !== 'number',
      )
      return objects.map((part) => new WeakRef(part))
    }
    const parts = readAndDrop()
    await collectGarbage()
    expect(parts.filter((part) => part.deref())).toEqual([])
  },
)

test('a view under stats() has the digits of adding its rows one by one', () => {
  const accumulator = stats()
  const rows = range(500, (at) => 1e6 + Math.sin(at) / 3)
  const { selectValue } = viewOf(createAccumulatorView, 'rows', { accumulator, by: () => 'all' })
  for (const length of [1, 2, 3, 500]) {
    const some = rows.slice(0, length)
    const expected = some.reduce((held, row) => accumulator.add(held, row), accumulator.initial(''))
    expect(selectValue({ rows: some }, 'all')).toEqual(expected)
  }
})
