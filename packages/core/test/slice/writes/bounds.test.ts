import { createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import { mount, refusal } from '../../support/harness.js'

const tally = (options, saved?) => mount(createTallySlice({ name: 's', ...options }), saved)

test.each([
  [{ min: '0' }, 'min must be a finite number'],
  [{ max: NaN }, 'max must be a finite number'],
  [{ min: null }, 'min must be a finite number'],
  [{ min: 2, max: 1 }, 'no less than min'],
  [{ bag: true, min: 0 }, 'a bag has no min'],
  [{ bag: true, max: 0 }, 'above 0'],
  [{ decimals: 1, max: 0.25 }, 'fit the decimals'],
])('the options %o are refused', (options, message) => {
  refusal(() => tally(options), 'INVALID_OPTION', message)
})

test('a bulk action clamps at each step, not only at the end', () => {
  const { write, read } = tally({ min: 0, max: 5 })
  write.incrementMany([-3, 9, -1], { key: () => 'a', value: (amount) => amount })
  expect(read.selectPlain()).toEqual({ a: 4 })
})

test('a write that a bound stops gives the same state', () => {
  const { write, state } = tally({ min: 0, max: 3, initial: { low: 0, high: 3 } })
  const before = state()
  write.decrement('low')
  write.increment('high')
  write.incrementMany(['high', 'high'])
  expect(state()).toBe(before)
})

test('initial and preloaded plain counts are clamped', () => {
  expect(tally({ min: 0, max: 3, initial: { a: -1, b: 9 } }).read.selectPlain()).toEqual({
    a: 0,
    b: 3,
  })
  expect(tally({ max: 3 }, { b: 9 }).read.selectPlain()).toEqual({ b: 3 })
})

test('a count that was saved before its bound stays until its next write', () => {
  const { write, read } = tally(
    { max: 3 },
    structuredClone(tally({ initial: { a: 9, b: 9 } }).state()),
  )
  write.incrementMany(['a'])
  expect(read.selectPlain()).toEqual({ a: 3, b: 9 })
})
