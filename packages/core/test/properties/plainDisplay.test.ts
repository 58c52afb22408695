import assert from 'node:assert/strict'
import fc from 'fast-check'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  record,
  stats,
} from 'redux-tally'
import { describe, test } from 'vitest'
import { thinned } from '../../../../test/search.js'
import { commands, toAction } from '../support/commands.js'
import { AWKWARD_KEYS, range, viaJson } from '../support/harness.js'
import { KINDS } from '../support/kinds.js'
import { entriesOf, JOURNEYS, plainSanitizer } from '../support/plainDisplay.js'
import { settings } from '../support/properties.js'

const { seed, numRuns: runs } = settings
const atEachDepth = (names) =>
  thinned(
    names.flatMap((name) => [1, 2, 'any'].map((depth) => [name, depth])),
    2,
  )

test.each(atEachDepth(Object.keys(KINDS)))(
  '%s at depth %s goes on from its plain display as from its state',
  (name, depth) => {
    const slice = KINDS[name].create(depth)
    const show = plainSanitizer(slice)
    const journeys = fc.infiniteStream(fc.constantFrom(...JOURNEYS))
    fc.assert(
      fc.property(commands(KINDS[name], depth), journeys, (sequence, ways) => {
        let state = slice.getInitialState()
        let restored = state
        for (const command of sequence) {
          const action = toAction(slice, command)
          state = slice.reducer(state, action)
          const next = slice.reducer(restored, action)
          restored = ways.next().value(show(next))
          assert.equal(entriesOf(slice, restored), entriesOf(slice, state))
        }
      }),
      { seed, numRuns: Math.ceil(runs / 3) },
    )
  },
)

// Few keys to a state, so that each awkward one is often the only thing that could be lost.
const key = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom('a', 'b', 'c') },
  fc.constantFrom('0', '1', '10', '4294967294', '4294967295', '-1', 0, 1, 10, -1.5, 1e21),
  fc.constantFrom(...AWKWARD_KEYS, '@@keys', '@@values', '@@data', '~', '~a', '~@@keys'),
)
const count = fc.constantFrom(1, 2, 3, 1, 2, 3, 0, -1, 0.125, 99)
const long = fc.tuple(fc.integer({ min: 30, max: 45 }), fc.integer({ min: 0, max: 60 }))
const items = fc.oneof(
  fc.uniqueArray(fc.nat(9), { maxLength: 4 }),
  // In order, but for one pair of neighbours.
  long.map(([size, at]) => range(size, (n) => (n === at ? n + 1.5 : n))),
)
const fields = fc.array(fc.tuple(key, count), { maxLength: 2 }).map(Object.fromEntries)
const json = fc.oneof(
  count,
  fc.constantFrom(null, '', '1/sum/1', [], [{}], {}, { rehydrated: true }, { a: { $value: 1 } }),
  fc.constant({ '@@keys': ['a'], '@@values': ['a'], a: {} }),
)
const summary = count.map((input) => stats().add(stats().initial(''), input))

const latest = (initial) => ({ accumulator: { initial, add: (_, input) => input } })
const unique = { unique: true }

/** A factory, its values, the options that a state was saved with, and those that it has now. */
const CASES = {
  'a tally': [createTallySlice, count, {}, {}],
  'a tally that became a bag': [createTallySlice, count, {}, { bag: true }],
  'a tally that gained decimals': [createTallySlice, count, {}, { decimals: 1 }],
  'a tally that gained bounds': [createTallySlice, count, {}, { min: 0, max: 3 }],
  'a list': [createGroupSlice, items, {}, {}],
  'a list that gained a limit': [createGroupSlice, items, {}, { limit: 36 }],
  'a set that gained a limit': [createGroupSlice, items, unique, { ...unique, limit: 2 }],
  'a list that became sorted': [createGroupSlice, items, {}, { sortComparer: (a, b) => a - b }],
  'a list whose comparer refuses an item': [
    createGroupSlice,
    items,
    {},
    { sortComparer: (a, b) => a / a - b / b },
  ],
  'a list that keeps empty groups': [createGroupSlice, items, {}, { keepEmpty: true }],
  'a list that gained selectId': [createGroupSlice, items, {}, { selectId: (n) => n || null }],
  record: [createAccumulatorSlice, fields, ...range(2, () => ({ accumulator: record() }))],
  stats: [createAccumulatorSlice, summary, ...range(2, () => ({ accumulator: stats() }))],
  'any JSON from null': [createAccumulatorSlice, json, ...range(2, () => latest(() => null))],
  'any JSON from 0': [createAccumulatorSlice, json, ...range(2, () => latest(() => 0))],
  'any JSON, by key': [
    createAccumulatorSlice,
    json,
    ...range(2, () => latest((path) => (path[0] === 'a' ? {} : 0))),
  ],
}

describe.each(atEachDepth(Object.keys(CASES)))('%s at depth %s', (name, depth) => {
  const [create, value, before, now] = CASES[name]
  const writer = create({ name: 's', depth, ...before })
  const slice = create({ name: 's', depth, ...now })
  const show = plainSanitizer(slice)
  const [minLength, maxLength] = depth === 'any' ? [1, 3] : [depth, depth]
  const address = depth === 1 ? key : fc.array(key, { minLength, maxLength })
  const states = fc
    .array(fc.tuple(address, value), { maxLength: 4 })
    .map((entries) => slice.getInitialState(viaJson(writer.getInitialState(entries))))
  const check = (predicate) =>
    fc.assert(fc.property(states, predicate), { seed, numRuns: runs * 25 })

  function opensAs(display, state) {
    try {
      return JOURNEYS.every((way) => entriesOf(slice, way(display)) === entriesOf(slice, state))
    } catch {
      return false
    }
  }

  test('the plain display opens as the state that it came from', () => {
    check((state) => {
      for (const way of JOURNEYS) {
        assert.equal(entriesOf(slice, way(show(state))), entriesOf(slice, state))
        assert.equal(
          entriesOf(slice, slice.getInitialState(way(show(state)))),
          entriesOf(slice, state),
        )
      }
    })
  })

  test('it is what selectPlain gives, exactly when that would lose nothing', () => {
    const outcomes = new Set()
    check((state) => {
      const bare = slice.getSelectors().selectPlain(state)
      // Whether the parser chokes on this name depends on the value beside it.
      fc.pre(!JSON.stringify(bare).includes('"$jsan"'))
      const isBare = JSON.stringify(show(state)) === JSON.stringify(bare)
      assert.equal(isBare, opensAs(bare, state))
      outcomes.add(isBare)
    })
    assert.equal(outcomes.size, 2)
  })
})
