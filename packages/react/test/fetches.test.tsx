// The hooks over an optimistic slice with `fetches`, under real RTK Query.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { Provider, useSelector } from 'react-redux'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import * as hooks from 'redux-tally/react'
import { describe, expect, test } from 'vitest'
import { flush, likesApi, manualServer } from '../../core/test/support/queries.js'
import { mountHooks } from './support.js'

const TALLY = {
  create: 'createTallySlice',
  options: { initial: { post: 5, other: 5.5 } },
  write: ({ increment }) => increment('post'),
}
const GROUP = {
  create: 'createGroupSlice',
  options: { selectId: ({ id }) => id, unique: true, initial: { chat: [{ id: 'a' }], other: [] } },
  write: ({ append }) => append('chat', { id: 'm' }),
}

/** `getLikes` is followed with `setMany`, and `like` stands for `write`. */
function createApp(engine, { create, options, write }) {
  const server = manualServer()
  const api = likesApi(server.baseQuery)
  const { getLikes, like } = api.endpoints
  const shown = engine.createOptimisticSlice({
    name: 'shown',
    over: engine[create]({
      name: 'server',
      ...options,
      follow: (on, { setMany }) => on(getLikes.matchFulfilled, ({ payload }) => setMany(payload)),
    }),
    fetches: [getLikes],
    requests: (on, actions) => on(like, () => write(actions)),
  })
  const createStore = (preloadedState = undefined): any =>
    configureStore({
      reducer: combineSlices(api, shown),
      preloadedState,
      enhancers: (getDefault) => getDefault({ autoBatch: false }),
      middleware: (getDefault) =>
        getDefault({ immutableCheck: false, serializableCheck: false }).concat(api.middleware),
    })
  return {
    shown,
    createStore,
    fetch: (store) => act(() => start(store, getLikes, { forceRefetch: true })),
    like: (store) => act(() => start(store, like)),
    answer: (url, data = null) => act(() => server.answer(url, data)),
    refuse: (url) => act(() => server.refuse(url)),
  }
}

async function start(store, endpoint, options = undefined) {
  store.dispatch(endpoint.initiate(undefined, options))
  await flush()
}

/** Mounts one component for each hook. The result has what each of its renders was given. */
function recordRenders(store, reads: Record<string, () => unknown>) {
  const renders = Object.fromEntries(Object.keys(reads).map((name) => [name, []]))
  const probes = Object.entries(reads).map(([name, read]) => [
    name,
    () => renders[name].push(read()),
  ])
  mountHooks(store, Object.fromEntries(probes))
  return renders
}

