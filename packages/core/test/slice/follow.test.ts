import {
  combineSlices,
  configureStore,
  createAction,
  createAsyncThunk,
  isAnyOf,
} from '@reduxjs/toolkit'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { mount, refusal } from '../support/harness.js'

afterEach(() => vi.restoreAllMocks())

const orderPlaced = createAction<any>('orderPlaced')

test('one action feeds several slices in one dispatch, and a failure in one spares the rest', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const revenue = createTallySlice({
    name: 'revenue',
    follow: (on, actions) =>
      on(orderPlaced, ({ payload }) => [
        actions.increment('orders'),
        actions.increment(payload.region, payload.total),
      ]),
  })
  const ids = createGroupSlice({
    name: 'ids',
    follow: (on, actions) =>
      on(orderPlaced, ({ payload }) => actions.append(payload.region, payload.id)),
  })
  const store = configureStore({ reducer: combineSlices(revenue, ids) })
  const listener = vi.fn()
  store.subscribe(listener)

  store.dispatch(orderPlaced({ id: 1, region: 'OR', total: 5 }))
  const bad = store.dispatch(orderPlaced({ id: 2, region: 'OR' }))

  expect(revenue.selectors.selectPlain(store.getState())).toEqual({ orders: 1, OR: 5 })
  expect(ids.selectors.selectPlain(store.getState())).toEqual({ OR: [1, 2] })
  expect(listener).toHaveBeenCalledTimes(2)
  expect(logged).toHaveBeenCalledExactlyOnceWith(
    expect.objectContaining({ code: 'INVALID_VALUE' }),
    bad,
  )
})

test('on takes a creator, a type or a matcher, and every match applies in order', () => {
  const bare = Object.assign(() => ({ type: 'orderPlaced' }), { type: 'orderPlaced' })
  const { store, read } = mount(
    createTallySlice({
      name: 's',
      follow: (on, { increment }) => {
        on(orderPlaced, () => increment('creator'))
        on(bare, () => increment('bare creator'))
        on('orderPlaced', () => increment('type'))
        on(isAnyOf(orderPlaced), () => increment('matcher'))
        on('other', () => increment('never'))
        for (const nothing of [undefined, null, false, []] as const) on(orderPlaced, () => nothing)
      },
    }),
  )
  store.dispatch(orderPlaced(1))
  expect(read.selectKeys()).toEqual(['creator', 'bare creator', 'type', 'matcher'])
})

test("a handler may follow the slice's own action, and does not follow its own result", () => {
  const { write, read } = mount(
    createTallySlice({
      name: 's',
      follow: (on, { increment }) => on(increment, () => increment('all')),
    }),
  )
  write.increment('a')
  expect(read.selectPlain()).toEqual({ a: 1, all: 1 })
})

test('follow runs once, at the first action', () => {
  const follow = vi.fn()
  const slice = createTallySlice({ name: 's', follow })
  expect(follow).not.toHaveBeenCalled()
  mount(slice).write.increment('a')
  expect(follow).toHaveBeenCalledOnce()
})

test("a handler that throws, or returns another slice's action, goes to onError", () => {
  const onError = vi.fn()
  const { store, state } = mount(
    createTallySlice({
      name: 's',
      onError,
      follow: (on) => {
        on('throws', (action: any) => action.payload.missing)
        on('foreign', () => orderPlaced(1) as any)
      },
    }),
  )
  const before = state()
  store.dispatch({ type: 'throws' })
  store.dispatch({ type: 'foreign' })
  expect(onError.mock.calls).toEqual([
    [expect.any(TypeError), { type: 'throws' }],
    [
      expect.objectContaining({ message: expect.stringContaining('"orderPlaced"') }),
      { type: 'foreign' },
    ],
  ])
  expect(state()).toBe(before)
})

