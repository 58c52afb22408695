import { createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import { mount, range, refusal } from '../support/harness.js'

const tally = (options = {}) => mount(createTallySlice({ name: 's', ...options }))

test.each([3, 300])(
  'among %i keys, a result is the same frozen object while it is equal',
  (size) => {
    const { write, read } = tally({ initial: range(size, (n) => [n, -10 * n]) })
    const [rank, window] = [read.selectRank(1), read.selectRanking(0, 2)]
    write.increment(2)
    expect(read.selectRank('1')).toBe(rank)
    expect(read.selectRanking(0, 2)).toBe(window)
    expect([rank, window, window[0]].map(Object.isFrozen)).toEqual([true, true, true])
  },
)

test('a window is read as Array.slice reads it', () => {
  const { read } = tally({ initial: range(5, (n) => [n, n]) })
  const bounds = [-Infinity, -9, -2, 0, 1.5, 4, 9, Infinity, undefined]
  for (const start of bounds) {
    for (const end of bounds) {
      expect(read.selectRanking(start, end)).toEqual(read.selectTop().slice(start, end))
    }
  }
})

test('exact totals that are equal share a rank', () => {
  const initial = { a: { x: 0.1, y: 0.2 }, b: { x: 0.3 } }
  const { read } = tally({ depth: 2, decimals: 1, initial })
  expect([read.selectRank('b'), read.selectRank(['a', 'x'])]).toEqual([
    { rank: 1, index: 1 },
    { rank: 2, index: 1 },
  ])
})

test('a bad bound or an empty prefix is refused', () => {
  const { read } = tally({ initial: { a: 1 } })
  for (const bound of [NaN, '1', null]) {
    refusal(() => read.selectRanking(bound), 'INVALID_VALUE', 'start must be a number')
    refusal(() => read.selectRanking(0, bound), 'INVALID_VALUE', 'end must be a number')
  }
  refusal(() => read.selectRank([]), 'INVALID_KEY', 'prefix must have a key')
})
