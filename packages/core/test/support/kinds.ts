// Each kind of slice, beside the plainest statement of what it should do.

import fc from 'fast-check'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  max,
  min,
  product,
  record,
  stats,
} from 'redux-tally'
import { createTallySlice as createReleasedTally } from 'redux-tally-8182cce'
import { AWKWARD_KEYS } from './harness.js'

const small = fc.integer({ min: -3, max: 4 })

function tally(options, { input = small, add = (a, b) => a + b } = {}) {
  const { min: lowest = -Infinity, max: highest = Infinity, ...released } = options
  const clamp = (count) => Math.min(Math.max(count, lowest), highest)
  return {
    createReleased: (depth) => createReleasedTally({ name: 's', depth, ...released }),
    create: (depth) => createTallySlice({ name: 's', depth, ...options }),
    verbs: ['increment', 'incrementMany'],
    input,
    initial: options.default ?? 0,
    add,
    merge: add,
    toValue: (amount) => amount,
    keep: (count) => (options.bag && count <= 0 ? undefined : clamp(count)),
    total: (counts) => counts.reduce(add, 0),
    isTally: true,
  }
}

function group(options, input) {
  const idOf = options.selectId ?? ((item) => item)
  const add = (items, item) =>
    options.unique && items.some((held) => idOf(held) === idOf(item))
      ? items
      : [...items, item].slice(-(options.limit ?? Infinity))
  return {
    create: (depth) => createGroupSlice({ name: 's', depth, ...options }),
    verbs: ['append', 'appendMany'],
    input,
    initial: [],
    add,
    merge: (a, b) => b.reduce(add, a),
    toValue: (item) => [item],
    total: (groups) => groups.flat().length,
    idOf,
  }
}

function accumulating(accumulator, input, initial, add, toValue = (value) => add(initial, value)) {
  return {
    create: (depth) => createAccumulatorSlice({ name: 's', depth, accumulator }),
    verbs: ['add', 'addMany'],
    ...{ input, initial, add, merge: add, toValue },
  }
}

const cents = fc.integer({ min: -300, max: 400 }).map((amount) => amount / 100)
const addCents = (a, b) => (Math.round(a * 100) + Math.round(b * 100)) / 100 + 0
const primitive = fc.oneof(fc.nat(90), fc.nat(20).map(String), fc.constantFrom(null, true, 'true'))
const identified = fc.record(
  { id: fc.oneof(fc.nat(90), fc.constantFrom(...AWKWARD_KEYS)), n: small },
  { noNullPrototype: true },
)
const fields = fc
  .tuple(fc.constantFrom(...AWKWARD_KEYS), small)
  .map((pair) => Object.fromEntries([pair]))
const lastDigits = (text, more) => (text + more).slice(-4)
const summary = stats()

export const KINDS: Record<string, any> = {
  'a tally': tally({}),
  'a tally with a default': tally({ default: 10 }),
  'a bag': tally({ bag: true }),
  'an exact tally': tally({ decimals: 2 }, { input: cents, add: addCents }),
  'a tally with a floor, and a default below it': tally({ min: 2, default: -4 }),
  'a bag with a ceiling': tally({ bag: true, max: 3 }),
  'an exact tally with both bounds': tally(
    { decimals: 2, min: -1.5, max: 2.25 },
    { input: cents, add: addCents },
  ),
  'a list': group({}, primitive),
  'a limited list': group({ limit: 40 }, primitive),
  'a set': group({ unique: true }, primitive),
  'a limited set of objects': group(
    { unique: true, limit: 40, selectId: (item) => item.id },
    identified,
  ),
  product: accumulating(product(), fc.constantFrom(-1, 0, 1), 1, (a, b) => a * b + 0),
  min: accumulating(min(), small, undefined, (a = Infinity, b) => Math.min(a, b)),
  max: accumulating(max(), small, undefined, (a = -Infinity, b) => Math.max(a, b)),
  record: accumulating(record(), fields, {}, (a, b) => ({ ...a, ...b })),
  // The arithmetic has its own tests. Here it is the storage of its values that is under test.
  stats: {
    ...accumulating(summary, small, summary.initial(''), summary.add),
    merge: summary.merge,
  },
  "a user's accumulator": accumulating(
    { initial: () => '', add: lastDigits, merge: lastDigits },
    fc.nat(9).map(String),
    '',
    lastDigits,
  ),
}
