import { combineReducers, configureStore } from '@reduxjs/toolkit'
import { createMigrate, persistReducer, REHYDRATE } from 'redux-persist'
import level1 from 'redux-persist/es/stateReconciler/autoMergeLevel1'
import level2 from 'redux-persist/es/stateReconciler/autoMergeLevel2'
import { rememberEnhancer, rememberReducer } from 'redux-remember'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { range, refusal } from '../support/harness.js'
import { createDisk, startPersisted } from '../support/persist.js'

describe.each([
  ['root', 1, level1],
  ['root', 2, level2],
  ['slice', 1, level1],
  ['slice', 2, level2],
])('redux-persist around the %s at level %i', (around, level, stateReconciler) => {
  const isRoot = around === 'root'

  /** Starts an app. Its saved state arrives once `loaded` is awaited. */
  function start(reducer, storage, more = {}) {
    const config = { key: 'app', storage, stateReconciler, ...more }
    return startPersisted(
      isRoot
        ? persistReducer(config, combineReducers({ votes: reducer }))
        : { votes: persistReducer(config, reducer) },
    )
  }

  async function diskWith(reducer, ...actions) {
    const disk = createDisk()
    const { store, loaded, save } = start(reducer, disk)
    await loaded
    actions.forEach(store.dispatch)
    await save()
    return disk
  }

  test.each([0, 2, 500])(
    '%i keys come back whole, with no initial key and no _persist among them',
    async (size) => {
      const votes = createGroupSlice({ name: 'votes', initial: { starter: [1] } })
      const entries: any = range(size, (n) => [n === 1 ? '__proto__' : `k${n}`, range(n % 50)])
      const { store, loaded } = start(
        votes.reducer,
        await diskWith(votes.reducer, votes.actions.setAll(entries)),
      )
      await loaded
      expect(votes.selectors.selectEntries(store.getState())).toEqual(entries)
      store.dispatch(votes.actions.append('new', 1))
      expect(votes.selectors.selectSize(store.getState())).toBe(size + 1)
    },
  )

  test.each([0, 2, 500])(
    'counts made before a late rehydration are added to the %i saved',
    async (size) => {
      const votes = createTallySlice({
        name: 'votes',
        follow: (on, actions) =>
          on(REHYDRATE, ({ key, payload }: any) => {
            const saved = isRoot ? payload?.votes : payload
            return key === 'app' && saved && actions.merge(saved)
          }),
      })
      const { store, loaded } = start(
        votes.reducer,
        await diskWith(votes.reducer, votes.actions.incrementMany(range(size))),
      )
      store.dispatch(votes.actions.incrementMany([0, 'early']))
      await loaded
      const { selectValue, selectTotal } = votes.selectors
      expect([selectValue(store.getState(), 0), selectTotal(store.getState())]).toEqual([
        size > 0 ? 2 : 1,
        size + 2,
      ])
    },
  )

  describe('after a hand-written Record slice', () => {
    const votes = createTallySlice({ name: 'votes' })
    const oldDisk = () =>
      diskWith((state = {}, action) => (action.type === 'fill' ? { cats: 2, dogs: 1 } : state), {
        type: 'fill',
      })
    const opensAsItIs = isRoot && level === 1

    test(
      opensAsItIs ? 'the saved data opens as it is' : 'the error points to migrate',
      async () => {
        const { store, loaded } = start(votes.reducer, await oldDisk())
        await loaded
        const read = () => votes.selectors.selectPlain(store.getState())
        if (opensAsItIs) expect(read()).toEqual({ cats: 2, dogs: 1 })
        else refusal(read, 'INVALID_STATE', 'migrate')
      },
    )

    test('the migrate recipe keeps the saved data, on the next start too', async () => {
      const migrations: any = isRoot
        ? { 1: (saved) => ({ ...saved, votes: votes.getInitialState(saved.votes) }) }
        : { 1: ({ _persist, ...saved }) => ({ ...votes.getInitialState(saved), _persist }) }
      const disk = await oldDisk()
      for (const cats of [3, 4]) {
        const { store, loaded, save } = start(votes.reducer, disk, {
          version: 1,
          migrate: createMigrate(migrations),
        })
        await loaded
        store.dispatch(votes.actions.increment('cats'))
        await save()
        expect(votes.selectors.selectPlain(store.getState())).toEqual({ cats, dogs: 1 })
      }
    })
  })
})

test.each([2, 500])('redux-remember brings %i keys back', async (size) => {
  const votes = createTallySlice({ name: 'votes' })
  const disk = createDisk()
  const start = () =>
    configureStore({
      reducer: rememberReducer({
        votes: votes.reducer,
        isReady: (state = false, action) => state || action.type === '@@REMEMBER_REHYDRATED',
      }),
      enhancers: (getDefault) =>
        getDefault().concat(rememberEnhancer(disk, ['votes'], { persistThrottle: 0 })),
    })
  const until = (condition) => vi.waitUntil(condition, { timeout: 30_000 })

  const first: any = start()
  await until(() => first.getState().isReady)
  first.dispatch(votes.actions.incrementMany(range(size, (n) => `k${n}`)))
  await until(async () => (await disk.getItem('@@remember-votes'))?.includes('k1'))

  const second: any = start()
  await until(() => second.getState().isReady)
  expect(votes.selectors.selectEntries(second.getState())).toEqual(range(size, (n) => [`k${n}`, 1]))
})
