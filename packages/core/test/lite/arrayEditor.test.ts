import fc from 'fast-check'
import * as full from 'redux-tally'
import { createGroupSlice, createTallySlice } from 'redux-tally/lite'
import { afterEach, expect, test, vi } from 'vitest'
import { range } from '../support/harness.js'

afterEach(() => vi.restoreAllMocks())

let work = 0
const selectId = (item) => (work++, item.id)
const sortComparer = (a, b) => (work++, a.n - b.n)
const rows = (ids, shift = 0) => ids.map((id) => ({ id: id + shift, n: -id }))

/** Counts calls of the user's functions, and the items that are copied into new arrays. */
function workOf(run) {
  const { concat } = Array.prototype
  Array.prototype.concat = function (...parts) {
    const copy = concat.apply(this, parts)
    work += copy.length
    return copy
  }
  work = 0
  try {
    run()
  } finally {
    Array.prototype.concat = concat
  }
  return work
}

const WHOLE_GROUP = {
  upsert: ({ upsert }, ids) => upsert('a', ...rows(ids)),
  'upsert of new items': ({ upsert }, ids) => upsert('a', ...rows(ids, 1e6)),
  extend: ({ extend }, ids) => extend('a', rows(ids.slice(1), 1e6)),
  'a batch of append': ({ batch, append }, ids) =>
    batch(rows(ids, 1e6).map((row) => append('a', row))),
  'a batch of appendMany': ({ batch, appendMany }, ids) =>
    batch(rows(ids, 1e6).map((row) => appendMany([row], () => 'a'))),
  'a batch of update': ({ batch, update }, ids) =>
    batch(ids.map((id) => update('a', id, { n: -id }))),
  'a batch of move': ({ batch, move }, ids) => batch(ids.map((id) => move('a', id, 'b'))),
  'a batch of discard': ({ batch, discard }, ids) => batch(ids.map((id) => discard('a', id))),
  'a batch of discardAll': ({ batch, discardAll }, ids) => batch(ids.map((id) => discardAll(id))),
}
const OPTIONS = {
  plain: () => ({}),
  unique: () => ({ unique: true }),
  sorted: () => ({ sortComparer }),
  'sorted, unique and full': (limit) => ({ sortComparer, unique: true, limit }),
}

test.each(
  Object.keys(WHOLE_GROUP).flatMap((verb) => Object.keys(OPTIONS).map((sort) => [verb, sort])),
)('%s over a whole lite group that is %s grows as the group does', (verb, sort) => {
  const [small, large] = [200, 2000].map((size) => {
    const initial = { a: range(size, (id) => ({ id, n: id })) }
    const slice = createGroupSlice({ name: 's', selectId, initial, ...OPTIONS[sort](size) })
    const action = WHOLE_GROUP[verb](slice.actions, range(size).reverse())
    return workOf(() => slice.reducer(undefined, action))
  })
  expect(large / small).toBeLessThan(16)
})

test('a batch of bulk actions reads the whole object once', () => {
  const { reducer, actions } = createTallySlice({ name: 's', initial: { a: 1 } })
  const action = actions.batch(range(100, (n) => actions.incrementMany(['a', `k${n % 2}`])))
  const entries = vi.spyOn(Object, 'entries')
  const state = reducer(undefined, action)
  expect(entries.mock.calls.length).toBe(1)
  expect(state).toEqual({ a: 101, k0: 50, k1: 50 })
})

test('a long batch gives what a full slice gives, frozen, and leaves earlier states alone', () => {
  const id = fc.nat(70)
  const key = fc.constantFrom('a', 'a', 'a', 'b', 'c')
  const item = fc.record({ id, n: fc.nat(9) }, { noNullPrototype: true })
  const items = fc.array(item, { maxLength: 4 })
  const call = (verb, ...args) => fc.tuple(fc.constant(verb), ...args)
  const step = fc.oneof(
    call('extend', key, items),
    call('upsert', key, item, item),
    call('update', key, id, item),
    call('move', key, id, key),
    call('discard', key, id),
    call('discardAll', id),
    call('insert', key, fc.nat(50), item),
    call(
      'appendMany',
      items,
      fc.constant(() => 'a'),
    ),
    call('ensure', key),
  )
  const options = fc.record(
    {
      unique: fc.boolean(),
      keepEmpty: fc.boolean(),
      limit: fc.constantFrom(1, 45),
      sortComparer: fc.constant(sortComparer),
      default: fc.constant([{ id: 0, n: 0 }]),
    },
    { requiredKeys: [], noNullPrototype: true },
  )
  const steps = fc.array(step, { minLength: 150, maxLength: 200 })
  fc.assert(
    fc.property(options, steps, (given, all) => {
      const initial = { a: range(60, (n) => ({ id: n % 50, n: n % 7 })) }
      const usable = all.filter(([verb]) => verb !== 'insert' || !given.sortComparer)
      const [lite, paged] = [createGroupSlice, full.createGroupSlice].map((create: any) => {
        const slice = create({ name: 's', selectId, initial, ...given })
        const { selectPlain } = slice.getSelectors()
        const batch = slice.actions.batch(
          usable.map(([verb, ...args]: any) => slice.actions[verb](...args)),
        )
        const states = [slice.getInitialState()]
        for (const at of [0, 1]) states.push(slice.reducer(states[at], batch))
        if (create === createGroupSlice) {
          expect(Object.values(states[2]).every(Object.isFrozen)).toBe(true)
        }
        return states.map((state) => selectPlain(state))
      })
      expect(lite).toEqual(paged)
    }),
    { seed: 2026, numRuns: 60 },
  )
})
