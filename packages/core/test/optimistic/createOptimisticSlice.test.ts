import { combineSlices, configureStore, createNextState } from '@reduxjs/toolkit'
import * as full from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { range, refusal, viaJson } from '../support/harness.js'
import { likesApp, polled, pushed } from '../support/requests.js'

describe.each(ENGINES)('over a %s slice', (_, engine) => {
  test('totals and rankings move at once, and the slice under it is never written to', () => {
    const { likes, shown, store, like } = likesApp(engine, { initial: { other: 5, post: 5 } })
    const before = store.getState().likes
    like()
    expect(shown.selectors.selectTop(store.getState())).toEqual([
      ['post', 6],
      ['other', 5],
    ])
    expect([shown, likes].map(({ selectors }) => selectors.selectTotal(store.getState()))).toEqual([
      11, 10,
    ])
    expect(store.getState().likes).toBe(before)
  })

  test('with nothing pending, a result is that slice’s own', async () => {
    const { likes, shown, store, like } = likesApp(engine)
    await like().fail()
    for (const name of ['selectPlain', 'selectEntries', 'selectKeys', 'selectTop']) {
      expect(shown.selectors[name](store.getState())).toBe(likes.selectors[name](store.getState()))
    }
  })

  test('begin replaces a pending id in its place, and an unknown id settles nothing', () => {
    const { likes, shown, store, count, pending } = likesApp(engine)
    const { begin, settle, clear } = shown.actions
    const { set, increment } = likes.actions
    for (const action of [
      begin('a', set('post', 0)),
      begin('b', increment('post')),
      begin('a', set('post', 10)),
      begin('c'),
    ]) {
      store.dispatch(action)
    }
    const [state, ids] = [store.getState(), pending()]
    store.dispatch(settle('z'))
    store.dispatch(pushed({ post: 'post', count: 5 }))
    expect([count(), ids, store.getState() === state, pending() === ids]).toEqual([
      11,
      ['a', 'b', 'c'],
      true,
      true,
    ])
    store.dispatch(clear())
    expect([count(), store.getState().shown, Object.keys(shown.actions)]).toEqual([
      5,
      { pending: [] },
      ['begin', 'settle', 'clear'],
    ])
  })

  test('the state is plain JSON that tells what is pending, and reads the same from a draft', () => {
    const { likes, shown, store, like } = likesApp(engine)
    const { id } = like()
    expect(viaJson(store.getState()).shown.pending).toEqual([
      { id, actions: [likes.actions.increment('post')], page: '' },
    ])
    const next: any = createNextState(store.getState(), (draft: any) => {
      draft.shown.seen = true
      draft.shown = shown.reducer(
        draft.shown,
        shown.actions.begin('2', likes.actions.increment('post')),
      )
      draft.seen = shown.selectors.selectValue(draft, 'post')
    })
    expect([next.seen, shown.selectors.selectValue(next, 'post')]).toEqual([7, 7])
  })

  test('a copy of a state has nothing pending, even in the page that made it', async () => {
    const { reducer, store, like, count, pending } = likesApp(engine)
    const request = like()
    const saved = viaJson(store.getState())
    await request.fail()
    const restored = configureStore({ reducer, preloadedState: saved })
    expect([count(restored), pending(restored)]).toEqual([5, []])
  })

  test('when both slices are injected, it reads the initial value until the next action', () => {
    const { likes, shown } = likesApp(engine)
    const reducer: any = combineSlices({ other: () => 0 })
    const store = configureStore({ reducer })
    likes.injectInto(reducer)
    const lazy = shown.injectInto(reducer)
    expect(lazy.selectors.selectValue(store.getState(), 'post')).toBe(5)

    const withoutOver = { shown: shown.reducer(undefined, shown.actions.begin('a')) }
    refusal(() => lazy.selectors.selectValue(withoutOver, 'post'), 'NOT_MOUNTED')
  })

  test('what `over` follows of its own actions, it follows of pending ones', () => {
    const follow = (on, { increment, set }) =>
      on(increment, (_, { selectTotal }) => set('seen', selectTotal()))
    const { likes, shown, store } = likesApp(engine, { follow })
    for (const id of 'ab') store.dispatch(shown.actions.begin(id, likes.actions.increment('post')))
    expect(shown.selectors.selectPlain(store.getState())).toEqual({ post: 7, seen: 13 })
  })

  test('a request that is refused for now is left out whole, reported once, and comes back when it fits', () => {
    const { likes, shown, store, onError } = likesApp(engine)
    const { increment } = likes.actions
    const plain = () => shown.selectors.selectPlain(store.getState())
    store.dispatch(shown.actions.begin('big', increment('first'), increment('post', 1e308)))
    store.dispatch(shown.actions.begin('small', increment('last')))
    for (const post of [1e308, 1.5e308]) {
      store.dispatch(polled({ post }))
      expect(plain()).toEqual({ post, last: 1 })
    }
    expect(onError.mock.calls).toEqual([
      [expect.objectContaining({ code: 'INVALID_VALUE' }), increment('post', 1e308)],
    ])
    store.dispatch(polled({ post: 0 }))
    expect(plain()).toEqual({ post: 1e308, first: 1, last: 1 })
  })

  test.each([
    [[undefined], 'INVALID_VALUE', 'id must be'],
    [[''], 'INVALID_VALUE', 'id must be'],
    [[7], 'INVALID_VALUE', 'id must be'],
    [['a', null], 'INVALID_VALUE', "one of likes's own"],
    [['a', { type: 'other/clear' }], 'INVALID_VALUE', '"other/clear"'],
    [
      ['a', { type: 'likes/increment', payload: { key: 'a', amount: '1' } }],
      'INVALID_VALUE',
      'amount',
    ],
    [['a', { type: 'likes/increment', payload: {} }], 'INVALID_KEY', 'key must be'],
  ])('begin refuses %o, from its creator or made by hand', ([id, ...actions], code, message) => {
    const { shown, store } = likesApp(engine)
    const before = store.getState()
    refusal(() => shown.actions.begin(id, ...actions), code, message)
    refusal(() => store.dispatch({ type: 'shown/begin', payload: { id, actions } }), code, message)
    expect(store.getState()).toBe(before)
  })

  test('it can be mounted elsewhere, or injected, and says so when it is not there', () => {
    const { likes, shown } = likesApp(engine, {}, { selectState: (root) => root.ui?.shown })
    const begin = shown.actions.begin('a', likes.actions.increment('post'))
    const root = { likes: likes.getInitialState(), ui: { shown: shown.reducer(undefined, begin) } }
    expect(shown.selectors.selectValue(root, 'post')).toBe(6)
    refusal(
      () => shown.selectors.selectValue({ likes: root.likes }, 'post'),
      'NOT_MOUNTED',
      'shown/selectValue',
    )
    refusal(() => shown.selectors.selectSize({ ...root, ui: { shown: 5 } }), 'INVALID_STATE')

    const reducer: any = combineSlices(likes)
    const store = configureStore({ reducer })
    const lazy = shown.injectInto(reducer, { reducerPath: 'late' })
    expect(lazy.selectors.selectValue(store.getState(), 'post')).toBe(5)
    store.dispatch(begin)
    expect(lazy.selectors.selectValue(store.getState(), 'post')).toBe(6)
  })

  test('watch tells of a pending write and of its end, but not of a reply that confirms it', async () => {
    const { shown, store, like, count } = likesApp(engine)
    const told = []
    full.watch(store, shown, 'post', () => told.push(count()))
    await like().succeed({ post: 'post', count: 6 })
    await like().fail()
    expect(told).toEqual([6, 7, 6])
  })

  test('devToolsOptions takes it, and leaves its state as it is', () => {
    const { likes, shown, store, like } = likesApp(engine)
    like()
    const { stateSanitizer, actionCreators } = full.devToolsOptions(likes, shown, { plain: true })
    expect(stateSanitizer(store.getState()).shown).toBe(store.getState().shown)
    expect(String(actionCreators['shown/settle'])).toBe('settle(id)')
  })
})

