import { IndexeddbPersistence } from 'y-indexeddb'
import { Doc } from 'yjs'
import { messageOf } from '../ui/format'
import { openLink } from './link'
import { columns, votes } from './slices'
import { status } from './status'
import type { Peer } from './store'

const PATIENCE_MS = 5000

/** Syncs a peer's store with the board, and gives the function that leaves it. */
export function join({ name, store, sync }: Peer): () => Promise<void> {
  store.dispatch(status.actions.joined())
  const doc = new Doc()
  const saved = new IndexeddbPersistence(`redux-tally-board, ${name}`, doc)
  const closeLink = openLink(doc, store)

  // Only `get` rejects if IndexedDB is blocked.
  const loaded = saved.get('any').then(() => saved.whenSynced)
  const timeout = new Promise((_, fail) => {
    setTimeout(fail, PATIENCE_MS, new Error('IndexedDB does not answer.'))
  })
  const ready = Promise.race([loaded, timeout])

  const stop = sync.startSyncing(doc, [columns, votes], {
    ready,
    onError: (error) => store.dispatch(status.actions.failed(messageOf(error))),
  })
  void Promise.allSettled([ready]).then(() => store.dispatch(status.actions.loaded()))

  return async function leave() {
    await Promise.allSettled([ready])
    stop()
    closeLink()
    void Promise.allSettled([loaded]).then(() => doc.destroy())
  }
}
