// Sample calls of all that this release added to 09c4247.

import { combineSlices, configureStore, createAction, createAsyncThunk } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import { createContext, createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import * as Y from 'yjs'
import { names as earlierNames } from '../09c4247/samples.js'
import { selectId } from '../09c4247/steps.js'
import { createPeer, exchange } from '../09c4247/sync.js'
import { encode, mapValues, membersOf, outcome, outcomes, play } from '../support.js'

const ORDERS = [
  { id: 1, who: 'bo', n: 9 },
  { id: 2, who: 'ann', n: 4 },
  { id: 3, who: 'bo', n: 5 },
]
const overOrders = { name: 'v', from: (root) => root.orders, by: (order) => order.who }

function slicesOf(entry, options = {}) {
  const tally = entry.createTallySlice({ name: 'tally', initial: { a: 5 }, ...options })
  const group = entry.createGroupSlice({ name: 'group', selectId, initial: { a: [{ id: 1 }] } })
  return { tally, group, shown: entry.createOptimisticSlice({ name: 'shown', over: tally }) }
}
const storeOf = (slices) =>
  configureStore({ reducer: combineSlices(...Object.values<any>(slices)) })

/** Lists of `name: type`, to which later code may add. */
export function names(library) {
  const { core, lite } = library
  const lists = { 'redux-tally/lite': lite }
  const slices = { ...slicesOf(lite), 'shown over a full slice': slicesOf(core).shown }
  for (const [name, slice] of Object.entries<any>(slices)) {
    const title = name.startsWith('shown') ? name : `lite ${name}`
    lists[title] = slice
    lists[`${title}.actions`] = slice.actions
    lists[`${title}.selectors`] = slice.selectors
    lists[`${title}.injectInto()`] = slice.injectInto({ inject() {} })
  }
  return { ...earlierNames(library), ...mapValues(lists, membersOf) }
}

function actions({ core, lite }) {
  const entries = (order) => [
    [order.who, order.n],
    [order.id, 1],
  ]
  return mapValues({ core, lite }, (entry) => {
    const { tally, group, shown } = slicesOf(entry, { autoBatch: true })
    return [
      [tally, 'increment', 'a'],
      [tally, 'decrement', 7, 2],
      [tally, 'incrementMany', ORDERS, { entries }],
      [tally, 'setMany', { a: 1 }, new Map([[2, 3]])],
      [tally, 'setAll', [['__proto__', 1]]],
      [tally, 'removeMany', new Set(['a', 2])],
      [tally, 'clear'],
      [group, 'extend', 'a', new Set([{ id: 2 }])],
      [group, 'appendMany', ORDERS, { entries: (order) => [[order.who, { id: order.id }]] }],
      [group, 'move', 'a', 1, 'b', 0],
      [shown, 'begin', 'r1', tally.actions.increment('a'), tally.actions.remove('b')],
      [shown, 'settle', 'r1'],
      [shown, 'clear'],
    ].map(([slice, verb, ...args]) => {
      const action = slice.actions[verb](...args)
      const after = slice === shown ? null : slice.getSelectors().selectEntries(play(slice, action))
      return encode([slice.actions[verb].type, slice.actions[verb].match(action), action, after])
    })
  })
}

function refusals(library) {
  const { core, lite } = library
  const { tally, group, shown } = slicesOf(lite)
  const liteTally = (options) => lite.createTallySlice({ name: 's', ...options })
  const optimistic = (options) => core.createOptimisticSlice({ name: 's', over: tally, ...options })
  const view = (options = {}) => core.createTallyView({ ...overOrders, ...options })
  const full = core.createTallySlice({ name: 'full' })
  const sync = (slice, options?) =>
    createPeer(library, [core.createTallySlice({ name: 'other' })]).sync.startSyncing(
      new Y.Doc(),
      [slice],
      options,
    )
  return outcomes({
    'a lite slice with a misspelt option': () => liteTally({ mni: 0 }),
    'a lite slice with min above max': () => liteTally({ min: 2, max: 1 }),
    'a null key in a lite slice': () => play(tally, tally.actions.increment(null)),
    'NaN as an amount in a lite slice': () => play(tally, tally.actions.increment('a', NaN)),
    'a function as an item in a lite slice': () =>
      play(
        group,
        group.actions.append('a', () => {}),
      ),
    'a lite slice that is not mounted': () => tally.selectors.selectTotal({}),
    'an optimistic slice without over': () => optimistic({ over: undefined }),
    'an optimistic slice over a view': () => optimistic({ over: view() }),
    'a request that is no thunk': () =>
      play(optimistic({ requests: (on) => on('like', () => {}) }), { type: 'any' }),
    "begin with another slice's action": () =>
      play(shown, shown.actions.begin('r', group.actions.clear())),
    'begin with a number as its id': () =>
      play(shown, shown.actions.begin(1, tally.actions.clear())),
    'a with that holds no selector': () => view({ with: { least: 5 } }),
    'a join that holds no table': () => view({ join: { owners: 5 } }),
    'text as sortKeys': () => view({ sortKeys: 'up' }),
    'a number as keys': () => view({ keys: 5 }),
    'sync of a lite slice': () => sync(tally),
    'sync of an optimistic slice': () => sync(shown),
    'a ready that is no promise': () => sync(full, { ready: true }),
  })
}

/** What shows after each step of requests that the `requests` option names. */
async function requests({ lite }) {
  const polled = createAction<any>('polled')
  const like = createAsyncThunk('like', (call: any) => call.reply)
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      like: build.mutation({
        queryFn: (call: any) =>
          call.reply.then(
            (data) => ({ data }),
            (error) => ({ error }),
          ),
      }),
    }),
  })
  const likes = lite.createTallySlice({
    name: 'likes',
    initial: { a: 5 },
    follow(on, { set }) {
      on([like.fulfilled, api.endpoints.like.matchFulfilled], ({ payload }) => set('a', payload))
      on(polled, ({ payload }) => set('a', payload.count))
    },
  })
  const shown = lite.createOptimisticSlice({
    name: 'shown',
    over: likes,
    requests(on, { increment }) {
      on(like, ({ amount }) => increment('a', amount))
      on(api.endpoints.like, ({ amount }) => [increment('a', amount), increment('b')])
    },
    follow: (on, { settle }) => on(polled, ({ payload }) => settle(payload.requestId)),
  })
  const store: any = configureStore({
    reducer: combineSlices(api, likes, shown),
    middleware: (getDefault) =>
      getDefault({ serializableCheck: false, immutableCheck: false }).concat(api.middleware),
  })

  const seen = []
  const look = () =>
    seen.push([
      shown.selectors.selectPlain(store.getState()),
      shown.selectors.selectPending(store.getState()).length,
    ])
  for (const start of [like, api.endpoints.like.initiate] as any[]) {
    for (const ending of ['succeeds', 'fails', 'is named by a push']) {
      let server
      const reply = new Promise((succeed, fail) => (server = { succeed, fail }))
      const request = store.dispatch(start({ amount: 2, reply }))
      look()
      const requestId = ending === 'is named by a push' ? request.requestId : 'another'
      store.dispatch(polled({ count: 10, requestId }))
      look()
      server[ending === 'fails' ? 'fail' : 'succeed'](20)
      await request
      look()
    }
  }
  store.dispatch(api.util.resetApiState())
  return { seen: encode(seen) }
}

