// The state of an optimistic slice with `fetches`: saved, copied, rehydrated and replayed.

import { ActionCreators, instrument } from '@redux-devtools/instrument'
import { combineReducers, configureStore, createNextState } from '@reduxjs/toolkit'
import { readFileSync } from 'node:fs'
import { persistReducer } from 'redux-persist'
import level1 from 'redux-persist/es/stateReconciler/autoMergeLevel1'
import level2 from 'redux-persist/es/stateReconciler/autoMergeLevel2'
import hardSet from 'redux-persist/es/stateReconciler/hardSet'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { describe, expect, test } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { chatApp, countingApp, IDLE, like, lists, says, send, toText } from '../support/fetches.js'
import { range, refusal, viaJson } from '../support/harness.js'
import { createDisk, startPersisted } from '../support/persist.js'

const unchecked = (getDefault) => getDefault({ immutableCheck: false, serializableCheck: false })

/**
 * A fetch and a first write are on their way. A second write has succeeded, and is kept behind the
 * first. Before that, an answer was held back.
 */
async function inFlight(app, [first, second, answer]) {
  const slow = app.write(first)
  await app.fetch().succeed(answer)
  await app.write(second).succeed()
  return { slow, fetch: app.fetch() }
}
const COUNTS = [like, ({ increment }) => increment('post', 10), says(8, { other: 3 })]
const MESSAGES = [send('m'), send('n'), lists('a b')]

