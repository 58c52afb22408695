import fc from 'fast-check'
import {
  createAccumulatorView,
  createGroupView,
  createTallyView,
  max,
  min,
  record,
} from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { range, viaJson } from '../support/harness.js'

const from = (rows): any[] => rows
const by = { key: (row) => row.g, value: (row) => row.n }

/** The double nearest to the exact sum, by whole numbers. The amounts are multiples of 2 ** -200. */
const exactSum = (amounts) =>
  Number(amounts.reduce((sum, n) => sum + BigInt(n * 2 ** 200), 0n)) / 2 ** 200

test('a sum of fractions is the exact sum rounded once, whatever came before', () => {
  const amount = fc
    .tuple(
      fc.integer({ min: -9, max: 9 }),
      fc.constantFrom(0.1, 1, 1e17, 1 / 3, 2 ** 53, 2 ** -53, 2 ** -110),
    )
    .map(([times, unit]) => times * unit)
  const row = fc.record({ g: fc.oneof(fc.constant(0), fc.nat(200)), n: amount })
  fc.assert(
    fc.property(
      fc.array(row, { maxLength: 300, size: 'max' }),
      fc.array(fc.tuple(fc.nat(300), row)),
      (rows, edits) => {
        const { selectValue, selectTotal, selectEntries } = createTallyView({
          name: 'v',
          from,
          by,
        }).selectors
        for (const [at, each] of [[0, { g: 0, n: 0 }], ...edits] as any) {
          rows = rows.toSpliced(at, 2, each)
          expect(selectValue(rows, 0)).toBe(
            exactSum(rows.filter(({ g }) => g === 0).map(({ n }) => n)),
          )
          expect(selectTotal(rows)).toBe(exactSum(selectEntries(rows).map(([, sum]) => sum)))
        }
      },
    ),
    { seed: 2026, numRuns: 150 },
  )
})

test('a sum just off a tie rounds away from it', () => {
  const { selectValue } = createTallyView({ name: 'v', from, by }).selectors
  const sumOf = (...amounts) =>
    selectValue(
      amounts.map((n) => ({ g: 'a', n })),
      'a',
    )
  expect([sumOf(2 ** 53, 1), sumOf(2 ** 53, 1, 2 ** -110)]).toEqual([2 ** 53, 2 ** 53 + 2])
})

test('every result stays the same object through a refetch, and the untouched through an edit', () => {
  const { selectors } = createGroupView({
    name: 'v',
    from,
    depth: 2,
    by: (row) => [row.g, row.id % 2],
  })
  const rows = range(400, (id) => ({ id, g: `g${id % 4}`, tags: [{ id }] }))
  const ask = (root, prefix) => [
    selectors.selectValue(root, ['g1', 1]),
    selectors.selectRange(root, ['g2', 0], 0, 3),
    selectors.selectKeys(root),
    selectors.selectTop(root, 2),
    selectors.selectRank(root, 'g1'),
    selectors.selectEntries(root, prefix),
    selectors.selectPlain(root, prefix),
  ]
  for (const [next, prefix] of [
    [viaJson(rows), []],
    [viaJson(rows).with(398, { id: 0, g: 'g2' }), 'g1'],
  ]) {
    const before = ask(rows, prefix)
    ask(next, prefix).forEach((result, at) => expect(result).toBe(before[at]))
  }
})

test('a group is the same object after an undo and then an edit elsewhere', () => {
  const { selectValue } = createGroupView({ name: 'v', from, by: (row) => row.g }).selectors
  const rows = [{ g: 'a' }, { g: 'b' }]
  const before = selectValue(rows, 'a')
  selectValue([...rows, { g: 'a' }], 'a')
  expect(selectValue(rows, 'a')).toBe(before)
  expect(selectValue([...rows, { g: 'b' }], 'a')).toBe(before)
})

test('rows need not be JSON: a Date is equal only to itself, and a cycle ends', () => {
  const { selectValue } = createGroupView({ name: 'v', from, by: () => 'a' }).selectors
  const at = new Date(0)
  const before = selectValue([{ at, n: NaN }], 'a')
  expect(selectValue([{ at, n: NaN }], 'a')).toBe(before)
  expect(selectValue([{ at: new Date(0), n: NaN }], 'a')).not.toBe(before)
  for (const row of [{}, {}] as any) {
    row.left = row.right = row
    expect(selectValue([row], 'a')[0]).toBe(row)
  }
})

test('rows are never frozen or changed, even one that is itself a value', () => {
  const rows = [{ g: 'a', tags: ['x'] }]
  const options = { name: 'v', from, by: (row) => row.g }
  const latest = { initial: () => null, add: (_, row) => row }
  for (const { selectors } of [
    createGroupView({ ...options, sortComparer: () => 0 }),
    createAccumulatorView({ ...options, accumulator: latest }),
    createAccumulatorView({ ...options, accumulator: record() }),
  ]) {
    for (const name of ['selectPlain', 'selectEntries']) selectors[name](rows)
    expect([selectors.selectValue(rows, 'a')].flat()).toEqual([{ g: 'a', tags: ['x'] }])
  }
  expect([rows, rows[0], rows[0].tags].map(Object.isFrozen)).toEqual([false, false, false])
})

test('an accumulator folds only the keys that changed', () => {
  const add = vi.fn((sum, n) => sum + n)
  const { selectValue } = createAccumulatorView({
    name: 'v',
    from,
    by,
    accumulator: { initial: () => 0, add },
  }).selectors
  const rows = range(1000, (n) => ({ g: n % 100, n: 1 }))
  selectValue(rows, 0)
  add.mockClear()
  expect(selectValue(rows.with(0, { g: 1, n: 5 }), 1)).toBe(15)
  expect(add).toHaveBeenCalledTimes(9 + 11)
})

test('an appended row is one more step for any accumulator', () => {
  const add = vi.fn((text, n) => text + n)
  const { selectValue } = createAccumulatorView({
    name: 'v',
    from,
    by,
    accumulator: { initial: () => '', add },
  }).selectors
  let rows = range(1000, () => ({ g: 'a', n: 0 }))
  selectValue(rows, 'a')
  add.mockClear()
  for (const n of [1, 2, 3]) selectValue((rows = [...rows, { g: 'a', n }]), 'a')
  expect([selectValue(rows, 'a').slice(-4), add.mock.calls.length]).toEqual(['0123', 3])
})

test.each([
  ['max', max],
  ['min', min],
] as const)('under %s(), an edit does not fold its key again', (name, create) => {
  const step = vi.spyOn(Math, name)
  const { selectValue } = createAccumulatorView({
    name: 'v',
    from,
    by,
    accumulator: create(),
  }).selectors
  const sign = name === 'max' ? 1 : -1
  const rows = range(5000, (n) => ({ g: 'a', n: sign * n }))
  selectValue(rows, 'a')
  step.mockClear()
  const value = selectValue(rows.with(4999, { g: 'a', n: 0 }), 'a')
  const steps = step.mock.calls.length
  step.mockRestore()
  expect(value).toBe(sign * 4998)
  expect(steps).toBeLessThan(100)
})

test('a row that comes to nothing leaves the whole result the same object', () => {
  const { selectPlain } = createTallyView({ name: 'v', from, by, onError() {} }).selectors
  const rows = [{ g: 'a', n: 1 }]
  const before = selectPlain(rows)
  expect(selectPlain([...rows, { g: 'b', n: NaN }, { g: 'a', n: 0 }])).toBe(before)
})
