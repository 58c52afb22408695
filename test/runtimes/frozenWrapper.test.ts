import { expect, test } from 'vitest'
import { inNode } from './support/built.js'

function storeWrappedDrafts({ core, toolkit }) {
  const { freeze } = Object
  const group = core.createGroupSlice({ name: 'group' })
  const record = core.createAccumulatorSlice({ name: 'record', accumulator: core.record() })

  function stored(slice, actionFor) {
    let state
    toolkit.createNextState({ user: { id: 1 } }, (draft) => {
      state = slice.reducer(undefined, actionFor(draft.user))
    })
    try {
      return JSON.parse(JSON.stringify(slice.getSelectors().selectValue(state, 'a')))
    } catch (error) {
      return error.message
    }
  }

  return {
    object: stored(group, (user) => group.actions.append('a', freeze({ user }))),
    array: stored(group, (user) => group.actions.append('a', freeze([user]))),
    nested: stored(group, (user) =>
      group.actions.append('a', { in: freeze({ in: freeze({ user }) }) }),
    ),
    source: stored(group, (user) => group.actions.merge({ a: freeze([freeze({ user })]) })),
    input: stored(record, (user) => record.actions.add('a', freeze({ user }))),
  }
}

test('in production, a draft inside a frozen wrapper is stored as what it held', () => {
  const user = { id: 1 }
  expect(inNode('production', storeWrappedDrafts)).toEqual({
    object: [{ user }],
    array: [[user]],
    nested: [{ in: { in: { user } } }],
    source: [{ user }],
    input: { user },
  })
})
