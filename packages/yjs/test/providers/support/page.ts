// The app in the browser tests. Its address names the server, and whether to save in IndexedDB.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createSyncMiddleware } from 'redux-tally/yjs'
import { IndexeddbPersistence } from 'y-indexeddb'
import { WebsocketProvider } from 'y-websocket'
import * as Y from 'yjs'
import { votes } from './poll.js'

const query = new URLSearchParams(location.search)
const sync = createSyncMiddleware()
const store = configureStore({
  reducer: combineSlices(votes),
  middleware: (getDefault) => getDefault().concat(sync.middleware),
})
const doc = new Y.Doc()
sync.startSyncing(doc, [votes], { onError: (error) => reportError(error) })

const saved = query.has('save') ? new IndexeddbPersistence('poll', doc) : undefined
const provider = new WebsocketProvider(query.get('server')!, 'poll', doc, {
  connect: !sessionStorage.getItem('offline'),
  maxBackoffTime: 200,
})

const app = {
  vote: (key: string) => void store.dispatch(votes.actions.increment(key)),
  remove: (key: string) => void store.dispatch(votes.actions.remove(key)),
  counts: () => ({ ...votes.selectors.selectPlain(store.getState()) }),
  isConnected: () => provider.wsconnected,
  /** Holds across a reload. */
  goOffline() {
    sessionStorage.setItem('offline', 'yes')
    provider.disconnect()
  },
  goOnline() {
    sessionStorage.removeItem('offline')
    provider.connect()
  },
  /** IndexedDB answers a read only after the writes that came before it. */
  async whenSaved() {
    await saved!.whenSynced
    const request = saved!.db!.transaction('updates').objectStore('updates').count()
    await new Promise((resolve) => (request.onsuccess = resolve))
  },
}

export type App = typeof app

Object.assign(window, { app })
