import { configureStore, createNextState, createSlice } from '@reduxjs/toolkit'
import { createAccumulatorSlice, createGroupSlice, createTallySlice } from 'redux-tally'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { mount, range, refusal } from '../support/harness.js'

afterEach(() => vi.unstubAllEnvs())

const latest = () =>
  createAccumulatorSlice({
    name: 's',
    accumulator: { initial: () => null, add: (_, input) => input },
  })

describe.each(['development', 'production'])('in %s', (mode) => {
  test('a slice lives inside a hand-written one, and takes drafts as items and sources', () => {
    vi.stubEnv('NODE_ENV', mode)
    const votes = createTallySlice({ name: 'votes', initial: range(100, (n) => [n, 1]) })
    const notes = createGroupSlice({ name: 'notes' })
    const app = createSlice({
      name: 'app',
      initialState: {
        votes: votes.getInitialState(),
        notes: notes.getInitialState(),
        form: { tags: ['x'] },
        more: { b: 2 },
        seen: 0,
      },
      reducers: {
        submit(state) {
          state.form.tags.push('y')
          state.seen = votes.getSelectors().selectTotal(state.votes)
          state.votes = votes.reducer(state.votes, votes.actions.increment('__proto__'))
          state.votes = votes.reducer(state.votes, votes.actions.merge(state.more))
          state.notes = notes.reducer(
            { ...state.notes },
            notes.actions.append('a', state.form, { wrapped: [state.form] }),
          )
          state.notes = notes.reducer(state.notes, {
            type: 'notes/set',
            payload: { key: 'b', value: state.form.tags },
          })
          state.form.tags.push('z')
        },
        idle(state) {
          state.votes = votes.reducer(state.votes, votes.actions.remove('absent'))
        },
      },
    })
    const store = configureStore({ reducer: app.reducer })
    store.dispatch(app.actions.submit())
    const state = store.getState()
    const form = { tags: ['x', 'y'] }
    expect(notes.getSelectors().selectPlain(state.notes)).toEqual({
      a: [form, { wrapped: [form] }],
      b: form.tags,
    })
    expect(votes.getSelectors().selectEntries(state.votes).slice(100)).toEqual([
      ['__proto__', 1],
      ['b', 2],
    ])
    expect(state.seen).toBe(100)
    store.dispatch(app.actions.idle())
    expect(store.getState()).toBe(state)
  })

  test('an action made from a draft outlives the draft', () => {
    vi.stubEnv('NODE_ENV', mode)
    const { slice, store, read } = mount(latest())
    let action
    createNextState(
      { item: { n: 1 } },
      (draft) => void (action = slice.actions.add('a', [draft.item])),
    )
    store.dispatch(action)
    expect(read.selectValue('a')).toEqual([{ n: 1 }])
  })

  test('-0 is stored as 0', () => {
    vi.stubEnv('NODE_ENV', mode)
    const group = mount(createGroupSlice({ name: 's' }))
    group.write.append(-0, -0, { n: [-0] })
    expect(group.read.selectEntries()).toEqual([[0, [0, { n: [0] }]]])
    const tally = mount(createTallySlice({ name: 's', decimals: 1 }))
    tally.write.decrement('a', 0)
    tally.write.set('b', -0.01)
    expect([tally.read.selectPlain(), tally.read.selectTotal()]).toEqual([{ a: 0, b: 0 }, 0])
  })

  test('a field that an item only inherits is not stored', () => {
    vi.stubEnv('NODE_ENV', mode)
    const group = mount(createGroupSlice({ name: 's' }))
    const base = Object.assign(Object.create(null), { inherited: -0 })
    group.write.append('a', Object.assign(Object.create(base), { own: -0 }))
    expect(Object.entries(group.read.selectValue('a')[0])).toEqual([['own', 0]])
  })

  test('an item that contains itself is refused', () => {
    vi.stubEnv('NODE_ENV', mode)
    const item: any = {}
    item.left = item.right = item
    refusal(
      () => createGroupSlice({ name: 's' }).actions.append('a', item),
      'INVALID_VALUE',
      'cycle',
    )
  })
})

describe('in development', () => {
  const changedByJson = [
    new Date(),
    new Map(),
    new (class Point {})(),
    () => {},
    1n,
    { n: NaN },
    [undefined],
    Object.freeze({ at: new Date() }),
  ]

  test.each(changedByJson.map((value) => [value]))(
    'what JSON would change (%#) is refused',
    (value) => {
      refusal(
        () => mount(createGroupSlice({ name: 's' })).write.append('a', value),
        'INVALID_VALUE',
        'plain JSON',
      )
      refusal(() => mount(latest()).write.add('a', value), 'INVALID_VALUE', 'plain JSON')
    },
  )

  test('items are deeply frozen, and may have an undefined field', () => {
    const { write, read } = mount(createGroupSlice({ name: 's' }))
    write.append('a', { tags: [], note: undefined })
    expect(Object.isFrozen(read.selectValue('a')[0].tags)).toBe(true)
  })
})
