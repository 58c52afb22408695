import { combineSlices, configureStore, createAction, createSlice, isPlain } from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createOptimisticSlice,
  createTallySlice,
  list,
  TallyError,
} from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { createSyncMiddleware } from 'redux-tally/yjs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import {
  connect,
  createPair,
  createPeer,
  exchange,
  range,
  send,
  writeLog,
} from '../support/peers.js'

const votes = createTallySlice({ name: 'votes' })
const notes = createGroupSlice({ name: 'notes' })
const liked = createAction<string>('liked')

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

function refusal(run, code, message) {
  expect(run).toThrow(TallyError)
  expect(run).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }))
}

describe('startSyncing', () => {
  const start =
    (slices, doc: any = new Y.Doc(), options?) =>
    () => {
      const sync = createSyncMiddleware()
      configureStore({
        reducer: combineSlices(votes),
        middleware: (get) => get().concat(sync.middleware),
      })
      sync.startSyncing(doc, slices, options)
    }
  const noMerge = { initial: () => 0, add: (a, b) => a + b }

  test.each([
    [
      'an accumulator without merge',
      start([createAccumulatorSlice({ name: 'votes', accumulator: noMerge })]),
      /no merge/,
    ],
    [
      "RTK's own slice",
      start([createSlice({ name: 'votes', initialState: 0, reducers: {} })]),
      /must be from the full 'redux-tally' entry/,
    ],
    ['a lite slice', start([lite.createTallySlice({ name: 'votes' })]), /full 'redux-tally' entry/],
    [
      'an optimistic slice',
      start([createOptimisticSlice({ name: 'shown', over: votes })]),
      /full 'redux-tally' entry/,
    ],
    ['a slice that is not in an array', start(votes), /an array/],
    ['one name twice', start([votes, votes]), /synced already/],
    ['something other than a document', start([votes], {}), /Y\.Doc/],
    ['a misspelled option', start([votes], new Y.Doc(), { onerror() {} }), /onError/],
    ['a ready that is no promise', start([votes], new Y.Doc(), { ready: true }), /promise/],
    ['an onError that is no function', start([votes], new Y.Doc(), { onError: 1 }), /onError/],
  ])('refuses %s', (_, run, message) => refusal(run, 'INVALID_OPTION', message))

  test('refuses a slice that is not in the store, and a middleware that is in none', () => {
    refusal(start([notes]), 'NOT_MOUNTED', /state\.notes/)
    refusal(
      () => createSyncMiddleware().startSyncing(new Y.Doc(), [votes]),
      'NOT_MOUNTED',
      /middleware/,
    )
  })

  test('a middleware serves one store, and a slice one document at a time', () => {
    const { sync } = createPeer(votes)
    refusal(
      () =>
        configureStore({
          reducer: votes.reducer,
          middleware: (get) => get().concat(sync.middleware),
        }),
      'INVALID_OPTION',
      /one for each store/,
    )
    refusal(() => sync.startSyncing(new Y.Doc(), [votes]), 'INVALID_OPTION', /synced already/)
  })

  test.each([
    ['a saved state', votes.getInitialState({ old: 1 })],
    ['a hand-written state', { old: 1 }],
    ['a damaged state', { '@@redux-tally': '1/sum/1', '@@data': [7] }],
  ])('replaces %s, and publishes none of it', (_, state) => {
    const peer = createPeer(votes, { preloadedState: { votes: state } })
    expect([peer.plain(), peer.updates, peer.errors]).toEqual([{}, [], []])
  })

  test('takes a slice that is injected later', () => {
    const reducer: any = combineSlices(votes)
    const [a, b] = createPair(votes, undefined, { reducer })
    const lazy = createTallySlice({ name: 'lazy' }).injectInto(reducer)
    for (const { sync, doc } of [a, b]) sync.startSyncing(doc, [lazy])
    a.store.dispatch(lazy.actions.increment('x'))
    exchange(a, b)
    expect(lazy.selectors.selectPlain(b.store.getState())).toEqual({ x: 1 })
  })

  test("leaves the app's other data in the document alone", () => {
    const [a, b] = createPair(votes)
    a.doc.getText('votes').insert(0, 'hello')
    exchange(a, b)
    expect([b.doc.getText('votes').toString(), b.remote, b.errors]).toEqual(['hello', [], []])
  })
})

