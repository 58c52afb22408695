// Sample calls of all that this release added to 8182cce.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createContext, createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import * as Y from 'yjs'
import { names as earlierNames } from '../8182cce/samples.js'
import { encode, mapValues, membersOf, outcome, outcomes, play, range } from '../support.js'
import { selectId, sortComparer } from './steps.js'
import { createPeer, exchange } from './sync.js'

const ORDERS = [
  { id: 1, who: 'ann', n: 9 },
  { id: 2, who: 'bo', n: 4 },
  { id: 3, who: 'ann', n: 5 },
]
const overOrders = { name: 'v', from: (root) => root.orders, by: (order) => order.who }
const amountByWho = { key: (order) => order.who, value: (order) => order.n }

/** Lists of `name: type`, to which later code may add. */
export function names(library) {
  const { core, yjs } = library
  const lists = { 'redux-tally/yjs': yjs, 'createSyncMiddleware()': yjs.createSyncMiddleware() }
  for (const sort of ['Tally', 'Group', 'Accumulator']) {
    const options = sort === 'Accumulator' ? { accumulator: core.list() } : {}
    const view = core[`create${sort}View`]({ ...overOrders, ...options })
    lists[`create${sort}View()`] = view
    lists[`create${sort}View().selectors`] = view.selectors
  }
  return { ...earlierNames(library), ...mapValues(lists, membersOf) }
}

function actions({ core }) {
  const variants = {
    flat: {},
    autoBatch: { autoBatch: true },
    deep: { depth: 2 },
    any: { depth: 'any' },
  }
  return mapValues(variants, (options) => {
    const at = (key) => ('depth' in options ? ['in', key] : key)
    const { actions } = core.createGroupSlice({ name: 'group', selectId, ...options })
    return [
      ['prepend', at('a')],
      ['prepend', at('a'), { id: 1 }, { id: 2 }],
      ['insert', at('a'), -1, { id: 1 }, { id: 2 }],
      ['upsert', at(7), { id: 1 }, { id: 2 }],
      ['update', at('a'), 1, { text: 'x' }],
      ['move', at('a'), 1, at('b')],
      ['move', at('a'), 'x', at('a'), 0],
      ['discardAll', 1],
      ['discardAll', 1, 'in'],
    ].map(([verb, ...args]) => {
      const action = actions[verb](...args)
      return encode([actions[verb].type, actions[verb].match(action), action])
    })
  })
}

function refusals(library) {
  const { core } = library
  const tally = (options = {}) => core.createTallySlice({ name: 's', ...options })
  const group = (options = {}) =>
    core.createGroupSlice({ name: 's', initial: { a: [{ id: 1, due: 1 }] }, selectId, ...options })
  const write = (slice, verb, ...args) => play(slice, slice.actions[verb](...args))
  const view = (options = {}) => core.createTallyView({ ...overOrders, ...options })
  const sync = (...slices) => createPeer(library, [tally()]).sync.startSyncing(new Y.Doc(), slices)
  return outcomes({
    'min above max': () => tally({ min: 2, max: 1 }),
    'min with bag': () => tally({ min: 1, bag: true }),
    'text as max': () => tally({ max: '1' }),
    'a sortComparer that is no function': () => group({ sortComparer: 'due' }),
    'prepend to a sorted group': () => write(group({ sortComparer }), 'prepend', 'a', { id: 2 }),
    'insert into a sorted group': () => write(group({ sortComparer }), 'insert', 'a', 0, { id: 2 }),
    'move to an index of a sorted group': () =>
      write(group({ sortComparer }), 'move', 'a', 1, 'b', 0),
    'a fraction as an index': () => write(group(), 'insert', 'a', 0.5, { id: 2 }),
    'a number as changes': () => write(group(), 'update', 'a', 1, 5),
    'a move to a null key': () => write(group(), 'move', 'a', 1, null),
    'upsert of objects without selectId': () =>
      write(core.createGroupSlice({ name: 's' }), 'upsert', 'a', {}, {}),
    'a write to skipToken': () => tally().actions.increment(core.skipToken),
    'selectRequired of skipToken': () =>
      tally().getSelectors().selectRequired(tally().getInitialState(), core.skipToken),
    'a view without a name': () => view({ name: undefined }),
    'a view without from': () => view({ from: undefined }),
    'a view without by': () => view({ by: undefined }),
    'a view with a misspelt option': () => view({ wehre: () => true }),
    'a view without an accumulator': () => core.createAccumulatorView(overOrders),
    'a number as rows': () => view().selectors.selectTotal({ orders: 5 }),
    'a view of a slice that is not mounted': () =>
      view({ from: tally() }).selectors.selectTotal({}),
    'syncing a view': () => sync(view()),
    'syncing an accumulator without merge': () =>
      sync(
        core.createAccumulatorSlice({
          name: 'a',
          accumulator: { initial: () => 0, add: Math.max },
        }),
      ),
    'syncing a name twice': () => sync(tally()),
    'syncing something other than a document': () => createPeer(library, [tally()], {} as any),
  })
}

