import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  devToolsOptions,
  max,
} from 'redux-tally'
import { expect, test } from 'vitest'
import { refusal } from '../support/harness.js'

const votes = createTallySlice({ name: 'votes (old)' })
const { actionCreators } = devToolsOptions(
  votes,
  createGroupSlice({ name: 'notes' }),
  createAccumulatorSlice({ name: 'best', accumulator: max() }),
)

/** The dispatcher takes what stands between the first pair of parentheses. */
const parametersOf = (type) => /\((.*?)\)/.exec(String(actionCreators[type]))[1].match(/\w+/g) ?? []

test.each(Object.keys(actionCreators))('%s names its parameters', (type) => {
  expect(parametersOf(type).length > 0).toBe(!/\/(clear|prune)$/.test(type))
})

test('the names are in the order of the arguments, whatever the slice is called', () => {
  expect(parametersOf('votes (old)/increment')).toEqual(['key', 'amount'])
})

test('a wrapper does what its creator does, and the creator still reads as its type', () => {
  const { increment } = votes.actions
  const wrapper: any = actionCreators[increment.type]
  expect([wrapper('cats'), wrapper('cats', 5)]).toEqual([increment('cats'), increment('cats', 5)])
  expect([wrapper.type, wrapper.match(increment('cats'))]).toEqual([increment.type, true])
  refusal(() => wrapper('cats', '5'), 'INVALID_VALUE', increment.type)
  expect(String(increment)).toBe(increment.type)
})
