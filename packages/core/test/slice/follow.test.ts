import {
  combineSlices,
  configureStore,
  createAction,
  createAsyncThunk,
  isAnyOf,
} from '@reduxjs/toolkit'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { afterEach, expect, test, vi } from 'vitest'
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
