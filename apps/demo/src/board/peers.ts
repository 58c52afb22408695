import type { Store } from '@reduxjs/toolkit'
import { Doc } from 'yjs'
import { openLink, type Link } from './link'
import { createSyncedStore, type RootState } from './store'

export interface Peer {
  readonly name: string
  readonly store: Store<RootState>
  readonly link: Link
}

/** An app has one of these. The two here share nothing but their links. */
export const peers: readonly Peer[] = ['Peer A', 'Peer B'].map((name) => {
  const doc = new Doc()
  return { name, store: createSyncedStore(name, doc), link: openLink(doc) }
})
