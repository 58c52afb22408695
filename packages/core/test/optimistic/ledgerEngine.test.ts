// An optimistic slice with `fetches`: every way to read it, and what it does when something goes wrong.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import * as full from 'redux-tally'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { ENGINES } from '../support/engines.js'
import {
  chatApp,
  countingApp,
  fetchingApp,
  IDLE,
  items,
  like,
  lists,
  says,
  send,
} from '../support/fetches.js'
import { mount, refusal, viaJson } from '../support/harness.js'

afterEach(() => void vi.restoreAllMocks())

const boom = () => JSON.parse('{')
const errorsOf = (onError) =>
  onError.mock.calls.map(([error, action]) => [error.code ?? error.name, action.type])

/** Each selector's result, or the code of its error. */
function readAll(selectors, root, key) {
  const args = {
    selectValue: [key],
    selectRequired: [key],
    selectHas: [key],
    selectRank: [key],
    selectRange: [key, 1, 3],
    selectIncludes: [key, 'm'],
    selectKeysOf: ['m'],
  }
  return Object.fromEntries(
    Object.entries<any>(selectors).map(([name, select]) => {
      try {
        return [name, select(root, ...(args[name] ?? []))]
      } catch (error) {
        return [name, error.message.includes('full entry') ? 'not in lite' : error]
      }
    }),
  )
}

/** With one write pending, one kept and an answer held back, it reads as a slice that took both. */
async function expectSameReads(app, key, { pending, kept, answer }) {
  const plainSlice = mount(app.over)
  const writes = [pending, kept].map((write) => write(app.over.actions))
  const early = app.fetch()
  app.write(pending)
  await app.write(kept).succeed()
  await early.succeed(answer)
  writes.forEach((write) => plainSlice.store.dispatch(write))

  const { selectPending, ...selectors } = app.shown.selectors
  const results = readAll(selectors, app.store.getState(), key)
  expect(results).toEqual(readAll(app.over.selectors, plainSlice.store.getState(), key))
  expect(Object.values(results).filter((result) => result instanceof Error)).toEqual([])
  expect(selectPending(app.store.getState())).toHaveLength(1)
}

