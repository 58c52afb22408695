// An accumulator that the library has never heard of works wherever the built-in ones do.

import { createAccumulatorSlice, createAccumulatorView, devToolsOptions } from 'redux-tally'
import { accumulate, accumulated, merged } from 'redux-tally/plain'
import { expect, test } from 'vitest'
import * as builtIn from '../../core/src/accumulators/builtIn.js'
import { defineKind, toAccumulator } from '../../core/src/accumulators/kind.js'
import { checkNumber } from '../../core/src/accumulators/values.js'
import { createPeer, race, range } from './support/peers.js'

interface Mean {
  readonly total: number
  readonly count: number
}

function mean() {
  const merge = (a: Mean, b: Mean) => ({ total: a.total + b.total, count: a.count + b.count })
  return toAccumulator<Mean, number>(
    defineKind<Mean, number>({
      name: 'mean',
      initial: () => ({ total: 0, count: 0 }),
      checkInput: (input) => checkNumber(input, 'input'),
      checkValue: ({ total, count }: any) => ({
        total: checkNumber(total, 'total'),
        count: checkNumber(count, 'count'),
      }),
      add: (held, total) => merge(held, { total, count: 1 }),
      merge,
      isClose: (a, b, isNear) => a.count === b.count && isNear(a.total, b.total, 0),
    }),
  )
}

const slice = createAccumulatorSlice({ name: 's', accumulator: mean() })
const state = [2, 4].map((n) => slice.actions.add('a', n)).reduce(slice.reducer, undefined)
const by = { key: () => 'a', value: (row: number) => row }
const RESULT = { total: 6, count: 2 }

test('a slice stores it under its own name, checks its inputs and opens its saved state', () => {
  expect(state['@@redux-tally']).toBe('1/mean/1')
  expect(() => slice.actions.add('a', NaN)).toThrow('finite')
  expect(slice.selectors.selectValue({ s: JSON.parse(JSON.stringify(state)) }, 'a')).toEqual(RESULT)
})

test('a view folds it, and follows a row that goes', () => {
  const from = (rows: number[]) => rows
  const view = createAccumulatorView({ name: 'v', from, accumulator: mean(), by })
  expect(view.selectors.selectValue([2, 9, 4], 'a')).toEqual({ total: 15, count: 3 })
  expect(view.selectors.selectValue([2, 4], 'a')).toEqual(RESULT)
})

test('the plain helpers fold it, and merge its states', () => {
  const mapping = { a: { total: 2, count: 1 } }
  accumulate(mapping, 'a', 4, mean())
  expect(mapping.a).toEqual(RESULT)
  expect(accumulated([2, 4], mean(), by).get('a')).toEqual(RESULT)
  expect(merged([state, mapping], mean()).get('a')).toEqual({ total: 12, count: 4 })
})

test.each(Object.entries<() => any>(builtIn))(
  'its export is all that merged needs to read a state of %s',
  (_, create) => {
    const { selectors, getInitialState } = createAccumulatorSlice({
      name: 's',
      accumulator: create(),
    })
    const s = getInitialState({ a: create().initial('a') ?? 1 })
    expect([...merged([s])]).toEqual([['a', selectors.selectValue({ s }, 'a')]])
  },
)

test('DevTools shows its plain values, which open again', () => {
  const shown: any = devToolsOptions(slice, { plain: true }).stateSanitizer({ s: state })
  expect(shown).toEqual({ s: { a: RESULT } })
  expect(slice.selectors.selectValue(shown, 'a')).toEqual(RESULT)
})

test('sync merges what peers add at once, though the order changes the last digits', () => {
  const { a } = race(
    slice,
    (write) => write.add('a', 0.1),
    (write) => range(20, () => write.add('a', 0.7)),
    (write) => range(20, () => write.add('a', 0.3)),
  )
  expect(a).toEqual({ total: expect.closeTo(20.1), count: 41 })
})

test.each(['addMany', 'merge'])('sync folds the inputs of one %s at once where it can', (verb) => {
  const { value: kind } = Object.getOwnPropertyDescriptor(
    builtIn.record(),
    Symbol.for('redux-tally/kind'),
  )
  let steps = 0
  const step = (held, input) => (steps++, kind.add(held, input))
  const accumulator = toAccumulator<object, object>({ ...kind, add: step, merge: step })
  const peer = createPeer(createAccumulatorSlice({ name: 's', accumulator }))
  const inputs = range(200, (n) => ({ [`field${n}`]: n }))
  if (verb === 'merge') peer.write.merge(inputs.map((input) => ['a', input]))
  else peer.write.addMany(inputs, () => 'a')
  expect(
    createPeer(createAccumulatorSlice({ name: 's', accumulator }), { doc: peer.doc }).plain(),
  ).toEqual({ a: Object.assign({}, ...inputs) })
  expect(steps).toBeLessThan(20)
})