const votes = full.createTallySlice({ name: 'votes' })

test.each([
  [{ over: votes }, 'name must be'],
  [{ name: 's' }, 'over must be'],
  [
    { name: 's', over: full.createTallyView({ name: 'v', from: votes, by: String }) },
    'over must be',
  ],
  [{ name: 's', over: full.createOptimisticSlice({ name: 'o', over: votes }) }, 'over must be'],
  [{ name: 's', over: votes, requests: [] }, 'requests must be'],
  [{ name: 's', over: votes, initial: {} }, 'no option "initial"'],
])('bad options are refused (case %#)', (options: any, message) => {
  refusal(() => full.createOptimisticSlice(options), 'INVALID_OPTION', message)
})

test('an accumulator’s own error may depend on what is stored, so begin lets the write in', () => {
  const add = (balance, amount) => {
    if (balance + amount < 0) throw new Error('overdrawn')
    return balance + amount
  }
  const accounts = full.createAccumulatorSlice({
    name: 'accounts',
    accumulator: { initial: () => 0, add },
    initial: { ann: 9 },
  })
  const shown = full.createOptimisticSlice({ name: 'shown', over: accounts })
  const store = configureStore({ reducer: combineSlices(accounts, shown) })
  store.dispatch(shown.actions.begin('1', accounts.actions.add('ann', -4)))
  expect(shown.selectors.selectValue(store.getState(), 'ann')).toBe(5)
})

test('a change costs the pending writes, and one more request only its own', () => {
  const add = vi.fn((held: number, n: number) => held + n)
  const initial = range(5000, (n) => [n, n]) as any
  const sums = full.createAccumulatorSlice({
    name: 'sums',
    accumulator: { initial: () => 0, add },
    initial,
  })
  const shown = full.createOptimisticSlice({ name: 'shown', over: sums })
  const store = configureStore({ reducer: combineSlices(sums, shown), middleware: () => [] as any })
  const addsToRead = (action) => {
    store.dispatch(action)
    add.mockClear()
    range(20).forEach((key) => shown.selectors.selectValue(store.getState(), key))
    return add.mock.calls.length
  }
  expect(range(10, (n) => addsToRead(shown.actions.begin(`${n}`, sums.actions.add(n, 1))))).toEqual(
    range(10, () => 1),
  )
  expect(
    [sums.actions.set(99, 0), shown.actions.settle('7'), { type: 'other' }].map(addsToRead),
  ).toEqual([10, 9, 0])
})

test('two processes that get the same begin have equal states', async () => {
  const stateInNewProcess = async () => {
    vi.resetModules()
    const { createOptimisticSlice, createTallySlice } = await import('redux-tally/lite')
    const over = createTallySlice({ name: 'likes' })
    const { reducer, actions } = createOptimisticSlice({ name: 'shown', over })
    return reducer(undefined, actions.begin('a', over.actions.increment('post')))
  }
  expect(await stateInNewProcess()).toStrictEqual(await stateInNewProcess())
})
