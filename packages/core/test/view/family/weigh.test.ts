import { createTallySlice, createTallyView, createViewFamily } from 'redux-tally'
import { expect, test } from 'vitest'
import { range } from '../../support/harness.js'

const LARGE = range(100_000)
const FEW = range(3)
const count = (options = {}) =>
  createTallyView({ name: 'v', from: (root: any) => root.rows, by: () => 'all', ...options })

/** Reads so many views of a family, and tells how many of them it still has. */
function kept(total, make, rootFor: (id) => object, { readsLater = false } = {}) {
  const family = createViewFamily(make)
  const read = (view, id) => (view.selectors.selectTotal(rootFor(id)), view)
  const views = range(total, (id) => (readsLater ? family(id) : read(family(id), id)))
  if (readsLater) views.forEach(read)
  return views.filter((view, id) => family(id) === view).length
}

test('only a few views of 100,000 rows stay, also if they are read after all have been made', () => {
  const root = { rows: LARGE }
  const make = () => count()
  expect(kept(12, make, () => root)).toBe(6)
  const stayed = kept(12, make, () => root, { readsLater: true })
  expect(stayed).toBeGreaterThanOrEqual(3)
  expect(stayed).toBeLessThanOrEqual(6)
})

test('the three latest stay, however large they are', () => {
  const entries = () => range(450_000, () => ['all', 1])
  const make = () => count({ by: { entries } })
  expect(kept(4, make, () => ({ rows: [0] }))).toBe(3)
})

test('a view that grows after it was made pushes the others out', () => {
  const family = createViewFamily(() => count()) as any
  const views = range(12, (id) => family(id))
  for (const rows of [FEW, LARGE]) views.forEach((view) => view.selectors.selectTotal({ rows }))
  expect(family(0)).not.toBe(views[0])
})

test('a key weighs more than a row', () => {
  const root = { rows: range(10_000) }
  const makeWith = (by) => () => count({ by })
  const [oneKey, keyPerRow] = [() => 'all', (row) => row].map(makeWith)
  expect(kept(12, oneKey, () => root)).toBe(12)
  expect(kept(12, keyPerRow, () => root)).toBeLessThan(9)
})

test('a search that finds nothing in 100,000 rows keeps a few dozen views', () => {
  const root = { rows: LARGE }
  const stayed = kept(
    100,
    () => count({ where: () => false }),
    () => root,
  )
  expect(stayed).toBeGreaterThan(50)
  expect(stayed).toBeLessThan(80)
})

const table = (root) => root.table
const byId = Object.fromEntries(LARGE.map((id) => [id, 1]))
const slice = createTallySlice({ name: 'table' })
const sliceState = slice.getInitialState(byId)

test.each<[string, object, (id) => unknown]>([
  ['its rows', { from: table, where: () => false }, () => [...LARGE]],
  ['a joined array', { join: { table } }, () => Object.freeze([...LARGE])],
  ['a joined object', { join: { table } }, () => ({ ...byId })],
  ['a joined entity state', { join: { table } }, () => ({ ids: LARGE, entities: byId })],
  ['a Set in with', { with: { table } }, () => new Set(LARGE)],
  [
    'a joined slice',
    { join: { slice } },
    (id) => slice.reducer(sliceState, slice.actions.increment(id)),
  ],
])('views pay once for %s, or each for its own if their states differ', (_, options, tableFor) => {
  const make = () => count(options)
  const shared = { rows: FEW, table: tableFor(0) }
  expect(kept(10, make, () => shared)).toBe(10)
  expect(kept(10, make, (id) => ({ rows: FEW, table: tableFor(id) }))).toBe(6)
})

test('each view pays for its index of a joined array that is not frozen', () => {
  const root = { rows: FEW, table: LARGE }
  const make = () => count({ join: { table } })
  expect(kept(10, make, () => root)).toBe(6)
})

test('a small view pays for a large one that only it reads, and not for one that all do', () => {
  const root = { rows: LARGE }
  const keptOf = (make) => kept(12, make, () => root)
  const large = count()
  const largeFor = createViewFamily(() => count()) as any
  expect(keptOf(() => count({ from: large }))).toBe(12)
  expect(keptOf((id) => count({ from: largeFor(id) }))).toBe(6)
  expect(keptOf(() => count({ from: () => FEW, join: { own: count() } }))).toBe(6)
})

test('long arguments count toward the budget', () => {
  const family = createViewFamily(() => count()) as any
  const textOf = (id) => `${id}`.padEnd(100_000)
  const views = range(30, (id) => family(textOf(id)))
  expect(family(textOf(20))).toBe(views[20])
  expect(family(textOf(0))).not.toBe(views[0])
})