describe.each(ENGINES)('over a %s slice', (name, engine) => {
  // If one of these fails, fix the code. The fixtures are what users have on disk.
  describe('the fixtures', () => {
    const fixtures = (file = name) =>
      JSON.parse(
        readFileSync(new URL(`../fixtures/optimistic/${file}.json`, import.meta.url), 'utf8'),
      )

    test.each(name === 'full' ? ['full', 'lite'] : ['lite'])('of a %s slice open whole', (file) => {
      const { idle, tallyInFlight, groupInFlight } = fixtures(file)
      const tally = (preloaded) => countingApp(engine, { initial: {} }, { preloaded })
      const group = chatApp(engine, '', {}, { preloaded: groupInFlight })
      expect(tally(idle).plain()).toEqual({ post: 8, other: 3 })
      expect(tally(tallyInFlight).plain()).toEqual({ post: 15, other: 3 })
      expect([toText(group.plain().chat), group.pending()]).toEqual(['a b n', []])
    })

    test('are what is written, in the fields that are read back', async () => {
      const [idle, tally, group] = [countingApp(engine), countingApp(engine), chatApp(engine)]
      await idle.fetch().succeed(({ setAll }) => setAll({ post: 8, other: 3 }))
      await inFlight(tally, COUNTS)
      await inFlight(group, MESSAGES)
      const lasting = ({ over, complete, kept, ...rest }) => ({
        over,
        complete,
        kept: kept.map(({ actions, names, partial }) => ({ actions, names, partial })),
        others: Object.keys(rest),
      })
      const saved = fixtures()
      expect(viaJson(idle.state())).toEqual(saved.idle)
      expect(lasting(viaJson(tally.state()))).toEqual(lasting(saved.tallyInFlight))
      expect(lasting(viaJson(group.state()))).toEqual(lasting(saved.groupInFlight))
    })

    test('remember whether an answer was a setAll', async () => {
      const afterFirstAnswer = async (complete) => {
        const app = countingApp(engine, {}, { preloaded: { ...fixtures().idle, complete } })
        app.write(({ increment }) => increment('new'))
        await app.fetch().succeed(says(8, { new: 1 }))
        return app.plain().new
      }
      expect([await afterFirstAnswer(true), await afterFirstAnswer(false)]).toEqual([1, 2])
    })
  })

  test.each([
    ['a tally', countingApp, COUNTS],
    ['a group', chatApp, MESSAGES],
  ])('each state of %s is plain JSON, and a second store has the same', async (_, make, script) => {
    const [app, twin] = [make(engine), make(engine)]
    const reducer = (state, action) => {
      const next = app.reducer(state, action)
      if (state) twin.store.dispatch(action)
      expect(viaJson(next)).toStrictEqual(next)
      expect(twin.store.getState()).toStrictEqual(next)
      return next
    }
    const mirrored = app.using(configureStore({ reducer, middleware: unchecked }))
    const { slow, fetch } = await inFlight(mirrored, script as any)
    await slow.succeed(script[2])
    await fetch.succeed(script[2])
    expect(twin.state()).toMatchObject(IDLE)
  })

  test('a copy has what the server said and the kept writes, and nothing on its way', async () => {
    const app = countingApp(engine)
    await inFlight(app, COUNTS as any)
    const preloadedState = viaJson(app.store.getState())
    const copy = app.using(
      configureStore({ reducer: app.reducer, preloadedState, middleware: unchecked }),
    )
    expect([app.plain().post, copy.pending()]).toEqual([16, []])
    await copy.write(like).succeed()
    expect(copy.state()).toMatchObject(IDLE)
    await copy.fetch().succeed(says(30))
    expect(copy.seen).toEqual([15, 16, 30])
  })

  test('a copy that is saved again does not count a kept write twice', async () => {
    const app = countingApp(engine)
    await inFlight(app, COUNTS as any)
    let preloaded = app.state()
    for (const hasFetched of [false, true, false]) {
      const copy = countingApp(engine, {}, { preloaded: viaJson(preloaded) })
      if (hasFetched) copy.fetch()
      expect(copy.seen).toEqual([15])
      preloaded = copy.state()
    }
  })

  test('a state saved without fetches opens as the initial state of over', async () => {
    const pending = [{ id: 'r1', actions: [{ type: 'server/clear' }], page: 'V1StGXR8' }]
    const app = countingApp(engine, {}, { preloaded: { pending } })
    expect(app.pending()).toEqual([])
    await app.write(like).succeed()
    expect([app.seen, app.state()]).toMatchObject([[5, 6], IDLE])
  })

  test('getInitialState takes the sources that over’s does', () => {
    const { shown, over } = countingApp(engine)
    const stateOf = (...sources) => viaJson(shown.getInitialState(...sources))
    const savedOver = viaJson(over.getInitialState({ post: 9 }))
    for (const sources of [[], [{ post: 7 }], [{ a: 1 }, new Map([['b', 2]])], [savedOver]]) {
      expect(stateOf(...sources)).toEqual({
        ...IDLE,
        complete: false,
        over: over.getInitialState(...sources),
      })
    }
    refusal(() => shown.getInitialState({ post: '7' }), 'INVALID_VALUE', 'at key "post"')
  })

  test('a parent reducer can run it on a draft', async () => {
    const app = countingApp(engine)
    const reducer = (state = app.reducer(undefined, { type: 'init' }), action) =>
      createNextState(state, (draft: any) => {
        draft.shown = app.shown.reducer(draft.shown, action)
      })
    const nested = app.using(configureStore({ reducer, middleware: unchecked }))
    const { slow, fetch } = await inFlight(nested, COUNTS as any)
    await slow.fail()
    await fetch.fail()
    expect([nested.seen, viaJson(nested.state())]).toMatchObject([[5, 6, 16, 18], IDLE])
  })

  describe.each([
    ['autoMergeLevel1', level1],
    ['autoMergeLevel2', level2],
    ['hardSet', hardSet],
  ])('under redux-persist with %s', (_, stateReconciler) => {
    describe.each([
      ['the root', (config, { reducer }) => persistReducer(config, reducer)],
      ['the slice', (config, { shown }) => ({ shown: persistReducer(config, shown.reducer) })],
      [
        'a parent',
        (config, { reducer }) => persistReducer(config, combineReducers({ social: reducer })),
      ],
    ])('around %s', (_, persisted) => {
      /** Saves a page that has 15, and 1 more pending. Each call of the result loads another. */
      async function savePage() {
        const selectState = (root) => (root.social ?? root).shown
        const app = countingApp(engine, {}, { selectState })
        const config = { key: 'app', storage: createDisk(), stateReconciler }
        const load = () => {
          const page = startPersisted(persisted(config, app), { ignoreActions: true })
          const state = () => selectState(page.store.getState())
          return { ...page, ...app.using(page.store), state }
        }
        const first = load()
        await first.loaded
        await inFlight(first, COUNTS as any)
        await first.save()
        return load
      }

      test('the next page has the kept write, and not the pending one', async () => {
        const page = (await savePage())()
        await page.loaded
        expect([page.plain(), page.pending()]).toEqual([{ post: 15, other: 3 }, []])
        await page.fetch().succeed(says(20))
        expect([page.seen, page.state()]).toMatchObject([[5, 15, 20], IDLE])
      })

      test('a request and a fetch that began before rehydration go on', async () => {
        const page = (await savePage())()
        const [fetch, request] = [page.fetch(), page.write(like)]
        await page.loaded
        expect(page.pending()).toEqual([request.id])
        await request.succeed()
        await fetch.succeed(says(15, { other: 4 }))
        expect([page.seen, page.plain().other, page.state()]).toMatchObject([[5, 6, 16], 4, IDLE])
      })
    })
  })

  describe('in DevTools', () => {
    async function record(options = {}) {
      const app = countingApp(engine, options)
      const store: any = configureStore({
        reducer: app.reducer,
        devTools: false,
        middleware: unchecked,
        enhancers: (getDefault) => getDefault().concat(instrument() as any),
      })
      const page = app.using(store)
      return { ...app, ...page, ...(await inFlight(page, COUNTS as any)), tool: store.liftedStore }
    }

    test('time travel shows each state as it was, and the requests go on afterwards', async () => {
      const { tool, plain, slow, fetch, state } = await record()
      const countAt = (index) => tool.dispatch(ActionCreators.jumpToState(index)) && plain().post
      expect([5, 0, 1, 2, 3, 4, 6].map(countAt)).toEqual([16, 5, 6, 6, 6, 16, 16])
      await slow.fail()
      await fetch.fail()
      expect([plain().post, state()]).toMatchObject([18, IDLE])
    })

    test('skipping a request’s start replays the rest without it', async () => {
      const { tool, plain, pending } = await record()
      tool.dispatch(ActionCreators.toggleAction(1))
      expect([plain().post, pending()]).toEqual([18, []])
    })

    test('a commit keeps what is on its way', async () => {
      const { tool, seen, slow } = await record()
      tool.dispatch(ActionCreators.commit())
      await slow.fail()
      expect(seen).toEqual([5, 6, 16, 18])
    })

    test.each([true, false])('the display with plain %s reads, and opens again', async (plain) => {
      const others = Object.fromEntries(range(100, (n) => [`k${n}`, n]) as any)
      const app = await record({ initial: { post: 5, ...others } })
      const { stateSanitizer, actionCreators } = full.devToolsOptions(app.shown, { plain })
      const { over, ...rest } = stateSanitizer(app.store.getState()).shown
      const counts = { post: 5, ...others, other: 3 }
      expect(plain || engine === lite ? over : over['@@data'][1]).toEqual(counts)
      expect({ ...rest, over: null }).toEqual({ ...app.state(), over: null })
      expect(Object.keys(actionCreators)).toEqual(['shown/begin', 'shown/settle', 'shown/clear'])

      const imported = countingApp(engine, {}, { preloaded: viaJson({ ...rest, over }) })
      expect(imported.plain()).toEqual({ ...counts, post: 15 })
    })
  })
})
