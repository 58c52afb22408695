import { WebsocketProvider } from 'y-websocket'
import type { Doc } from 'yjs'

const ROOM = 'redux-tally-board'

/** Set by npm start. The static site has no server. */
export const SERVER_HOST: string | undefined = import.meta.env.VITE_SYNC_HOST

export interface Link {
  isOnline(): boolean
  setOnline(isOnline: boolean): void
}

/** Joins a document to this browser's tabs, and to the server if there is one. */
export function openLink(doc: Doc): Link {
  const url = SERVER_HOST ? `ws://${SERVER_HOST}` : ''
  const provider = new WebsocketProvider(url, ROOM, doc, { connect: false })

  function setOnline(isOnline: boolean): void {
    if (!isOnline) provider.disconnect()
    else if (SERVER_HOST) provider.connect()
    else provider.connectBc() // BroadcastChannel alone.
  }

  setOnline(true)
  return { isOnline: () => provider.bcconnected, setOnline }
}
