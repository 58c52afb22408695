// One app can load both builds, as when it imports the library and a dependency requires it.

import * as releaseEsm from 'redux-tally-8182cce'
import { describe, expect, test } from 'vitest'
import { importBuilt, requireBuilt, thrownBy } from './support/built.js'

const esm = await importBuilt()
const cjs = requireBuilt('redux-tally')
const releaseCjs = requireBuilt('redux-tally-8182cce')

const forty = Array.from({ length: 40 }, (_, index) => index)
// A built-in kind pages a long list and escapes these names. A custom one stores them as they are.
const awkward = JSON.parse('{ "a": 1, "__proto__": 2, "~__proto__": 3, "$jsan": 4 }')
const INPUTS = {
  sum: [1, 2],
  product: [2, 3],
  min: [2, 1],
  max: [1, 2],
  stats: [2, 4, 9],
  list: forty,
  unique: forty,
  record: [awkward, { b: 5 }],
}

function createSlice(factories, accumulators, kind, depth = 1) {
  return factories.createAccumulatorSlice({ name: 's', depth, accumulator: accumulators[kind]() })
}

function addInputs(slice, kind, key, state?) {
  return INPUTS[kind].map((input) => slice.actions.add(key, input)).reduce(slice.reducer, state)
}

const save = (state) => JSON.parse(JSON.stringify(state))
const read = (slice, state) => JSON.stringify(slice.getSelectors().selectEntries(state))

describe.each(Object.keys(INPUTS))('%s()', (kind) => {
  test("saves in its own format under the other build's factory", () => {
    const saved = save(addInputs(createSlice(esm, esm, kind), kind, 'a'))
    expect(saved['@@redux-tally']).toBe(`1/${kind}/1`)
    expect(save(addInputs(createSlice(esm, cjs, kind), kind, 'a'))).toEqual(saved)
    expect(save(addInputs(createSlice(cjs, esm, kind), kind, 'a'))).toEqual(saved)
  })

  test.each([
    [1, 'a'],
    [2, ['a', 'b']],
  ])('opens what release 0.1.0 saved as custom at depth %i, and writes on', (depth, key) => {
    const old = createSlice(releaseEsm, releaseCjs, kind, depth)
    const state = addInputs(old, kind, key)
    expect(state['@@redux-tally']).toBe(`1/custom/${depth}`)

    for (const accumulators of [cjs, esm]) {
      const slice = createSlice(esm, accumulators, kind, depth)
      expect(read(slice, save(state))).toBe(read(old, state))
      expect(read(slice, slice.getInitialState(save(state)))).toBe(read(old, state))
      const written = save(addInputs(slice, kind, key, save(state)))
      expect(read(slice, written)).toBe(read(old, addInputs(old, kind, key, state)))
    }
  })
})

test.each([
  ['ESM', 'CommonJS', esm, cjs],
  ['CommonJS', 'ESM', cjs, esm],
])(
  "an error from the %s build is an instance of the %s build's TallyError",
  (_, __, from, other) => {
    const { actions } = from.createTallySlice({ name: 'votes' })
    expect(thrownBy(() => actions.increment(null))).toBeInstanceOf(other.TallyError)
    expect(new from.TallyError('LIMIT', 'text')).toBeInstanceOf(other.TallyError)
    for (const stranger of [
      new Error('text'),
      { name: 'TallyError', code: 'LIMIT' },
      null,
      'text',
    ]) {
      expect(stranger instanceof other.TallyError).toBe(false)
    }
  },
)
