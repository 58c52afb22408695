import { combineSlices, configureStore, type Store } from '@reduxjs/toolkit'
import { devToolsOptions } from 'redux-tally'
import { createSyncMiddleware } from 'redux-tally/yjs'
import type { Doc } from 'yjs'
import { columns, votes } from './slices'

const reducer = combineSlices(columns, votes)

export type RootState = ReturnType<typeof reducer>

/** A store that a Yjs document keeps in sync. */
export function createSyncedStore(name: string, doc: Doc): Store<RootState> {
  const sync = createSyncMiddleware()
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault().concat(sync.middleware),
    devTools: {
      name: `redux-tally board, ${name}`,
      ...devToolsOptions(columns, votes, { plain: true }),
    },
  })

  sync.startSyncing(doc, [columns, votes])
  return store
}