test.each([undefined, createAsyncThunk('load', () => 1)])(
  'on refuses what names no action (%#)',
  (pattern: any) => {
    const slice = createTallySlice({ name: 's', follow: (on) => on(pattern, () => {}) })
    refusal(
      () => slice.reducer(undefined, { type: 'any' }),
      'INVALID_OPTION',
      's/follow: on() takes',
    )
  },
)

describe("a handler's selectors and patterns", () => {
  const cancelled = createAction('cancelled')

  function following(follow) {
    const errors = []
    const onError = (error) => errors.push(error)
    return { errors, ...mount(createTallySlice({ name: 's', initial: { a: 1 }, follow, onError })) }
  }

  test('a handler sees what earlier handlers returned for the same action', () => {
    const { store, read } = following((on, { increment, set }) => {
      on(orderPlaced, () => increment('a', 2))
      on(orderPlaced, (_, { selectValue }) => [increment('a'), set('seen', selectValue('a'))])
      on(orderPlaced, (_, { selectTotal, selectRank }) =>
        set('last', selectTotal() * selectRank('seen').rank),
      )
    })
    store.dispatch(orderPlaced({}))
    expect(read.selectPlain()).toEqual({ a: 4, seen: 3, last: 14 })
  })

  test("a handler of the slice's own action sees that action applied", () => {
    const { write, read } = following((on, { increment, set }) =>
      on(increment, (_, { selectValue }) => set('copy', selectValue('a'))),
    )
    write.increment('a')
    expect(read.selectPlain()).toEqual({ a: 2, copy: 2 })
  })

  test.each([
    ['reads a bad key', (_, { selectValue }) => selectValue(null), 'INVALID_KEY'],
    [
      'returns a bad action',
      () => ({ type: 's/increment', payload: { key: 'a', amount: '1' } }),
      'INVALID_VALUE',
    ],
    ['returns true', () => true, 'INVALID_VALUE'],
  ])('a handler that %s undoes the earlier ones', (_, handler, code) => {
    const { store, state, errors } = following((on, { increment }) => {
      on(orderPlaced, () => increment('a'))
      on(orderPlaced, handler)
    })
    const before = state()
    store.dispatch(orderPlaced({}))
    expect(state()).toBe(before)
    expect(errors).toMatchObject([{ code }])
  })

  test('handlers that cancel out leave the same state', () => {
    const { store, state } = following((on, { increment, remove }) => {
      on(orderPlaced, () => increment('b'))
      on(orderPlaced, () => remove('b'))
    })
    const before = state()
    store.dispatch(orderPlaced({}))
    expect(state()).toBe(before)
  })

  test.each([false, null, undefined, '', 0, 0n, NaN])(
    '%o means nothing, alone or in an array',
    (nothing) => {
      const { store, read, errors } = following((on, { increment }) => {
        on(orderPlaced, () => nothing)
        on(orderPlaced, () => [nothing, increment('a'), nothing])
      })
      store.dispatch(orderPlaced({}))
      expect([read.selectPlain(), errors]).toEqual([{ a: 2 }, []])
    },
  )

  test('an array of patterns runs its handler once for an action that any of them matches', () => {
    const { store, read } = following((on, { increment }) => {
      on([orderPlaced, 'typed', isAnyOf(cancelled, orderPlaced)], ({ type }) => increment(type))
      on([], () => increment('never'))
    })
    for (const type of ['orderPlaced', 'typed', 'cancelled', 'other']) store.dispatch({ type })
    expect(read.selectPlain()).toEqual({ a: 1, orderPlaced: 1, typed: 1, cancelled: 1 })
  })

  test('a bad pattern within an array is refused', () => {
    refusal(
      () => following((on) => on([cancelled, undefined], () => {})),
      'INVALID_OPTION',
      'on() takes',
    )
  })

  test('selectors that are kept past their handler refuse to read', () => {
    let kept
    const { store } = following((on) => on(cancelled, (_, selectors) => void (kept = selectors)))
    store.dispatch(cancelled())
    refusal(() => kept.selectTotal(), 'NOT_MOUNTED', 'only while it runs')
  })
})