describe.each(ENGINES)('over a %s slice', (_, engine) => {
  test('every selector of a tally reads the writes', () =>
    expectSameReads(countingApp(engine, { initial: { other: 6, post: 5 } }), 'post', {
      pending: like,
      kept: like,
      answer: says(5),
    }))

  test('every selector of a group reads the writes', () =>
    expectSameReads(chatApp(engine), 'chat', {
      pending: send('m'),
      kept: send('n'),
      answer: lists('a n'),
    }))

  test('results stay the same objects while nothing that shows changes', async () => {
    const { shown, store, write, fetch } = chatApp(engine)
    const read = () => shown.selectors.selectValue(store.getState(), 'chat')
    const request = write(send('m'))
    const [before, state] = [read(), store.getState()]
    store.dispatch({ type: 'unrelated' })
    expect(store.getState()).toBe(state)
    const poll = fetch()
    expect(read()).toBe(before)
    await poll.fail()
    expect(read()).toBe(before)
    await request.succeed()
    expect(read()).toEqual(before)
  })

  test('watch tells once of a like that succeeds, and only the watchers of its key', async () => {
    const { shown, store, write, fetch, plain } = countingApp(engine, {
      initial: { post: 5, other: 1 },
    })
    const told = []
    for (const key of ['post', 'other']) {
      full.watch(store, shown, key, () => told.push([key, plain()[key]]))
    }
    const early = fetch()
    await write(like).succeed()
    await early.succeed(says(5, { other: 1 }))
    await fetch().succeed(says(6, { other: 2 }))
    expect(told).toEqual([
      ['post', 6],
      ['other', 2],
    ])
  })

  test('a view from it counts each message once', async () => {
    const { shown, store, write, fetch } = chatApp(engine)
    const byId = full.createTallyView({ name: 'byId', from: shown, by: (each: any) => each.id })
    const read = () => byId.selectors.selectPlain(store.getState())
    const [early, kept, failed] = [fetch(), write(send('m')), write(send('n'))]
    expect(read()).toEqual({ a: 1, m: 1, n: 1 })
    await kept.succeed()
    await early.succeed(lists('a b'))
    await failed.fail()
    expect(read()).toEqual({ a: 1, b: 1, m: 1 })
  })

  test('a view that joins it asks again only the row whose count changed', async () => {
    const { shown, store, write, fetch } = countingApp(engine, { initial: { post: 5, other: 1 } })
    const posts = items('post other')
    const value = vi.fn((post, { likes }) => likes.get(post.id))
    const total = full.createTallyView({
      name: 'total',
      from: () => posts,
      join: { likes: shown },
      by: { key: () => 'all', value },
    } as any)
    const read = () => total.selectors.selectTotal(store.getState())
    const totals = new Set([read()])
    store.subscribe(() => totals.add(read()))
    const early = fetch()
    await write(like).succeed()
    await early.succeed(says(5))
    expect([...totals]).toEqual([6, 7])
    expect(value.mock.calls.map(([post]) => post.id)).toEqual(['post', 'other', 'post'])
  })

  test('injected, it reads the initial value until the next action', () => {
    const { shown, over } = countingApp(engine)
    const reducer: any = combineSlices({ other: () => 0 })
    const store = configureStore({ reducer })
    const lazy = shown.injectInto(reducer)
    expect(lazy.selectors.selectValue(store.getState(), 'post')).toBe(5)
    store.dispatch(shown.actions.begin('a', like(over.actions)))
    expect(lazy.selectors.selectValue(store.getState(), 'post')).toBe(6)
  })

  test.each([
    ['throws', boom, 'SyntaxError'],
    ['gives another slice’s action', () => ({ type: 'other/clear' }), 'INVALID_VALUE'],
  ])('a request whose handler %s shows nothing, and its reply is heard', async (_, bad, code) => {
    const { write, seen, state, onError } = countingApp(engine)
    await write(bad).succeed(says(9))
    expect([seen, state()]).toMatchObject([[5, 9], IDLE])
    expect(errorsOf(onError)).toEqual([[code, 'write/pending']])
  })

  describe.each([
    ['whose handler throws', boom, 'SyntaxError'],
    [
      'that over refuses halfway',
      ({ set }) => [set('other', 1), { type: 'server/set', payload: { key: 'post', value: '9' } }],
      'INVALID_VALUE',
    ],
  ])('an answer %s', (_, bad, code) => {
    test.each([false, true])(
      'changes nothing, and ends its fetch (pending: %s)',
      async (isBusy) => {
        const { write, fetch, plain, state, onError } = countingApp(engine)
        const request = isBusy ? write(like) : undefined
        await fetch().succeed(bad)
        await request?.fail()
        expect(plain()).toEqual({ post: 5 })
        expect(state()).toMatchObject(IDLE)
        expect(errorsOf(onError)).toEqual([[code, 'fetch/fulfilled']])
      },
    )

    test('is an empty reply, so the write is kept', async () => {
      const { write, plain, state, onError } = countingApp(engine)
      await write(like).succeed(bad)
      expect(plain()).toEqual({ post: 6 })
      expect(state()).toMatchObject(IDLE)
      expect(errorsOf(onError)).toEqual([[code, 'write/fulfilled']])
    })
  })

  test('the onError of over hears of its own handlers', async () => {
    const own = vi.fn()
    const { fetch, onError } = countingApp(engine, { onError: own })
    await fetch().succeed(boom)
    expect([errorsOf(own), errorsOf(onError)]).toEqual([[['SyntaxError', 'fetch/fulfilled']], []])
  })

  test('a write that over refuses when it succeeds is dropped, and reported once', async () => {
    const { write, push, plain, state, onError } = countingApp(engine)
    const request = write(({ increment }) => increment('post', 1e308))
    push(({ increment }) => increment('post', 1e308))
    await request.succeed()
    expect([plain(), state()]).toMatchObject([{ post: 1e308 }, IDLE])
    expect(errorsOf(onError)).toEqual([['INVALID_VALUE', 'server/increment']])
  })

  test('an onError that throws leaves nothing open, whichever handler failed', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const follow = (on) => on('write/rejected', boom)
    const { write, fetch, seen, state } = countingApp(engine, {}, { follow, onError: boom })
    await write(boom).succeed()
    await fetch().succeed(boom)
    await write(like).fail()
    expect([seen, state()]).toMatchObject([[5, 6, 5], IDLE])
    expect(logged).toHaveBeenCalledTimes(3)
  })

  /** Nothing may read the store of a damaged state, as `countingApp` would. */
  const damagedApp = (preloaded) => fetchingApp(engine, 'createTallySlice', {}, { preloaded })

  describe.each([
    ['a value of over is damaged', { ...IDLE, over: { post: '5' } }],
    ['over is no state', { ...IDLE, over: 5 }],
    ['the state has no pending', { over: { post: 5 } }],
    ['the state is no object', 'likes'],
  ])('when %s', (_, damaged) => {
    test('reads throw, an answer is reported, and calls leave it as it was', async () => {
      const { write, fetch, plain, state, onError } = damagedApp(damaged)
      refusal(plain, 'INVALID_STATE')
      await write(like).succeed()
      await fetch().succeed(says(6))
      expect(state()).toEqual(
        (damaged as any).pending ? { ...(damaged as object), complete: false } : damaged,
      )
      expect(errorsOf(onError)).toContainEqual(['INVALID_STATE', 'fetch/fulfilled'])
    })

    test('an answer that is a setAll mends it', async () => {
      const { write, fetch, plain, state } = damagedApp(damaged)
      await fetch().succeed(({ setAll }) => setAll({ post: 6 }))
      await write(like).succeed()
      expect([plain(), state()]).toMatchObject([{ post: 7 }, IDLE])
    })
  })

  test('damage in the fields that are not read back does no harm', async () => {
    const junk = { pending: [null], fetches: 7, histories: 'x', clock: null, complete: 'no' }
    const { write, plain, state, onError } = damagedApp({ ...junk, over: { post: 5 }, kept: 3 })
    await write(like).succeed()
    expect([plain(), state(), errorsOf(onError)]).toMatchObject([{ post: 6 }, IDLE, []])
  })

  test('a damaged kept write is left out, and the others count', () => {
    const increment = (amount) => ({ type: 'server/increment', payload: { key: 'post', amount } })
    const kept = [null, { actions: [increment('1')] }, { actions: [increment(2)] }]
    const { plain, onError } = damagedApp(viaJson({ ...IDLE, over: { post: 5 }, kept }))
    expect([plain(), errorsOf(onError)]).toEqual([
      { post: 7 },
      [['INVALID_VALUE', 'server/increment']],
    ])
  })
})

test('every selector of a nested tally reads the writes', () => {
  const path = ['site', 'post']
  const initial = { site: { post: 5, other: 6 } }
  return expectSameReads(fetchingApp(full, 'createTallySlice', { depth: 2, initial }), path, {
    pending: ({ increment }) => increment(path),
    kept: ({ increment }) => increment(path),
    answer: ({ setAll }) => setAll(initial),
  })
})

test('every selector of an accumulator reads the writes', () =>
  expectSameReads(fetchingApp(full, 'createAccumulatorSlice', { accumulator: full.stats() }), 'a', {
    pending: ({ add }) => add('a', 1),
    kept: ({ add }) => add('a', 3),
    answer: undefined,
  }))
