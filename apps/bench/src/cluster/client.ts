import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider'
import { WebSocket } from 'ws'
import * as Y from 'yjs'
import { createTallyPeer, type CountingPeer } from '../peers'

export interface Client extends CountingPeer {
  /** Whether a server has acknowledged all that it wrote. */
  isAcknowledged(): boolean
}

/** A store on one server. If that goes away it turns to the fallback, as a load balancer would. */
export function connectClient(url: string, fallbackUrl: string): Client {
  const peer = createTallyPeer()
  const socket = new HocuspocusProviderWebsocket({
    url,
    WebSocketPolyfill: WebSocket,
    onDisconnect: () => socket.setConfiguration({ url: fallbackUrl }),
  })
  const provider = new HocuspocusProvider({
    websocketProvider: socket,
    name: 'poll',
    document: peer.doc,
    awareness: null,
  })
  provider.attach()
  return {
    ...peer,
    isAcknowledged: () => provider.synced && !provider.hasUnsyncedChanges,
  }
}

/** Whether each client holds all that any of them wrote. It asks Yjs, and looks at no count. */
export function haveSameUpdates(clients: readonly Client[]): boolean {
  return clients.every(({ doc: { store, clientID } }) =>
    clients.every(({ doc }) => Y.getState(doc.store, clientID) === Y.getState(store, clientID)),
  )
}
