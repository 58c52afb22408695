import { legacy_createStore } from '@reduxjs/toolkit'
import { createGroupView, createTallyView, createViewFamily, watch } from 'redux-tally'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { range } from '../support/harness.js'
import { SLACK } from '../support/heap.js'

beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'))
afterEach(() => vi.unstubAllEnvs())

/** Views keep their rows in typed arrays, which are outside the heap. */
function memory() {
  // The second collection waits for the buffers that the first one let go.
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

/** What the steps after the first few add. It never yields, as a `WeakRef` would need. */
function growthAfter(first, total, step) {
  for (let n = 0; n < first; n++) step(n)
  const before = memory()
  for (let n = first; n < total; n++) step(n)
  const growth = memory() - before
  // The family must still be in use when it is measured.
  step(total)
  return growth
}

const createRows = (count) => range(count, (id) => ({ id, shelf: id % 20 }))
const search = (create, isMatch) =>
  createViewFamily((text: string) =>
    create({
      name: 'matches',
      from: (rows) => rows,
      where: (row) => isMatch(row, text),
      by: (row) => row.shelf,
    }),
  )

test.each([
  ['every row', createTallyView, () => true],
  ['a tenth of the rows, in groups', createGroupView, (row) => row.id % 100 < 10],
  ['one row', createTallyView, (row, text) => row.id === text.length],
])('a search of 100,000 rows that finds %s is flat after 60 keystrokes', (_, create, isMatch) => {
  const rows = Object.freeze(createRows(100_000))
  const matchesOf: any = search(create, isMatch)
  const type = (n) => matchesOf(`text ${n}`).selectors.selectPlain(rows)
  expect(growthAfter(60, 500, type)).toBeLessThan(SLACK)
})

test('a watched search is flat though the rows change between keystrokes', () => {
  const store = legacy_createStore((rows: any = createRows(100_000)) =>
    rows.with(0, { ...rows[0] }),
  )
  const matchesOf: any = search(createTallyView, (row) => row.id < 5)
  let stop = () => {}
  const growth = growthAfter(30, 200, (n) => {
    stop()
    stop = watch(store, matchesOf(`text ${n}`), [], () => {})
    store.dispatch({ type: 'edited' })
  })
  expect(growth).toBeLessThan(SLACK)
})

test("a server's family does not keep the rows of every request", () => {
  const matchesOf: any = search(createTallyView, (row) => row.id < 5)
  const serve = (n) => matchesOf(`user ${n}`).selectors.selectTotal(createRows(50_000))
  expect(growthAfter(30, 200, serve)).toBeLessThan(SLACK * 2)
})

test('50,000 small views take no more room than the first few thousand', () => {
  const rows = createRows(5)
  const matchesOf: any = search(createTallyView, () => true)
  const read = (n) => matchesOf(`text ${n}`).selectors.selectTotal(rows)
  expect(growthAfter(3000, 50_000, read)).toBeLessThan(SLACK * 2)
})