function slices({ core }) {
  const { skipToken } = core
  const tally = core.createTallySlice({ name: 'tally', depth: 2, initial: { a: { b: 2 } } })
  const group = core.createGroupSlice({ name: 'group', initial: { a: [1] } })
  const root = { tally: tally.getInitialState(), group: group.getInitialState() }
  const skipped = ({ selectors }, key) => [
    ...[
      'selectValue',
      'selectHas',
      'selectKeys',
      'selectSize',
      'selectEntries',
      'selectTotal',
      'selectRank',
    ].map((name) => selectors[name](root, key)),
    selectors.selectValue(root, key, 'fallback'),
    selectors.selectTop(root, 3, key),
  ]
  return outcomes({
    skipToken: () => [skipToken.toString(), skipped(tally, skipToken), skipped(group, skipToken)],
    'skipToken in a path': () => skipped(tally, ['a', skipToken]),
    'skipToken as an id': () => [
      group.selectors.selectIncludes(root, 'a', skipToken),
      group.selectors.selectKeysOf(root, skipToken),
    ],
    'follow with several patterns, selectors and falsy entries': () => {
      const slice = core.createTallySlice({
        name: 's',
        follow(on, { increment, set }) {
          on(['voted', tally.actions.clear], () => [increment('all'), false, null])
          on('voted', (_, { selectValue }) => set('seen', selectValue('all')))
        },
      })
      const state = play(slice, { type: 'voted' }, tally.actions.clear(), { type: 'voted' })
      return slice.getSelectors().selectEntries(state)
    },
    'the plain display': () =>
      core.devToolsOptions(tally, group, { plain: true }).stateSanitizer({ ...root, other: [1] }),
  })
}

