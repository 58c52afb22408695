// Everything here is exported, to prove that a project with `declaration: true` can name its type.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createTallySlice } from 'redux-tally'
import { createSyncMiddleware } from 'redux-tally/yjs'
import * as Y from 'yjs'

export const votes = createTallySlice({ name: 'votes' })

export function openTab() {
  const sync = createSyncMiddleware()
  const store = configureStore({
    reducer: combineSlices(votes),
    middleware: (getDefault) => getDefault().concat(sync.middleware),
  })
  const doc = new Y.Doc()
  const stop = sync.startSyncing(doc, [votes])
  return { sync, store, doc, stop }
}

export const members = { ...createSyncMiddleware() }
export const [a, b] = [openTab(), openTab()]
for (const { store } of [a, b]) store.dispatch(votes.actions.increment('cats'))
Y.applyUpdate(a.doc, Y.encodeStateAsUpdate(b.doc))
Y.applyUpdate(b.doc, Y.encodeStateAsUpdate(a.doc))

// @ts-expect-error: the types have not decayed to any
export const misuse = () => a.sync.startSyncing(a.doc, votes)

console.log(
  JSON.stringify([a, b].map(({ store }) => votes.selectors.selectPlain(store.getState()))),
)
