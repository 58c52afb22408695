import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { persistReducer, persistStore, REHYDRATE } from 'redux-persist'
import autoMergeLevel1 from 'redux-persist/es/stateReconciler/autoMergeLevel1'
import hardSet from 'redux-persist/es/stateReconciler/hardSet'
import { expect, test } from 'vitest'
import { importBuilt } from './support/built.js'

const { createTallySlice } = await importBuilt()

/** Follows the recipe, with two votes saved and one cast before they arrive. */
async function votesAfterRehydrating(stateReconciler) {
  const votes = createTallySlice({
    name: 'votes',
    follow: (on, actions) => on(REHYDRATE, ({ payload }) => actions.merge(payload.votes)),
  })
  const saved = JSON.stringify({ votes: JSON.stringify(votes.getInitialState({ cats: 2 })) })
  const storage = { getItem: async () => saved, async setItem() {}, async removeItem() {} }
  const store = configureStore({
    reducer: persistReducer({ key: 'root', storage, stateReconciler }, combineSlices(votes)),
    middleware: (getDefault) => getDefault({ serializableCheck: false }),
  })
  store.dispatch(votes.actions.increment('cats'))
  await new Promise<void>((resolve) => persistStore(store, null, resolve))
  return votes.selectors.selectValue(store.getState(), 'cats')
}

test("redux-persist's hardSet drops the early counts that following REHYDRATE otherwise keeps", async () => {
  expect(await votesAfterRehydrating(autoMergeLevel1)).toBe(3)
  expect(await votesAfterRehydrating(hardSet)).toBe(2)
})
