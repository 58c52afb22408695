import { combineSlices, configureStore, createSlice } from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createOptimisticSlice,
  createTallySlice,
  createTallyView,
  stats,
} from 'redux-tally'
import * as lite from 'redux-tally/lite'
import {
  createSyncMiddleware,
  type SyncMiddlewareInstance,
  type SyncOptions,
} from 'redux-tally/yjs'
import { expectTypeOf, test } from 'vitest'
import * as Y from 'yjs'

const votes = createTallySlice.withTypes<{ key: 'cats' | 'dogs' }>()({ name: 'votes' })
const notes = createGroupSlice.withTypes<{ item: { id: number } }>()({
  name: 'notes',
  depth: 2,
  selectId: (note) => note.id,
  sortComparer: (a, b) => a.id - b.id,
})
const delays = createAccumulatorSlice({ name: 'delays', accumulator: stats(), depth: 'any' })
const sync = createSyncMiddleware()
const doc = new Y.Doc()

test("the middleware leaves the store's types as they are", () => {
  const reducer = combineSlices(votes, notes)
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault().concat(sync.middleware),
  })
  expectTypeOf(sync).toEqualTypeOf<SyncMiddlewareInstance>()
  expectTypeOf(store.getState()).toEqualTypeOf<ReturnType<typeof reducer>>()
  expectTypeOf(store.dispatch(() => 5)).toEqualTypeOf<number>()
})

test('any slices that can merge may be synced together', () => {
  const add = (held: string, more: string): string => held + more
  const text = createAccumulatorSlice({
    name: 'text',
    accumulator: { initial: () => '', add, merge: add },
  })
  expectTypeOf(sync.startSyncing(doc, [votes, notes, delays, text])).toEqualTypeOf<() => void>()
  sync.startSyncing(doc, [votes] as const, {
    onError: (error) => expectTypeOf(error).toBeUnknown(),
  })
  sync.startSyncing(doc, [votes], { ready: Promise.resolve(doc) })
  expectTypeOf({ onError: undefined, ready: undefined }).toExtend<SyncOptions>()
})

test('misuse does not compile', () => {
  const add = (held: number, more: number): number => held + more
  const noMerge = createAccumulatorSlice({ name: 'n', accumulator: { initial: () => 0, add } })
  // @ts-expect-error: it cannot merge
  sync.startSyncing(doc, [noMerge])
  // @ts-expect-error: not one of this library's slices
  sync.startSyncing(doc, [createSlice({ name: 'n', initialState: 0, reducers: { merge() {} } })])
  const view = createTallyView({ name: 'view', from: votes, by: (_count, key) => key })
  // @ts-expect-error: a view stores nothing
  sync.startSyncing(doc, [view])
  // @ts-expect-error: a lite tally cannot be synced
  sync.startSyncing(doc, [lite.createTallySlice({ name: 'lite' })])
  // @ts-expect-error: nor can a lite group
  sync.startSyncing(doc, [lite.createGroupSlice({ name: 'lite' })])
  const shown = createOptimisticSlice({ name: 'shown', over: votes })
  // @ts-expect-error: pending writes belong to one page
  sync.startSyncing(doc, [shown])
  // @ts-expect-error: not a promise
  sync.startSyncing(doc, [votes], { ready: true })
  // @ts-expect-error: not an array
  sync.startSyncing(doc, votes)
  // @ts-expect-error: not a document
  sync.startSyncing(doc.getMap(), [votes])
  // @ts-expect-error: no such option
  sync.startSyncing(doc, [votes], { room: 'a' })
})
