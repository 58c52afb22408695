import { status } from './status'
import { createPeer, type Peer } from './store'

/** An app has one of these. The two here share nothing but their links. */
export const peers: readonly Peer[] = ['Peer A', 'Peer B'].map(createPeer)

// An offline peer stays so when its tab is reloaded, as a device without a network would.
for (const { name, store } of peers) {
  const key = `redux-tally-board, ${name} is offline`
  try {
    if (sessionStorage.getItem(key) === 'true') store.dispatch(status.actions.switched(true))
  } catch {
    continue // Storage is blocked.
  }
  addEventListener('pagehide', () => {
    sessionStorage.setItem(key, String(store.getState().status.isOffline))
  })
}
