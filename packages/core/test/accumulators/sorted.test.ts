import fc from 'fast-check'
import { createGroupSlice } from 'redux-tally'
import { expect, test } from 'vitest'
import { mount, range, refusal, viaJson } from '../support/harness.js'

const selectId = (item) => item.id
const sortedBy = (sortComparer) => createGroupSlice({ name: 's', selectId, sortComparer })

test('NaN from a comparer means equal, as for Array.sort', () => {
  const { write, read } = mount(sortedBy((a, b) => (a.due ?? Infinity) - (b.due ?? Infinity)))
  write.append('a', { id: 1 })
  write.append('a', { id: 2 }, { id: 3, due: 5 })
  write.update('a', 1, { title: 'x' })
  expect(read.selectValue('a').map(selectId)).toEqual([3, 1, 2])
})

test('a comparer that gives no number is refused, even for the first item', () => {
  const { write, read } = mount(sortedBy((a, b) => a.n > b.n))
  refusal(() => write.append('a', { id: 1, n: 1 }), 'INVALID_VALUE', 'must return a number')
  expect(read.selectSize()).toBe(0)
})

const WITHOUT_ZERO = {
  'ties as -1': (a, b) => (a.p > b.p ? 1 : -1),
  'ties as 1': (a, b) => (a.p < b.p ? -1 : 1),
  'nothing as -1': (a, b) => Number(a.p > b.p),
}

test.each(Object.entries(WITHOUT_ZERO))(
  'a comparer that gives %s keeps equals in order of arrival',
  (_, comparer) => {
    const slice = sortedBy(comparer)
    const { write, state } = mount(slice)
    for (const id of range(3)) write.append('a', { id, p: 1 })
    for (const from of [state(), viaJson(state())]) {
      const next = slice.reducer(from, slice.actions.append('a', { id: 3, p: 1 }, { id: 4, p: 0 }))
      expect(slice.getSelectors().selectValue(next, 'a').map(selectId)).toEqual([4, 0, 1, 2, 3])
    }
  },
)

test.each(Object.entries({ ...WITHOUT_ZERO, 'NaN for some items': (a, b) => a.p - b.p }))(
  'with a comparer that gives %s, a state and its JSON copy go the same way',
  (_, comparer) => {
    const slice: any = sortedBy(comparer)
    const id = fc.nat(7)
    const p = fc.constantFrom(0, 1, 2, 3, 'none')
    const step = fc.tuple(fc.constantFrom('append', 'append', 'update', 'discard'), id, p)
    fc.assert(
      fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
        let state = slice.getInitialState()
        for (const [verb, id, p] of steps) {
          const args = verb === 'append' ? [{ id, p }] : [id, { p }]
          const action = slice.actions[verb]('a', ...args)
          const fromCopy = slice.reducer(viaJson(state), action)
          state = slice.reducer(state, action)
          expect(state).toEqual(fromCopy)
        }
      }),
      { seed: 1, numRuns: 40 },
    )
  },
)
