import type { Middleware, MiddlewareAPI } from '@reduxjs/toolkit'
import { TallyError, type AnySlice } from 'redux-tally'
import { Doc } from 'yjs'
import { watchForLostWrites } from './store/lostWrites.js'
import { openSession, type Session } from './store/session.js'
import { refuse, toMountedSlice } from './store/syncPorts.js'

/**
 * Options of `startSyncing`.
 *
 * @example
 * const options: SyncOptions = { onError: (error) => console.warn(error) }
 */
export interface SyncOptions {
  /**
   * Gets what is wrong with the document, what a provider throws in a listener of it, and what a
   * subscriber throws at a remote change. By default it is `console.error`. It may dispatch.
   * @example sync.startSyncing(doc, [votes], { onError: reportToServer })
   */
  readonly onError?: ((error: unknown) => void) | undefined
  /**
   * Settles once the document's stored data has loaded. Until then writes show at once and are
   * held; then they are applied, in order, to what the document holds. A rejection goes to `onError`.
   * Make sure that it settles: y-indexeddb's `whenSynced` never does if the database is blocked.
   * @example sync.startSyncing(doc, [votes], { ready: Promise.race([saved.whenSynced, timeout]) })
   */
  readonly ready?: PromiseLike<unknown> | undefined
}

/** A view has nothing to write to, and an accumulator without `merge` cannot join two results. */
type SyncableSlice = AnySlice & { readonly actions: { readonly merge: unknown } }

/**
 * What {@link createSyncMiddleware} returns.
 *
 * @example
 * const join = (sync: SyncMiddlewareInstance, doc: Y.Doc) => sync.startSyncing(doc, [votes])
 */
export interface SyncMiddlewareInstance {
  /**
   * Goes last among the middleware of one store.
   * @example configureStore({ reducer, middleware: (getDefault) => getDefault().concat(sync.middleware) })
   */
  readonly middleware: Middleware
  /**
   * Replaces the slices' states with what the document holds under their names, and from then on
   * keeps the two alike.
   *
   * @returns A function that stops, and leaves the states as they are. It publishes held writes first.
   * @example const stop = sync.startSyncing(doc, [votes, notes])
   */
  readonly startSyncing: (
    doc: Doc,
    slices: readonly SyncableSlice[],
    options?: SyncOptions,
  ) => () => void
}

/**
 * Shares slices between tabs and devices through a Yjs document. Make one for each store.
 *
 * @example
 * const sync = createSyncMiddleware()
 * const store = configureStore({
 *   reducer: combineSlices(votes),
 *   middleware: (getDefault) => getDefault().concat(sync.middleware),
 * })
 * const stop = sync.startSyncing(new Y.Doc(), [votes])
 */
export function createSyncMiddleware(): SyncMiddlewareInstance {
  const sessions = new Set<Session>()
  const lostWrites = watchForLostWrites()
  let store: MiddlewareAPI | undefined

  const syncedNames = (): string[] => [...sessions].flatMap((session) => session.names)

  const middleware: Middleware = (api) => {
    if (store) {
      throw new TallyError(
        'INVALID_OPTION',
        'createSyncMiddleware: this middleware is in a store already. Make one for each store.',
      )
    }
    store = api
    return (next) => (action) => {
      let run = (): unknown => next(action)
      for (const session of sessions) run = session.dispatch.bind(null, action, run)
      lostWrites?.note(action, syncedNames())
      return run()
    }
  }

  function startSyncing(
    doc: Doc,
    slices: readonly AnySlice[],
    options: SyncOptions = {},
  ): () => void {
    if (!store) refuse("add sync.middleware to the store's middleware first.", 'NOT_MOUNTED')
    checkArguments(doc, slices, options)
    const mounted = slices.map(toMountedSlice)
    const names = syncedNames()
    for (const { port, selectSlice } of mounted) {
      const { name } = port.options
      if (names.includes(name)) refuse(`a slice called ${name} is synced already. Stop that first.`)
      names.push(name)
      selectSlice(store.getState())
    }
    lostWrites?.warn(slices, store.getState())
    const session = openSession(store, doc, mounted, options, () => sessions.delete(session))
    sessions.add(session)
    session.start()
    return session.stop
  }

  return { middleware, startSyncing }
}

function checkArguments(doc: unknown, slices: unknown, options: unknown): void {
  if (!(doc instanceof Doc)) {
    refuse('doc must be a Y.Doc. If it is one, two copies of Yjs are loaded. Keep only one.')
  }
  if (!Array.isArray(slices)) refuse('slices must be an array, even of one slice.')
  const { onError = refuse, ready, ...others } = Object(options) as SyncOptions
  if (typeof options !== 'object' || typeof onError !== 'function' || Object.keys(others).length) {
    refuse('options must be an object with only ready and onError, a function.')
  }
  if (ready !== undefined && typeof ready?.then !== 'function') refuse('ready must be a promise.')
}