function optimistic({ core, lite }) {
  return mapValues({ core, lite }, (entry) => {
    const over = entry.createTallySlice({ name: 'over', initial: { big: 1e308 } })
    const errors = []
    const onError = (error, action) => errors.push([error.code, action.type])
    const shown = entry.createOptimisticSlice({ name: 'shown', over, onError })
    const view = core.createTallyView({ name: 'v', from: shown, by: (count) => count })
    const store = storeOf({ over, shown })
    const { increment, remove } = over.actions
    let told = 0
    const stop = core.watch(store, shown, 'a', () => told++)
    const seen = [
      shown.actions.begin('fits', increment('a')),
      shown.actions.begin('overflows', increment('a', 10), increment('big', 1e308)),
      increment('b'),
      remove('big'),
      shown.actions.begin('fits', increment('c')),
      shown.actions.clear(),
    ].map((action) => {
      store.dispatch(action)
      const root = store.getState()
      const read = [shown, view].map(({ selectors }) => selectors.selectEntries(root))
      return encode([read, shown.selectors.selectPending(root), told, errors])
    })
    stop()
    return { seen, initial: shown.getInitialState() }
  })
}

function views({ core, lite }) {
  const { tally, shown } = slicesOf(lite, { initial: { bo: 2 } })
  const store = storeOf({ tally, shown })
  store.dispatch(shown.actions.begin('r', tally.actions.increment('ann', 7)))
  const root = { ...store.getState(), orders: ORDERS, byName: { x: ORDERS[0] }, least: 5 }
  const read = (options) => () =>
    core.createTallyView({ ...overOrders, ...options }).selectors.selectEntries(root)
  const joining = (table) =>
    read({ join: { table }, by: ({ who }, { table }) => `${table.has(who)} ${table.get(who)}` })
  return outcomes({
    'the id comes after the inputs': read({
      from: (root) => root.byName,
      with: { least: (root) => root.least },
      by: (_, { least }, id) => `${id} ${least}`,
    }),
    'from a lite slice': read({ from: tally, by: (count, key) => `${key} ${count}` }),
    'joining a lite slice': joining(tally),
    'joining an optimistic slice': joining(shown),
    'joining a table that has not loaded': joining(() => undefined),
    'a fixed list of keys': read({ keys: ['cy', 'ann'], default: 10 }),
    'numbers sort before strings': read({
      by: { keys: ({ who, n }) => [who, n * 2] },
      sortKeys: true,
    }),
  })
}