function views({ core }) {
  const given = (from, root) => {
    const by = { key: () => 'all', value: (...args) => args }
    return core.createGroupView({ name: 'v', from, by }).selectors.selectValue(root, 'all')
  }
  const givenFor = (rows) => given((root) => root.rows, { rows })
  const givenBy = (from) => given(from, { s: from.getInitialState() })
  return outcomes({
    'by over an array': () => givenFor(['x', 'y']),
    'by over an entity state': () => givenFor({ ids: [2, 1], entities: { 1: 'x', 2: 'y' } }),
    'by over an object': () => givenFor({ b: 'x', 1: 'y' }),
    'by over a Map': () => givenFor(new Map([[2, 'x']])),
    'by over nothing yet': () => [givenFor(undefined), givenFor(null)],
    'by over a tally': () =>
      givenBy(core.createTallySlice({ name: 's', depth: 2, initial: { a: { b: 2, c: 3 } } })),
    'by over a group': () =>
      givenBy(core.createGroupSlice({ name: 's', initial: { a: ['x', 'y'] } })),
    'a function as by': () =>
      [core.createTallyView, core.createGroupView].map((create) =>
        create(overOrders).selectors.selectEntries({ orders: ORDERS }),
      ),
    'a sum of fractions is rounded once': () => {
      const view = core.createTallyView({
        ...overOrders,
        by: { key: () => 'all', value: (n) => n },
      })
      return [
        [0.1, 0.2, 0.3],
        [1e100, 1, -1e100],
      ].map((orders) => String(view.selectors.selectValue({ orders }, 'all')))
    },
    'a result stays the same object through a refetch': () => {
      const { selectors } = core.createGroupView(overOrders)
      const read = (root) => [
        selectors.selectValue(root, 'ann'),
        selectors.selectKeys(root),
        selectors.selectTop(root, 2),
      ]
      const before = read({ orders: ORDERS })
      return read({ orders: structuredClone(ORDERS) }).map(
        (after, index) => after === before[index],
      )
    },
    'after one edit only the new row is asked': () => {
      const asked = new Set()
      const view = core.createTallyView({ ...overOrders, by: ({ id }) => (asked.add(id), id % 7) })
      const orders = range(200).map((id) => ({ id }))
      view.selectors.selectTotal({ orders })
      asked.clear()
      view.selectors.selectTotal({
        orders: orders.map((order) => (order.id === 90 ? { id: 900 } : order)),
      })
      return asked
    },
    'a bad row is left out and reported once': () => {
      const heard = []
      const onError = (error, row) => heard.push([error.code, row])
      const view = core.createTallyView({ ...overOrders, by: amountByWho, onError })
      const bad = [
        { who: null, n: 1 },
        { who: 'cy', n: 'x' },
      ]
      const read = (orders) => view.selectors.selectEntries({ orders })
      return [read([...bad, ...ORDERS]), read([...bad, ...ORDERS, ORDERS[1]]), heard]
    },
    watch: () => {
      const store = configureStore({
        reducer: {
          orders: (orders = ORDERS, { order }: any) => (order ? [...orders, order] : orders),
        },
      })
      const view = core.createTallyView(overOrders)
      const heard = []
      for (const who of ['ann', 'bo']) core.watch(store, view, who, () => heard.push(who))
      store.dispatch({ type: 'ordered', order: { id: 4, who: 'bo' } })
      return heard
    },
  })
}

function hooks({ core, react }) {
  const tally = core.createTallySlice({ name: 'tally', initial: { ann: 14, bo: 4 } })
  const group = core.createGroupSlice({ name: 'group', initial: { ann: [1, 3], bo: [2] } })
  const view = core.createTallyView({ ...overOrders, by: amountByWho })
  const best = core.createAccumulatorView({
    ...overOrders,
    by: amountByWho,
    accumulator: core.max(),
  })
  const store = configureStore({ reducer: combineSlices(tally, group, { orders: () => ORDERS }) })
  const calls = (use) => ({
    useTally: () => [
      use.useTally(tally, 'ann'),
      use.useTally(view, 'bo'),
      use.useTally(view, 'cy', null),
      use.useTally(tally, core.skipToken),
    ],
    useGroup: () => [use.useGroup(group, 'ann'), use.useGroup(group, core.skipToken)],
    useGroupRange: () => use.useGroupRange(group, 'ann', -1),
    useAccumulator: () => [use.useAccumulator(best, 'ann'), use.useAccumulator(best, 'cy')],
    useKeys: () => use.useKeys(view),
    useTotal: () => [use.useTotal(view), use.useTotal(group, 'ann')],
    useTop: () => use.useTop(view, 1),
    useRank: () => [use.useRank(view, 'bo'), use.useRank(group, 'cy')],
    useRanking: () => use.useRanking(tally, 1, 2),
    useActions: () => use.useActions(tally).ensure('ann'),
  })
  function render(call, props?) {
    let result
    const children = createElement(() => void (result = outcome(call)))
    renderToString(props ? createElement(Provider, { ...props, children }) : children)
    return result
  }
  const context = createContext(null)
  return {
    ...mapValues(calls(react), (call) => render(call, { store })),
    createHooks: mapValues(calls(react.createHooks(context)), (call) =>
      render(call, { store, context }),
    ),
    serverState: render(() => react.useTotal(view), {
      store,
      serverState: { orders: ORDERS.slice(1) },
    }),
    'no Provider': render(() => react.useTotal(view)),
  }
}