describe.each([
  ['lite', lite],
  ['full', full],
])('over a %s slice', (_, engine) => {
  /** A fetch that does not hold the write answers after its reply. Then the refetch answers. */
  async function succeed(app, store, before, after) {
    await app.fetch(store)
    await app.like(store)
    await app.answer('like')
    await app.answer('likes', structuredClone(before))
    await app.answer('likes', structuredClone(after))
  }

  test('a like that succeeds renders its readers once, and no others', async () => {
    const app = createApp(engine, TALLY)
    const { shown } = app
    const useSelected = () => useSelector((root) => shown.selectors.selectValue(root, 'post'))
    const store = app.createStore()
    const renders = recordRenders(store, {
      post: () => hooks.useTally(shown, 'post'),
      selected: useSelected,
      other: () => hooks.useAccumulator(shown, 'other'),
      keys: () => hooks.useKeys(shown),
      entries: () => hooks.useEntries(shown).join(' '),
      total: () => hooks.useTotal(shown),
      top: () => hooks.useTop(shown, 1).join(' '),
      actions: () => Object.keys(hooks.useActions(shown)),
    })
    await succeed(app, store, { post: 5, other: 5.5 }, { post: 6, other: 5.5 })
    expect(renders).toEqual({
      post: [5, 6],
      selected: [5, 6],
      other: [5.5],
      keys: [['post', 'other']],
      entries: ['post,5 other,5.5', 'post,6 other,5.5'],
      total: [10.5, 11.5],
      top: ['other,5.5', 'post,6'],
      actions: [['begin', 'settle', 'clear']],
    })
  })

  test('a like that fails renders twice, straight to the answer that it held back', async () => {
    const app = createApp(engine, TALLY)
    const store = app.createStore()
    const renders = recordRenders(store, { post: () => hooks.useTally(app.shown, 'post') })
    await app.like(store)
    await app.fetch(store)
    await app.answer('likes', { post: 8 })
    await app.refuse('like')
    expect(renders.post).toEqual([5, 6, 8])
  })

  test('a message that is sent renders its list once, until an answer replaces the list', async () => {
    const app = createApp(engine, GROUP)
    const store = app.createStore()
    const ids = (items) => items.map(({ id }) => id).join(' ')
    const renders = recordRenders(store, {
      chat: () => ids(hooks.useGroup(app.shown, 'chat')),
      other: () => ids(hooks.useGroup(app.shown, 'other')),
    })
    await app.fetch(store)
    await app.like(store)
    await app.answer('like')
    expect(renders).toEqual({ chat: ['a', 'a m'], other: [''] })
    await app.answer('likes', { chat: [{ id: 'a' }, { id: 'b' }] })
    expect(renders).toEqual({
      chat: ['a', 'a m', expect.stringMatching(/^a (b m|m b)$/)],
      other: [''],
    })
  })

  describe('on a server', () => {
    async function hydrate(app, serverStore) {
      const Count = () => <b>{hooks.useTally(app.shown, 'post')}</b>
      const saved = JSON.parse(JSON.stringify({ shown: serverStore.getState().shown }))
      const page = (store) => (
        <Provider store={store} serverState={saved}>
          <Count />
        </Provider>
      )
      const container = document.createElement('div')
      container.innerHTML = renderToString(page(serverStore))
      const html = container.textContent
      const store = app.createStore(saved)
      await app.like(store)
      const root = await act(() => hydrateRoot(container, page(store)))
      const hydrated = container.textContent
      await app.answer('like')
      const replied = container.textContent
      act(() => root.unmount())
      return { html, hydrated, replied }
    }

    test('a page that was seeded hydrates, with a like that began before that', async () => {
      const app = createApp(engine, TALLY)
      const store = app.createStore({ shown: app.shown.getInitialState({ post: 7 }) })
      expect(await hydrate(app, store)).toEqual({ html: '7', hydrated: '8', replied: '8' })
    })

    test('a page that fetched hydrates, and each request’s store keeps its own counts', async () => {
      const app = createApp(engine, TALLY)
      const [mine, theirs] = [app.createStore(), app.createStore()]
      await app.fetch(mine)
      await app.fetch(theirs)
      await app.answer('likes', { post: 20 })
      await app.answer('likes', { post: 30 })
      expect(await hydrate(app, mine)).toEqual({ html: '20', hydrated: '21', replied: '21' })
      expect(app.shown.selectors.selectValue(theirs.getState(), 'post')).toBe(30)
    })
  })
})

describe('the hooks that only a full slice has', () => {
  test('a like moves its post up the ranking once', async () => {
    const app = createApp(full, TALLY)
    const store = app.createStore()
    const renders = recordRenders(store, {
      rank: () => hooks.useRank(app.shown, 'post').rank,
      ranking: () => hooks.useRanking(app.shown, 0, 2).join(' '),
    })
    await app.fetch(store)
    await app.like(store)
    await app.answer('like')
    await app.answer('likes', { post: 5 })
    await app.answer('likes', { post: 6 })
    expect(renders).toEqual({ rank: [2, 1], ranking: ['other,5.5 post,5', 'post,6 other,5.5'] })
  })

  test('a message renders the window that it is in, and no other', async () => {
    const app = createApp(full, GROUP)
    const store = app.createStore()
    const renders = recordRenders(store, {
      first: () => hooks.useGroupRange(app.shown, 'chat', 0, 1),
      second: () => hooks.useGroupRange(app.shown, 'chat', 1, 2),
    })
    await app.like(store)
    await app.answer('like')
    expect(renders).toEqual({ first: [[{ id: 'a' }]], second: [[], [{ id: 'm' }]] })
  })
})
