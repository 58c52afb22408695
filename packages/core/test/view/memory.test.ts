import { createGroupView, createTallyView } from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { collectGarbage, range } from '../support/harness.js'
import { heapGrowth, SLACK } from '../support/heap.js'

const from = (root: any): any[] => root.rows

test.each([
  ['join is the last from', { join: { before: (root) => root.before } }, (root) => root.rows],
  ['with is the last from', { with: { before: (root) => root.before } }, (root) => root.rows],
  [
    'with holds the last from',
    { with: { before: (root) => root.before } },
    ({ rows }) =>
      () =>
        rows,
  ],
])('a view whose %s lets go of earlier polls', async (_, options, keep) => {
  const view: any = createGroupView({ name: 'v', from, by: (row) => row.id, ...options } as any)
  let root: any = { rows: [] }
  const polls = range(20, () => {
    root = { rows: range(3, (id) => ({ id })), before: keep(root) }
    view.selectors.selectSize(root)
    return new WeakRef(root.rows)
  })
  await collectGarbage()
  expect(polls.slice(0, -2).filter((poll) => poll.deref())).toEqual([])
  expect(view.selectors.selectSize(root)).toBe(3)
})

test.each([
  ['all', 0],
  ['a few', 1000],
])('bad strings that went are forgotten, when %s rows are new at each poll', async (_, good) => {
  let staysCount = 0
  const failure = new Error('no')
  const { selectTotal } = createTallyView({
    name: 'v',
    from,
    by(row) {
      if (typeof row === 'string') throw failure
      return row
    },
    onError: (_, row) => (staysCount += Number(row === 'stays')),
  }).selectors
  const poll = (at) =>
    selectTotal({ rows: ['stays', ...range(good), ...range(200, (n) => `${at}/${n}`.padEnd(100))] })
  poll(-1)
  expect(await heapGrowth(() => void range(250, poll))).toBeLessThan(SLACK)
  selectTotal({ rows: [...range(5000, (n) => -n - 1), 'stays'] })
  expect(staysCount).toBe(1)
})

test('bad rows do not pile up while every read throws', () => {
  const onError = vi.fn()
  const sortKeys = () => {
    throw new RangeError('no')
  }
  const { selectKeys } = createTallyView({
    name: 'v',
    from,
    by: (row) => row,
    sortKeys,
    onError,
  }).selectors
  range(3, () => expect(() => selectKeys({ rows: ['a', null, 'b'] })).toThrow(RangeError))
  expect(onError).toHaveBeenCalledOnce()
})

test('a row that gains a key at each edit takes room for its keys, not for its history', async () => {
  const { selectTotal } = createTallyView({
    name: 'v',
    from,
    by: { keys: (row) => range(row.size) },
  }).selectors
  const before = process.memoryUsage().arrayBuffers
  for (const size of range(600)) expect(selectTotal({ rows: [{ size }] })).toBe(size)
  await collectGarbage()
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(SLACK)
  expect(selectTotal({ rows: [] })).toBe(0)
})

test('a row with many lookups is asked once when all their answers change', () => {
  const key = vi.fn((ids, { table }) => ids.filter((id) => table.has(id)).length)
  const { selectKeys } = createTallyView({
    name: 'v',
    from,
    join: { table: (root: any) => root.table },
    by: key,
  }).selectors
  const rows = [[9], [1, 2, 3, 4], [4, 1]]
  selectKeys({ rows, table: {} })
  expect(selectKeys({ rows, table: { 4: 0, 1: 0, 3: 0 } })).toEqual([0, 3, 2])
  expect(key).toHaveBeenCalledTimes(5)
})
