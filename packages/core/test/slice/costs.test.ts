// Costs are counted in calls of the user's functions, and in reads of the state.

import { createGroupSlice, createTallySlice } from 'redux-tally'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { mount, range } from '../support/harness.js'

beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'))
afterEach(() => vi.unstubAllEnvs())

const SIZE = 20_000
const STEPS = 200
let calls = 0
const selectId = (item) => (calls++, item.id)
const sortComparer = (a, b) => (calls++, a.n - b.n)
const scattered = (step) => (step * 7919) % SIZE

/** The first step may build an index, and is not counted. */
function callsPerStep(run) {
  run(0)
  calls = 0
  for (let step = 1; step <= STEPS; step++) run(step)
  return calls / STEPS
}

const EDITS = {
  append: (id) => ['a', { id: SIZE + id, n: id }],
  upsert: (id) => ['a', { id, n: SIZE - id }],
  update: (id) => ['a', id, { id: SIZE + id, n: SIZE - id }],
  move: (id) => ['a', id, 'b'],
  discard: (id) => ['a', id],
  discardAll: (id) => [id],
}
const PLACING = {
  prepend: EDITS.append,
  insert: (id) => ['a', 777, { id: SIZE + id }],
  move: (id) => ['a', id, 'a', SIZE - id],
}

test.each([
  ...Object.entries({ ...EDITS, ...PLACING }).map((edit) => ['unique', ...edit, {}]),
  ...Object.entries(EDITS).map((edit) => ['sorted unique', ...edit, { sortComparer }]),
  ['full unique', 'append', EDITS.append, { limit: SIZE }],
  ['full unique', 'prepend', EDITS.append, { limit: SIZE }],
  ['sorted', 'append', EDITS.append, { sortComparer, unique: false }],
] as any[])(
  'in a %s group of 20,000, %s looks at about a hundred items at most',
  (_, verb, argsFor, options) => {
    const initial = { a: range(SIZE, (id) => ({ id, n: id })) }
    const { write, state } = mount(
      createGroupSlice({ name: 's', unique: true, selectId, initial, ...options }),
    )
    const states = new Set()
    const cost = callsPerStep((step) => {
      write[verb](...argsFor(scattered(step + 1)))
      states.add(state())
    })
    expect(states.size).toBe(STEPS + 1)
    expect(cost).toBeLessThan(120)
  },
)

test('among 20,000 groups, selectKeysOf and discardAll look only at those that changed or hold the id', () => {
  const initial = range(SIZE, (id) => [id, [{ id }]])
  const { write, read } = mount(createGroupSlice({ name: 's', unique: true, selectId, initial }))
  const cost = callsPerStep((step) => {
    const id = scattered(step)
    write.append(`new${step}`, { id })
    expect(read.selectKeysOf(id)).toEqual([id, `new${step}`])
    write.discardAll(id)
  })
  expect(cost).toBeLessThan(30)
})

test('after a write to one long group among many, selectKeysOf looks at a page or two of it', () => {
  const initial = [
    ...range(100, (key) => [key, [{ id: -1 }]]),
    ['a', range(SIZE, (id) => ({ id }))],
  ]
  const { write, read } = mount(createGroupSlice({ name: 's', unique: true, selectId, initial }))
  const cost = callsPerStep((step) => {
    write.move('a', scattered(step), 'b')
    expect(read.selectKeysOf(scattered(step))).toEqual(['b'])
  })
  expect(cost).toBeLessThan(300)
})

test('after a write, a rank among 20,000 keys reads a small part of the state', () => {
  const slice = createTallySlice({ name: 's' })
  const { increment, remove } = slice.actions
  const { selectRank, selectRanking } = slice.getSelectors()
  const counting = (_, part) =>
    Array.isArray(part) ? new Proxy(part, { get: (target, name) => (calls++, target[name]) }) : part
  let state = JSON.parse(
    JSON.stringify(slice.getInitialState(range(SIZE, (n) => [n, n % 50] as any))),
    counting,
  )
  const cost = callsPerStep((step) => {
    state = [remove(scattered(step)), increment(`new${step}`, 100 + step)].reduce(
      slice.reducer,
      state,
    )
    expect(selectRank(state, `new${step}`)).toEqual({ rank: 1, index: 0 })
    expect(selectRanking(state, 9000, 9010)).toHaveLength(10)
  })
  expect(cost).toBeGreaterThan(0)
  expect(cost).toBeLessThan(SIZE / 10)
})

const WHOLE_GROUP = {
  upsert: ({ upsert }, ids) => upsert('a', ...ids.map((id) => ({ id, n: -id }))),
  update: ({ batch, update }, ids) => batch(ids.map((id) => update('a', id, { n: -id }))),
  move: ({ batch, move }, ids) => batch(ids.map((id) => move('a', id, 'b'))),
  discard: ({ batch, discard }, ids) => batch(ids.map((id) => discard('a', id))),
  discardAll: ({ batch, discardAll }, ids) => batch(ids.map((id) => discardAll(id))),
}

test.each(
  Object.entries(WHOLE_GROUP).flatMap(([verb, toAction]) => [
    [verb, 'once', toAction, 1, {}],
    [verb, 'once and sorted', toAction, 1, { sortComparer }],
    [verb, 'twice', toAction, 2, {}],
  ]) as any[],
)(
  '%s over a whole group that is not unique, with each id %s, grows as the group does',
  (_, __, toAction, copies, options) => {
    const [small, large] = [400, 4000].map((size) => {
      const initial = { a: range(size * copies, (n) => ({ id: n % size, n })) }
      const slice = createGroupSlice({ name: 's', selectId, initial, ...options })
      const action = toAction(slice.actions, range(size).reverse())
      calls = 0
      expect(slice.reducer(undefined, action)).not.toBe(slice.getInitialState())
      return calls
    })
    expect(large / small).toBeLessThan(15)
  },
)