describe('stop', () => {
  test('leaves the state as it is, and nothing then goes in or out', () => {
    const [a, b] = createPair(votes, ({ increment }) => increment('x'))
    connect(a, b)
    a.stop()
    a.stop()
    a.write.increment('x', 10)
    b.write.increment('x', 100)
    expect([a.plain(), b.plain()]).toEqual([{ x: 11 }, { x: 101 }])
  })

  test('then startSyncing changes rooms, and coming back counts nothing twice', () => {
    const a = createPeer(votes)
    a.write.increment('first')
    a.stop()
    const stop = a.sync.startSyncing(new Y.Doc(), [votes])
    a.write.increment('second')
    expect(a.plain()).toEqual({ second: 1 })
    stop()
    a.sync.startSyncing(a.doc, [votes])
    a.write.increment('first')
    expect(a.plain()).toEqual({ first: 2 })
  })

  test('in a subscriber still publishes the write that woke it', () => {
    const [a, b] = createPair(votes)
    a.store.subscribe(a.stop)
    a.write.increment('x')
    send(a, b)
    expect(b.plain()).toEqual({ x: 1 })
  })

  test('follows when the document is destroyed', () => {
    const a = createPeer(votes)
    a.doc.destroy()
    expect(a.sync.startSyncing(new Y.Doc(), [votes])).toBeTypeOf('function')
  })

  test.each([
    ['store', 'doc'],
    ['doc', 'store'],
  ])('lets a %s that lives on release its %s', async (kept, released) => {
    function syncForAWhile() {
      const sync = createSyncMiddleware()
      const store = configureStore({
        reducer: combineSlices(notes),
        middleware: (getDefault) => getDefault().concat(sync.middleware),
      })
      const doc = new Y.Doc()
      const stop = sync.startSyncing(doc, [notes])
      store.dispatch(notes.actions.append('k', 1))
      stop()
      const parts = { doc, store: store.getState }
      return [parts[kept], new WeakRef(parts[released])]
    }
    const [survivor, weak] = syncForAWhile()
    await new Promise((resolve) => setTimeout(resolve))
    globalThis.gc()
    expect([survivor, weak.deref()]).toEqual([expect.anything(), undefined])
  })
})

describe('a local write', () => {
  test('is one update, for any number of keys and slices', () => {
    const follow = (verb) => (on, actions) =>
      on(liked, () => range(500, (n) => actions[verb](n, 1)))
    const slices = [
      createTallySlice({ name: 'a', follow: follow('increment') }),
      createGroupSlice({ name: 'b', follow: follow('append') }),
    ]
    const [a, b] = createPair(slices)
    a.store.dispatch(liked(''))
    expect(a.updates).toHaveLength(1)
    send(a, b)
    expect(b.remote.map(({ type }) => type)).toEqual(['a/synced', 'b/synced'])
    expect(b.read.selectKeys()).toEqual(range(500))
  })

  test('that the slice refuses publishes nothing', () => {
    const { actions } = votes
    const bad = { type: 'votes/increment', payload: { key: 'x', amount: NaN } }
    const a = createPeer(votes)
    a.write.set('x', 1)
    expect(() => a.write.batch([actions.set('x', 1), actions.increment('y'), bad])).toThrow(
      TallyError,
    )
    expect([a.plain(), a.updates.length]).toEqual([{ x: 1 }, 1])
  })

  test('is published without the follow that fails after it', () => {
    const onError = vi.fn()
    const slice = createTallySlice({
      name: 'votes',
      onError,
      follow(on, { increment }) {
        on(increment, () => increment('followed'))
        on(increment, () => increment('x', NaN))
      },
    })
    const [a, b] = createPair(slice, ({ increment }) => increment('x'))
    expect([a.plain(), b.plain(), onError.mock.calls.length]).toEqual([{ x: 1 }, { x: 1 }, 1])
  })

  test('runs each follow handler once', () => {
    const handler = vi.fn(({ payload }) => slice.actions.increment(payload))
    const slice = createTallySlice({ name: 'votes', follow: (on) => on(liked, handler) })
    const [a, b] = createPair(slice)
    a.store.dispatch(liked('x'))
    send(a, b)
    expect([b.plain(), handler.mock.calls.length]).toEqual([{ x: 1 }, 1])
  })

  test('is not published if another reducer throws, and is if a subscriber does', () => {
    const fussy = (state = 0, { payload }) => (payload?.key === 'bad' ? JSON.parse('!') : state)
    const [a, b] = createPair(votes, undefined, { reducer: combineSlices(votes, { fussy } as any) })
    expect(() => a.write.increment('bad')).toThrow(SyntaxError)
    a.store.subscribe(() => JSON.parse('!'))
    expect(() => a.write.increment('x')).toThrow(SyntaxError)
    send(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ x: 1 }, { x: 1 }])
  })

  test('is published when a parent reducer makes it on a draft', () => {
    const inner = createTallySlice({ name: 'votes', selectState: (root: any) => root.votes })
    const { reducer, actions } = createSlice({
      name: 'parent',
      initialState: { votes: inner.getInitialState() },
      reducers: {
        twice(state) {
          for (const key of 'xy') {
            state.votes = inner.reducer(state.votes, inner.actions.increment(key))
          }
        },
      },
      extraReducers: (builder) =>
        builder.addDefaultCase(
          (state, action) => void (state.votes = inner.reducer(state.votes, action)),
        ),
    })
    const [a, b] = createPair(inner, undefined, { reducer })
    a.store.dispatch(actions.twice())
    send(a, b)
    expect(b.plain()).toEqual({ x: 1, y: 1 })
  })

  test('is not confused with a preview, or with a write to another store', () => {
    const [a, b] = createPair(votes)
    const other = configureStore({ reducer: combineSlices(votes) })
    a.store.subscribe(() => {
      votes.reducer(a.store.getState().votes, votes.actions.increment('preview'))
      other.dispatch(votes.actions.increment('other'))
    })
    a.write.increment('x')
    send(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ x: 1 }, { x: 1 }])
  })

  test("inside the app's own transaction goes out as one update when that ends", () => {
    const [a, b] = createPair(votes)
    a.doc.transact(() => range(3, () => a.write.increment('x')))
    send(a, b)
    expect([a.updates.length, a.remote, b.plain()]).toEqual([1, [], { x: 3 }])
  })

  test('to one of two slices with the same accumulator goes to that slice', () => {
    const accumulator = list()
    const slices = ['a', 'b'].map((name) => createAccumulatorSlice({ name, accumulator }))
    const [, b] = createPair(slices, ({ add }) => [1, 2].forEach((item) => add('k', item)))
    expect(slices.map(({ selectors }) => selectors.selectPlain(b.store.getState()))).toEqual([
      { k: [1, 2] },
      {},
    ])
  })

  test('that JSON cannot hold, which only production lets through, is undone and reported', () => {
    vi.stubEnv('NODE_ENV', 'production')
    const [a, b] = createPair(createGroupSlice({ name: 'notes' }), ({ append }) => append('k', 1))
    a.write.append('k', 2, { big: 1n })
    a.write.append('k', 3)
    send(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ k: [1, 3] }, { k: [1, 3] }])
    expect(a.errors.map(({ code }) => code)).toEqual(['INVALID_VALUE'])
  })
})

