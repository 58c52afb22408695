// Counts and lists that live in a Yjs document: ours, and what one would write by hand.

import { configureStore } from '@reduxjs/toolkit'
import { createAccumulatorSlice, createGroupSlice, createTallySlice, record } from 'redux-tally'
import { createSyncMiddleware } from 'redux-tally/yjs'
import * as Y from 'yjs'
import { OURS } from './scenario'

export interface Peer {
  readonly doc: Y.Doc
}

export interface CountingPeer extends Peer {
  increment(key: string): void
  incrementMany(keys: readonly string[]): void
  entries(): Iterable<readonly [string | number, number]>
}

export interface ListPeer extends Peer {
  append(item: number): void
  extend(items: number[]): void
  items(): readonly number[]
}

export interface RecordPeer extends Peer {
  add(fields: Record<string, number>): void
  fields(): Readonly<Record<string, unknown>>
}

const votes = createTallySlice({ name: 'votes' })
const lists = createGroupSlice.withTypes<{ item: number }>()({ name: 'lists' })
const profiles = createAccumulatorSlice({ name: 'profiles', accumulator: record() })

export function createTallyPeer(doc = new Y.Doc()): CountingPeer {
  const sync = createSyncMiddleware()
  const store = configureStore({
    reducer: { votes: votes.reducer },
    middleware: (getDefault) => getDefault().concat(sync.middleware),
  })
  sync.startSyncing(doc, [votes])
  return {
    doc,
    increment: (key) => void store.dispatch(votes.actions.increment(key)),
    incrementMany: (keys) => void store.dispatch(votes.actions.incrementMany(keys)),
    entries: () => votes.selectors.selectEntries(store.getState()),
  }
}

function createMapPeer(doc = new Y.Doc()): CountingPeer {
  const map = doc.getMap<number>('votes')
  const increment = (key: string): void => void map.set(key, (map.get(key) ?? 0) + 1)
  return {
    doc,
    increment,
    incrementMany: (keys) => doc.transact(() => keys.forEach(increment)),
    entries: () => map.entries(),
  }
}

function createGroupPeer(): ListPeer {
  const doc = new Y.Doc()
  const sync = createSyncMiddleware()
  const store = configureStore({
    reducer: { lists: lists.reducer },
    middleware: (getDefault) => getDefault().concat(sync.middleware),
  })
  sync.startSyncing(doc, [lists])
  return {
    doc,
    append: (item) => void store.dispatch(lists.actions.append('a', item)),
    extend: (items) => void store.dispatch(lists.actions.extend('a', items)),
    items: () => lists.selectors.selectValue(store.getState(), 'a'),
  }
}

function createArrayPeer(): ListPeer {
  const doc = new Y.Doc()
  const array = doc.getArray<number>('a')
  return {
    doc,
    append: (item) => array.push([item]),
    extend: (items) => array.push(items),
    items: () => array.toArray(),
  }
}

export function createRecordPeer(): RecordPeer {
  const doc = new Y.Doc()
  const sync = createSyncMiddleware()
  const store = configureStore({
    reducer: { profiles: profiles.reducer },
    middleware: (getDefault) => getDefault().concat(sync.middleware),
  })
  sync.startSyncing(doc, [profiles])
  return {
    doc,
    add: (fields) => void store.dispatch(profiles.actions.add('a', fields)),
    fields: () => profiles.selectors.selectValue(store.getState(), 'a'),
  }
}

export const COUNTING_PEERS: Readonly<Record<string, () => CountingPeer>> = {
  [OURS]: createTallyPeer,
  'Y.Map': createMapPeer,
}

export const LIST_PEERS: Readonly<Record<string, () => ListPeer>> = {
  [OURS]: createGroupPeer,
  'Y.Array': createArrayPeer,
}

/** One contender for each kind of peer. */
export function forPeers<Kind, Result>(
  kinds: Readonly<Record<string, () => Kind>>,
  run: (create: () => Kind) => Result,
): Record<string, () => Result> {
  return Object.fromEntries(
    Object.entries(kinds).map(([name, create]) => [name, () => run(create)]),
  )
}

/** Fills with a peer's own updates, as a provider would send them. */
export function outboxOf({ doc }: Peer): Uint8Array[] {
  const updates: Uint8Array[] = []
  doc.on('update', (update, _origin, _doc, { local }) => local && updates.push(update))
  return updates
}
