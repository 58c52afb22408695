import type { Store } from '@reduxjs/toolkit'
import { WebsocketProvider } from 'y-websocket'
import type { Doc } from 'yjs'
import { SERVER_HOST, status } from './status'
import type { RootState } from './store'

const ROOM = 'redux-tally-board'

/**
 * Joins a document to this browser's tabs, and to the server if there is one, whenever the Offline
 * switch is off. Gives the function that ends that.
 */
export function openLink(doc: Doc, store: Store<RootState>): () => void {
  const url = SERVER_HOST ? `ws://${SERVER_HOST}` : ''
  const provider = new WebsocketProvider(url, ROOM, doc, { connect: false })

  provider.on('sync', (isSynced) => {
    if (isSynced) store.dispatch(status.actions.serverAnswered())
  })
  provider.on('connection-close', () => {
    if (provider.shouldConnect) store.dispatch(status.actions.serverLost())
  })

  function followSwitch(): void {
    const isOnline = !store.getState().status.isOffline
    if (isOnline === provider.bcconnected) return
    if (!isOnline) provider.disconnect()
    else if (SERVER_HOST) provider.connect()
    else provider.connectBc() // BroadcastChannel alone.
  }

  followSwitch()
  const unsubscribe = store.subscribe(followSwitch)
  return () => {
    unsubscribe()
    provider.destroy()
  }
}