function sync(library) {
  const { core } = library
  const tally = core.createTallySlice({ name: 'tally' })
  const group = core.createGroupSlice({ name: 'group', selectId })
  const { increment, remove, set } = tally.actions
  const { append, discard, move, update, upsert } = group.actions
  const read = ({ store }) =>
    [tally, group].map(({ selectors }) => selectors.selectPlain(store.getState()))
  const synced = (slice, state, payload) =>
    slice.getSelectors().selectEntries(
      slice.reducer(slice.getInitialState(state), {
        type: `${slice.name}/synced`,
        payload,
        meta: { remote: true },
      }),
    )

  /** What two peers read after each has written without hearing of the other. */
  const race = (onA, onB) => () => {
    const [a, b] = range(2).map(() => createPeer(library, [tally, group]))
    a.store.dispatch(increment('x', 5))
    a.store.dispatch(append('todo', { id: 1 }, { id: 2 }))
    exchange(a, b)
    a.store.dispatch(onA)
    b.store.dispatch(onB)
    exchange(a, b)
    return [read(a), read(b), a.errors, b.errors]
  }

  return outcomes({
    'two increments': race(increment('x'), increment('x')),
    'fractions of a new key': race(increment('y', 0.1), increment('y', 0.2)),
    'a removal and an increment': race(remove('x'), increment('x', 2)),
    'a clear and an increment': race(tally.actions.clear(), increment('x', 2)),
    'a set and an increment': race(set('x', 100), increment('x', 2)),
    'two removals': race(remove('x'), remove('x')),
    'a move and an update': race(move('todo', 1, 'done'), update('todo', 1, { text: 'new' })),
    'a discard and an update': race(discard('todo', 1), update('todo', 1, { text: 'new' })),
    'a discard and a move': race(discard('todo', 1), move('todo', 1, 'done')),
    'a removal and an append': race(group.actions.remove('todo'), append('todo', { id: 3 })),
    'two upserts of a new id': race(upsert('todo', { id: 3 }), upsert('todo', { id: 3 })),
    'the action of a remote change': () => {
      const heard = []
      const listen = () => (next) => (action) => (heard.push(action), next(action))
      const [a, b] = [
        createPeer(library, [tally]),
        createPeer(library, [tally], undefined, [listen]),
      ]
      heard.length = 0
      for (const action of [increment('x', 2), remove('x')]) {
        a.store.dispatch(action)
        exchange(a, b)
      }
      return heard.map(({ type, payload, meta }) => [type, payload.changes, meta.remote])
    },
    'synced payloads': () => [
      synced(tally, { a: 1, b: 2 }, { changes: [{ key: 'a' }, { key: 'c', value: 3 }] }),
      synced(tally, { a: 1 }, { changes: [{ key: 'c', value: 3 }], replace: true }),
      synced(
        group,
        { a: [{ id: 1 }, { id: 2 }] },
        { changes: [{ key: 'a', splices: [[1, 1, [{ id: 3 }, { id: 4 }]]] }] },
      ),
    ],
    stop: () => {
      const [a, b] = range(2).map(() => createPeer(library, [tally, group]))
      a.store.dispatch(increment('x'))
      a.stop()
      a.store.dispatch(increment('x'))
      b.store.dispatch(increment('y'))
      exchange(a, b)
      return [read(a), read(b)[0].x]
    },
    'a document in a far newer format': () => {
      const doc = new Y.Doc()
      doc.getMap('redux-tally/tally').set('writer', Y.Array.from(['999/sum/1']))
      return createPeer(library, [tally], doc).errors
    },
  })
}

export const SAMPLES = { actions, refusals, slices, views, hooks, sync }
