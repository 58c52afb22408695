import { combineSlices, configureStore, type Store } from '@reduxjs/toolkit'
import { devToolsOptions } from 'redux-tally'
import { createSyncMiddleware, type SyncMiddlewareInstance } from 'redux-tally/yjs'
import { columns, votes } from './slices'
import { status } from './status'

const reducer = combineSlices(columns, votes, status)

export type RootState = ReturnType<typeof reducer>

export interface Peer {
  readonly name: string
  readonly store: Store<RootState>
  readonly sync: SyncMiddlewareInstance
}

export function createPeer(name: string): Peer {
  const sync = createSyncMiddleware()
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault().concat(sync.middleware),
    devTools: {
      name: `redux-tally board, ${name}`,
      ...devToolsOptions(columns, votes, { plain: true }),
    },
  })
  return { name, store, sync }
}
