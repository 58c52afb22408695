import fc from 'fast-check'
import { createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import { range } from '../support/harness.js'
import { expectRanks, settings, turns, walkHistory } from '../support/properties.js'

// Enough keys for the table and the index to have several levels.
const KEYS = range(2500, (n) => (n % 2 ? n : `k${n}`))
const key = fc.constantFrom(...KEYS)
const keys = fc.oneof(
  fc.array(key, { maxLength: 3 }),
  fc.tuple(fc.nat(KEYS.length), fc.nat(KEYS.length)).map(([from, to]) => KEYS.slice(from, to)),
)

const adding = (given, amount) => ({
  create: ({ incrementMany }) => incrementMany(given, { key: (each) => each, value: () => amount }),
  run: (model) => given.forEach((each) => model.set([each], (model.get([each]) ?? 0) + amount)),
})
const removing = (given) => ({
  create: ({ removeMany }) => removeMany(given),
  run: (model) => given.forEach((each) => model.remove([each])),
})
const command = fc.oneof(
  fc.tuple(keys, fc.integer({ min: -2, max: 3 })).map((args) => adding(...args)),
  keys.map(removing),
)

test('ranks in a large table agree with a sort, through branches, jumps and JSON', () => {
  const slice = createTallySlice({ name: 's' })
  const read = (state, model) =>
    expectRanks(
      slice.getSelectors(),
      state,
      [],
      model.entries().map(([[each], count]) => [each, count]),
    )
  fc.assert(
    fc.property(fc.array(command, { minLength: 20, maxLength: 20 }), turns, (commands, stream) =>
      walkHistory(
        slice.getInitialState(),
        [adding(KEYS, 1), ...commands],
        stream,
        (state, { create }) => slice.reducer(state, create(slice.actions)),
        read,
      ),
    ),
    { ...settings, numRuns: Math.ceil(settings.numRuns / 2), endOnFailure: true },
  )
})

test('stores that start from one initial state each keep their own ranks, when read in turn', () => {
  const slice = createTallySlice({ name: 's', initial: range(200, (n) => [n, 0]) })
  const { increment, remove } = slice.actions
  const stores = range(3, () => ({
    state: slice.getInitialState(),
    counts: new Map<number, number>(range(200, (n) => [n, 0])),
  }))
  const steps = fc.sample(fc.tuple(fc.nat(2), fc.nat(250), fc.nat(3)), {
    ...settings,
    numRuns: 600,
  })
  for (const [turn, each, amount] of steps) {
    const store = stores[turn]
    store.state = slice.reducer(store.state, amount ? increment(each, amount) : remove(each))
    if (amount) store.counts.set(each, (store.counts.get(each) ?? 0) + amount)
    else store.counts.delete(each)
    expectRanks(slice.getSelectors(), store.state, [], [...store.counts])
  }
  expect(new Set(stores.map(({ state }) => JSON.stringify(state))).size).toBe(3)
})
