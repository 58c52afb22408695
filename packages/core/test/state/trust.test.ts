import { createNextState } from '@reduxjs/toolkit'
import { createTallySlice } from 'redux-tally'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { range, refusal } from '../support/harness.js'

beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'))
afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

function history(length) {
  const slice = createTallySlice({ name: 's', initial: range(20_000, (n) => [`k${n}`, 0]) })
  const states = [slice.getInitialState()]
  for (const n of range(length)) {
    states.push(slice.reducer(states.at(-1), slice.actions.increment(`k${n}`)))
  }
  return { slice, states, select: slice.getSelectors() }
}

/** A check in full asks this of every count. */
function numbersCheckedBy(work) {
  const isFinite = vi.spyOn(Number, 'isFinite')
  work()
  const { length } = isFinite.mock.calls
  isFinite.mockRestore()
  return length
}

test('an earlier state is checked only where it differs, and a restored one in full', () => {
  const { states, select } = history(100)
  const read = (state) => () => expect(select.selectValue(state, 'k0')).toBe(1)
  expect(numbersCheckedBy(read(states[90]))).toBeLessThan(20)
  expect(numbersCheckedBy(read(structuredClone(states[90])))).toBeGreaterThanOrEqual(20_000)
})

test('two stores that write in turn do not check each other again', () => {
  const { slice, states } = history(5000)
  const tips = [states.at(-1), states[0]]
  const writeBoth = () =>
    tips.forEach((tip, side) => (tips[side] = slice.reducer(tip, slice.actions.increment('k1'))))
  writeBoth()
  expect(numbersCheckedBy(() => range(10).forEach(writeBoth))).toBeLessThan(200)
})

test.each([
  ['a count that is text', (data) => (data[1][0][0][0][0] = '5')],
  ['a count that is missing', (data) => data[1][0][0][0].pop()],
  ['a page that is a number', (data) => (data[1][3] = 1)],
  ['another size', (data) => data[2]++],
  ['an order that is too low', (data) => (data[3] = 0)],
])('a state that shares its keys with a sound one, but has %s, is refused', (_, damage) => {
  const { states, select } = history(50)
  const damaged = createNextState(states[45], (draft) => void damage(draft['@@data']))
  expect(damaged['@@data'][0]).toBe(states[50]['@@data'][0])
  refusal(() => select.selectTotal(damaged), 'INVALID_STATE', 'damaged')
})