function hooks({ core, lite, react }) {
  const { tally, group, shown } = slicesOf(lite)
  const grid = core.createTallySlice({
    name: 'grid',
    depth: 2,
    initial: { a: { x: 1 }, b: { y: 2 } },
  })
  const store = storeOf({ tally, group, shown, grid })
  store.dispatch(shown.actions.begin('r', tally.actions.increment('b', 7)))
  const calls = (use) => ({
    useEntries: () => [tally, group, shown, grid].map((slice) => use.useEntries(slice)),
    'useEntries at a prefix': () => [
      use.useEntries(grid, 'b'),
      use.useEntries(grid, core.skipToken),
    ],
    useTally: () => [
      use.useTally(tally, 'b'),
      use.useTally(tally, 'b', null),
      use.useTally(shown, 'b'),
    ],
    useGroup: () => [use.useGroup(group, 'a'), use.useGroup(group, core.skipToken)],
    useKeys: () => [use.useKeys(tally), use.useKeys(shown)],
    useTotal: () => [use.useTotal(group), use.useTotal(shown)],
    useTop: () => use.useTop(shown, 1),
    useActions: () => use.useActions(shown).settle('none'),
  })
  function render(call, props) {
    let result
    const children = createElement(() => void (result = outcome(call)))
    renderToString(createElement(Provider, { ...props, children }))
    return result
  }
  const context = createContext(null)
  return {
    plain: mapValues(calls(react), (call) => render(call, { store })),
    'with a context': mapValues(calls(react.createHooks(context)), (call) =>
      render(call, { store, context }),
    ),
  }
}

/** What a page and its peer read while `ready` holds the page's writes, and afterwards. */
async function ready(library) {
  const seen = {}
  for (const ending of ['fulfilled', 'rejected', 'stopped']) {
    const votes = library.core.createTallySlice({ name: 'votes' })
    const [page, peer] = [1, 2].map(() => createPeer(library, [votes]))
    const read = () =>
      [page, peer].map(({ store }) => encode(votes.selectors.selectPlain(store.getState())))
    peer.store.dispatch(votes.actions.setMany({ a: 5, b: 5 }))

    let loading
    const ready = new Promise((fulfilled, rejected) => (loading = { fulfilled, rejected }))
    const errors = []
    page.stop()
    const stop = page.sync.startSyncing(page.doc, [votes], {
      ready,
      onError: () => errors.push('reported'),
    })
    page.store.dispatch(votes.actions.remove('a'))
    page.store.dispatch(votes.actions.increment('b'))
    const alone = read()
    exchange(page, peer)
    const held = read()[1]
    if (ending === 'stopped') stop()
    else loading[ending](new Error('blocked'))
    await new Promise(setImmediate)
    exchange(page, peer)
    seen[ending] = { alone, held, after: read(), errors }
  }
  return seen
}

export const SAMPLES = { actions, refusals, requests, optimistic, views, hooks, ready }
