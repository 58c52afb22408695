import {
  createAccumulatorSlice,
  createAccumulatorView,
  createGroupView,
  createTallySlice,
  createTallyView,
  devToolsOptions,
  record,
  sum,
} from 'redux-tally'
import { afterEach, expect, test, vi } from 'vitest'
import { refusal } from '../support/harness.js'

afterEach(() => vi.restoreAllMocks())

const from = (rows): any[] => rows
const by = { key: (row) => row.g, value: (row) => row.n }
const good = { g: 'a', n: 1, tags: ['a'] }
const thrown = new RangeError('no')
const throwFor = (answer) => (row) => {
  if (row.isBad) throw thrown
  return answer(row)
}
const coded = (code) => expect.objectContaining({ code, message: expect.stringMatching(/^v: /) })

test.each([
  ['a bad amount', createTallyView, { by }, { g: 'b', n: '5' }, coded('INVALID_VALUE')],
  [
    'an amount past the safe range',
    createTallyView,
    { by, decimals: 2 },
    { g: 'b', n: 1e18 },
    coded('INVALID_VALUE'),
  ],
  [
    'a short path',
    createTallyView,
    { depth: 2, by: (row) => [row.g, ...row.tags] },
    { g: 'b', tags: [] },
    coded('INVALID_KEY'),
  ],
  [
    'one bad key of several',
    createTallyView,
    { by: { keys: (row) => row.tags } },
    { tags: ['b', null] },
    coded('INVALID_KEY'),
  ],
  ['no row at all', createTallyView, { by }, undefined, expect.any(TypeError)],
  [
    'a where that throws',
    createTallyView,
    { by, where: throwFor(() => true) },
    { isBad: true },
    thrown,
  ],
  [
    'a default that throws',
    createTallyView,
    { by, default: (key) => throwFor(() => 0)({ isBad: key === 'b' }) },
    { g: 'b', n: 1 },
    thrown,
  ],
  [
    'a bad id',
    createGroupView,
    { by: by.key, selectId: by.value },
    { g: 'b' },
    coded('INVALID_VALUE'),
  ],
  [
    'no number from sortComparer',
    createGroupView,
    { by: by.key, sortComparer: (a, b) => a.n && a.n - b.n },
    { g: 'b' },
    coded('INVALID_VALUE'),
  ],
  [
    'an add that throws',
    createAccumulatorView,
    { by: by.key, accumulator: { initial: () => 0, add: (_, row) => throwFor(by.value)(row) } },
    { g: 'b', isBad: true },
    thrown,
  ],
])('a row with %s is left out, and reported once', (_, create: any, options, bad, error) => {
  const onError = vi.fn()
  const { selectEntries } = create({ name: 'v', from, onError, ...options }).selectors
  const expected = selectEntries([good])
  for (const rows of [
    [bad, good],
    [good, bad],
    [bad, { ...good }],
  ]) {
    expect(selectEntries(rows)).toEqual(expected)
  }
  expect(onError).toHaveBeenCalledExactlyOnceWith(error, bad)
})

test('the row that would overflow a sum is left out, until there is room for it', () => {
  const onError = vi.fn()
  const { selectValue } = createTallyView({ name: 'v', from, by, onError }).selectors
  const rows = [1e308, 1.5e308, 1].map((n) => ({ g: 'a', n }))
  expect([rows, rows.slice(1), rows.slice(2)].map((each) => selectValue(each, 'a'))).toEqual([
    1e308, 1.5e308, 1,
  ])
  expect(onError).toHaveBeenCalledExactlyOnceWith(coded('INVALID_VALUE'), rows[1])
})

test('a comparer that throws for a pair leaves out the later row', () => {
  const onError = vi.fn()
  const sortComparer = (a, b) => (a === b ? 0 : throwFor(by.value)(a) - throwFor(by.value)(b))
  const { selectValue } = createGroupView({
    name: 'v',
    from,
    by: by.key,
    sortComparer,
    onError,
  }).selectors
  const [bad, low] = [
    { g: 'a', isBad: true },
    { g: 'a', n: 0 },
  ]
  expect([[good], [good, bad, low], [good, low]].map((rows) => selectValue(rows, 'a'))).toEqual([
    [good],
    [low, good],
    [low, good],
  ])
  expect(onError).toHaveBeenCalledExactlyOnceWith(thrown, bad)
})

test('errors go to console.error by default, and onError may read the view', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const rows = [{ g: null }, good]
  createTallyView({ name: 'v', from, by }).selectors.selectTotal(rows)
  expect(logged).toHaveBeenCalledExactlyOnceWith(coded('INVALID_KEY'), rows[0])

  const totals = []
  const view = createTallyView({
    name: 'v',
    from,
    by,
    onError: () => totals.push(view.selectors.selectTotal(rows)),
  })
  expect([view.selectors.selectTotal(rows), totals]).toEqual([1, [1]])
})

test.each([['text'], [5], [false], [[good].values()], [Promise.resolve([])], [() => []]])(
  'a source that is not rows (%#) is refused by name, and the view goes on',
  (source) => {
    const { selectTotal } = createTallyView({ name: 'sales', from, by }).selectors
    expect(selectTotal([good])).toBe(1)
    refusal(() => selectTotal(source), 'INVALID_SOURCE', 'sales/selectTotal: from must give rows')
    expect(selectTotal([good, good])).toBe(2)
  },
)