describe('a remote change', () => {
  test('is a plain action with a type of its own, which is never sent back', () => {
    const logError = vi.spyOn(console, 'error')
    const [, b] = createPair([votes, notes], ({ increment }) => increment('x'), { checks: true })
    expect(b.remote).toEqual([
      {
        type: 'votes/synced',
        payload: { changes: [{ key: 'x', value: 1 }] },
        meta: { remote: true },
      },
    ])
    expect([isPlain(b.remote[0]), b.updates, logError.mock.calls]).toEqual([true, [], []])
  })

  test('does not set off a follow of the write that caused it', () => {
    const total = createTallySlice({
      name: 'total',
      follow: (on, { increment }) => on(votes.actions.increment, () => increment('all')),
    })
    const [a, b] = createPair([total, votes])
    a.store.dispatch(votes.actions.increment('x'))
    exchange(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ all: 1 }, { all: 1 }])
  })

  test('is not judged by validate', () => {
    const ones = createTallySlice({ name: 'ones', validate: (amount) => amount === 1 })
    const [, b] = createPair(ones, ({ incrementMany }) => incrementMany(['x', 'x']))
    expect([b.plain(), b.errors]).toEqual([{ x: 2 }, []])
  })

  test('to a long group holds only what changed, and keeps the other items', () => {
    const [a, b] = createPair(notes, ({ extend }) =>
      extend(
        'k',
        range(500, (n) => ({ n })),
      ),
    )
    const [first] = a.read.selectValue('k')
    b.write.insert('k', 250, 'new')
    send(b, a)
    expect(a.remote.map(({ payload }) => payload)).toEqual([
      { changes: [{ key: 'k', splices: [[250, 0, ['new']]] }] },
    ])
    expect(a.read.selectValue('k')[0]).toBe(first)
  })

  test('lets a subscriber dispatch while it is being applied', () => {
    const [a, b] = createPair([votes, notes])
    connect(a, b)
    const stop = b.store.subscribe(() => {
      stop()
      b.write.increment('x', 10)
      b.store.dispatch(notes.actions.append('k', 'reply'))
    })
    a.doc.transact(() => {
      a.write.increment('x')
      a.store.dispatch(notes.actions.append('k', 'question'))
    })
    for (const peer of [a, b]) {
      const said = notes.selectors.selectValue(peer.store.getState(), 'k')
      expect([peer.plain(), said, peer.errors]).toEqual([{ x: 11 }, ['question', 'reply'], []])
    }
  })

  test('lets subscribers on both sides answer each other', () => {
    // Yjs takes updates that nest this deeply for a clash of ids, says so, and goes on.
    vi.spyOn(console, 'log').mockImplementation(() => {})
    const peers = createPair(votes)
    connect(peers[0], peers[1])
    peers.forEach(({ store, read, write }, turn) =>
      store.subscribe(() => {
        const count = read.selectValue('x')
        if (count < 20 && count % 2 === turn) write.increment('x')
      }),
    )
    peers[0].write.increment('x')
    expect(peers.map((peer) => peer.plain())).toEqual([{ x: 20 }, { x: 20 }])
  })

  test('that arrives while a local write is on its way out was not seen by that write', () => {
    const [a, b] = createPair(votes, ({ set }) => set('x', 5))
    b.write.increment('x')
    a.store.subscribe(() => send(b, a))
    a.write.remove('x')
    exchange(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ x: 1 }, { x: 1 }])
  })

  test('survives a middleware that writes just before it', () => {
    let isArmed = false
    const eager = (store) => (next) => (action) => {
      if (isArmed && action.meta?.remote) {
        isArmed = false
        store.dispatch(notes.actions.prepend('k', 'early'))
      }
      return next(action)
    }
    const [a, b] = createPair(notes, ({ append }) => append('k', 1), { before: [eager] })
    a.write.append('k', 2)
    isArmed = true
    exchange(a, b)
    b.store.dispatch({ type: 'unrelated' })
    expect([a.plain(), b.plain()]).toEqual([{ k: ['early', 1, 2] }, { k: ['early', 1, 2] }])
  })

  test('that a middleware drops comes with the next action', () => {
    let isDropping = false
    const dropper = () => (next) => (action) => (isDropping ? action : next(action))
    const [a, b] = [createPeer(votes), createPeer(votes, { before: [dropper] })]
    a.write.increment('x')
    isDropping = true
    send(a, b)
    isDropping = false
    b.write.increment('x')
    send(b, a)
    expect([a.plain(), b.plain()]).toEqual([{ x: 2 }, { x: 2 }])
  })

  test('that a parent reducer never passes on is reported, once', () => {
    const reducer = (state = { votes: votes.getInitialState() }) => state
    const [a, b] = [createPeer(votes), createPeer(votes, { reducer })]
    a.write.increment('x')
    send(a, b)
    range(3, () => b.store.dispatch({ type: 'unrelated' }))
    expect(b.errors).toMatchObject([{ code: 'NOT_MOUNTED', message: /votes\/synced/ }])
  })

  test('hands what a subscriber throws to onError, not to Yjs', () => {
    const [a, b] = createPair(votes)
    b.store.subscribe(() => JSON.parse('!'))
    a.write.increment('x')
    send(a, b)
    expect([b.plain(), b.errors]).toEqual([{ x: 1 }, [expect.any(SyntaxError)]])
  })

  test.each([
    [{}, /changes/],
    [{ changes: [null] }, /key/],
    [{ changes: [{ key: 'k', value: 5 }] }, /group/],
    [{ changes: [{ key: 'k', splices: [[-1, 0, []]] }] }, /splice/],
  ])('made by hand as %j is refused', (payload, message) => {
    expect(() => notes.reducer(undefined, { type: 'notes/synced', payload })).toThrow(message)
  })

  test('made by hand is state from elsewhere, and is not published', () => {
    const a = createPeer(votes)
    a.store.dispatch({ type: 'votes/synced', payload: { changes: [{ key: 'x', value: 1 }] } })
    a.write.increment('y')
    expect([a.plain(), a.updates.length]).toEqual([{ y: 1 }, 1])
  })
})

describe('onError', () => {
  function meetBadRecord(onError?) {
    const a = createPeer(votes)
    a.stop()
    a.sync.startSyncing(a.doc, [votes], { onError: onError?.(a) })
    writeLog(a.doc, 'votes', 'w', '1/sum/1', ['oops', ['sum', 'x', 1, 1]])
    return a
  }

  test('is console.error by default', () => {
    const logError = vi.spyOn(console, 'error').mockImplementation(() => {})
    meetBadRecord()
    expect(logError.mock.calls).toEqual([[expect.any(TallyError)]])
  })

  test('may dispatch', () => {
    const a = meetBadRecord((peer) => () => peer.write.increment('x'))
    expect(a.plain()).toEqual({ x: 2 })
  })

  test('cannot throw into Yjs', () => {
    const logError = vi.spyOn(console, 'error').mockImplementation(() => {})
    const a = meetBadRecord(() => () => JSON.parse('!'))
    expect([a.plain(), logError.mock.calls]).toEqual([{ x: 1 }, [[expect.any(SyntaxError)]]])
  })
})
