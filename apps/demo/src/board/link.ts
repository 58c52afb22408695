import { WebsocketProvider } from 'y-websocket'
import type { Doc } from 'yjs'

const ROOM = 'redux-tally-board'

/** Set by npm start. The static site has no server. */
export const SERVER_URL: string | undefined = import.meta.env.VITE_SYNC_URL

export interface Link {
  isOnline(): boolean
  setOnline(isOnline: boolean): void
}

/** Joins a document to this browser's tabs, and to the server if there is one. */
export function openLink(doc: Doc): Link {
  const provider = new WebsocketProvider(SERVER_URL ?? '', ROOM, doc, { connect: false })

  function setOnline(isOnline: boolean): void {
    if (!isOnline) provider.disconnect()
    else if (SERVER_URL) provider.connect()
    else provider.connectBc() // BroadcastChannel alone.
  }

  setOnline(true)
  return { isOnline: () => provider.bcconnected, setOnline }
}