test("a slice's state as a source, and a slice that is not mounted, are refused", () => {
  const votes = createTallySlice({ name: 'votes' })
  const ofState = createTallyView({ name: 'v', from, by })
  refusal(
    () => ofState.selectors.selectKeys(votes.getInitialState()),
    'INVALID_SOURCE',
    'Pass the slice itself',
  )
  const ofSlice = createTallyView({ name: 'v', from: votes, by: (count) => count })
  refusal(() => ofSlice.selectors.selectKeys({} as any), 'NOT_MOUNTED', 'state.votes')
})

test("an infinite query's data is refused, with the advice to flatten its pages", () => {
  const { selectTotal } = createTallyView({ name: 'v', from, by }).selectors
  refusal(() => selectTotal({ pages: [[good]], pageParams: [0] }), 'INVALID_SOURCE', 'flatMap')
})

test('every bad row is reported though onError throws, and the next read works', () => {
  const onError = vi.fn(() => throwFor(() => 0)({ isBad: true }))
  const { selectPlain } = createTallyView({ name: 'v', from, by, onError }).selectors
  const rows = [{ g: null }, good, { g: 'a' }]
  expect(() => selectPlain(rows)).toThrow(thrown)
  expect(selectPlain(rows)).toEqual({ a: 1 })
  expect(onError.mock.calls.map((call: any) => call[1])).toEqual([rows[0], rows[2]])
})

test('a bad row is reported once through recounts, whether it is an object, a primitive or stored', () => {
  const slice = createAccumulatorSlice({
    name: 's',
    accumulator: record(),
    initial: { a: { n: 1 } },
  })
  const rows = [null, { n: 1 }, null]
  for (const [source, reported] of [
    [() => rows, rows],
    [slice, [{ n: 1 }]],
  ] as any) {
    const onError = vi.fn()
    const options = { name: 'v', from: source, with: { step: (root) => root.step }, by, onError }
    const { selectTotal } = createTallyView(options).selectors as any
    for (const step of [1, 2, 3]) selectTotal({ step, s: slice.getInitialState() })
    expect(onError.mock.calls.map(([, row]) => row)).toEqual(reported)
  }
})

test('after sortKeys throws in the middle of an edit, the next state reads right', () => {
  const sortKeys = (a, b) => throwFor(() => a.localeCompare(b))({ isBad: a === 'x' })
  const { selectKeys } = createTallyView({ name: 'v', from, by: (row) => row, sortKeys }).selectors
  selectKeys(['b', 'a'])
  expect(() => selectKeys(['b', 'x', 'a'])).toThrow(thrown)
  expect(selectKeys(['b', 'c', 'a'])).toEqual(['a', 'b', 'c'])
})

test('a source that throws halfway leaves the view right', () => {
  const { selectPlain } = createTallyView({ name: 'v', from: (root): any => root, by }).selectors
  selectPlain({ x: good, y: good })
  const broken = Object.defineProperty({ z: { g: 'b', n: 1 } }, 'y', {
    enumerable: true,
    get: () => throwFor(() => 0)({ isBad: true }),
  })
  expect(() => selectPlain(broken)).toThrow(thrown)
  expect(selectPlain({ x: good })).toEqual({ a: 1 })
})

test.each([
  [createTallyView, { from: undefined }, 'from must be'],
  [createTallyView, { from: [] }, 'from must be'],
  [createTallyView, { by: undefined }, 'by must be'],
  [createTallyView, { by: { entries: from, value: from } }, 'by must be'],
  [createTallyView, { with: { a: from }, join: { a: from } }, '"a" is in both with and join'],
  [createTallyView, { with: { a: 'text' } }, 'with must be'],
  [createTallyView, { with: [from] }, 'with must be'],
  [createGroupView, { join: { a: [] } }, 'join must be'],
  [createTallyView, { keys: 'abc' }, 'keys must be'],
  [createTallyView, { keys: ['a', null] }, 'in keys, at index 1'],
  [createTallyView, { keys: ['a'], depth: 2 }, 'path must have 2 keys'],
  [createGroupView, { sortKeys: 'desc' }, 'sortKeys must be'],
  [createTallyView, { bag: true }, 'no option "bag"'],
  [createGroupView, { keepEmpty: true }, 'no option "keepEmpty"'],
  [createAccumulatorView, { accumulator: sum }, 'accumulator must have'],
])('a bad option (%#) is refused', (create: any, options, message) => {
  refusal(() => create({ name: 'v', from, by, ...options }), 'INVALID_OPTION', message)
})

test('a view has only a name and selectors, and says why to whoever would write', () => {
  const view: any = createTallyView({ name: 'v', from, by })
  expect(Object.keys(view)).toEqual(['name', 'selectors'])
  refusal(() => view.actions.increment('a'), 'INVALID_OPTION', 'v: a view has no actions')
  refusal(() => view.reducer, 'INVALID_OPTION', 'v: a view has no reducer')
  refusal(() => devToolsOptions(view), 'INVALID_OPTION', 'view')
})
