import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createSyncMiddleware } from 'redux-tally/yjs'
import * as Y from 'yjs'

export const range = (length, make = (index): any => index) =>
  Array.from({ length }, (_, index) => make(index))

interface PeerOptions {
  doc?: Y.Doc
  reducer?: any
  preloadedState?: any
  /** Middleware that comes before sync's. */
  before?: any[]
  enhancers?: any
  /** Whether RTK's development checks run, which is slow. */
  checks?: boolean
  ready?: PromiseLike<unknown>
  /** Another release's, for slices that it made. */
  createSync?: () => any
}

/**
 * A store that syncs its slices with a document. `write` and `read` are for the first slice.
 * `updates` holds what it has published, and `remote` the remote actions that it was given.
 */
export function createPeer(sliceOrSlices, options: PeerOptions = {}) {
  const slices = [sliceOrSlices].flat()
  const { doc = new Y.Doc(), before = [], checks = false, preloadedState, enhancers } = options
  const sync = (options.createSync ?? createSyncMiddleware)()
  const errors: any[] = []
  const remote: any[] = []
  const updates: Uint8Array[] = []
  const noteRemote = () => (next) => (action) => {
    if (action.meta?.remote) remote.push(action)
    return next(action)
  }
  const store: any = configureStore({
    reducer: options.reducer ?? combineSlices(...slices),
    preloadedState,
    middleware: (getDefault) =>
      getDefault(checks ? {} : { immutableCheck: false, serializableCheck: false }).concat(
        ...before,
        noteRemote,
        sync.middleware,
      ),
    ...(enhancers && { enhancers, devTools: false }),
  })
  doc.on('update', (update, _origin, _doc, { local }) => local && updates.push(update))
  const stop = sync.startSyncing(doc, slices, {
    onError: (error) => errors.push(error),
    ...(options.ready && { ready: options.ready }),
  })
  const bind = (functions, call): any =>
    Object.fromEntries(
      Object.entries(functions).map(([name, fn]) => [name, (...args) => call(fn, args)]),
    )
  const read = bind(slices[0].selectors, (select, args) => select(store.getState(), ...args))
  const write = bind(slices[0].actions, (create, args) => store.dispatch(create(...args)))
  return { doc, sync, store, stop, errors, remote, updates, read, write, plain: read.selectPlain }
}

export type Peer = ReturnType<typeof createPeer>

/** Gives `to` all that `from` has. */
export function send(from: { doc: Y.Doc }, to: { doc: Y.Doc }) {
  Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)))
}

export function exchange(...peers: { doc: Y.Doc }[]) {
  for (const from of peers) for (const to of peers) if (from !== to) send(from, to)
}

/** Passes each update on at once, from inside the transaction that made it. */
export function connect(a: { doc: Y.Doc }, b: { doc: Y.Doc }) {
  exchange(a, b)
  a.doc.on('update', (update) => Y.applyUpdate(b.doc, update))
  b.doc.on('update', (update) => Y.applyUpdate(a.doc, update))
}

/** Two peers in step, after `prepare` has written on the first. */
export function createPair(
  slice,
  prepare: (write) => unknown = () => {},
  options: PeerOptions = {},
) {
  const [a, b] = [createPeer(slice, options), createPeer(slice, options)]
  prepare(a.write)
  exchange(a, b)
  return [a, b]
}

/** What both of two peers hold after they write at the same time. Throws if they differ. */
export function race(slice, prepare, onA, onB) {
  const [a, b] = createPair(slice, prepare, { checks: true })
  onA(a.write)
  onB(b.write)
  exchange(a, b)
  const late = createPeer(slice)
  send(a, late)
  for (const peer of [a, b, late]) {
    if (peer.errors.length > 0) throw peer.errors[0]
    if (contents(peer) !== contents(a)) throw new Error(`${contents(a)} is not ${contents(peer)}`)
  }
  return a.plain()
}

/** A slice's keys and values as text, whatever the order and spelling of the keys. */
export function contents({ read }: Pick<Peer, 'read'>) {
  return entriesText(read.selectEntries())
}

export function entriesText(entries) {
  const rows = entries.map(([key, value]) => JSON.stringify([[key].flat().map(String), value]))
  return rows.sort().join('\n')
}

/** A copy of a document, as after a reload. */
export function reloaded(doc: Y.Doc) {
  const copy = new Y.Doc()
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc))
  return copy
}

/** All that a newcomer receives, as text. */
export const bytesOf = ({ doc }: { doc: Y.Doc }) =>
  Buffer.from(Y.encodeStateAsUpdate(doc)).toString('latin1')

export const codesOf = ({ errors }) => errors.map(({ code }) => code)

/** A promise for the `ready` option. Sync has acted on it once `settle()` has been awaited. */
export function createGate() {
  let open, fail
  const ready = new Promise((...ends) => ([open, fail] = ends))
  async function settle(error?) {
    if (error) fail(error)
    else open()
    await ready.catch(() => {})
  }
  return { ready, settle }
}

/** Writes a log by hand, as a peer of any make might. A record that is an array is spelled out. */
export function writeLog(doc: Y.Doc, name, writer, header, records) {
  const page = Y.Array.from(
    records.map((record) => (Array.isArray(record) ? JSON.stringify(record) : record)),
  )
  const log = Y.Array.from<any>([header, page])
  doc.getMap(`redux-tally/${name}`).set(writer, log)
  return { log, page }
}

/** Every writer's records, parsed. */
export function recordsIn(doc: Y.Doc, name) {
  const logs: any[][] = Object.values(doc.getMap(`redux-tally/${name}`).toJSON())
  return logs.flatMap(([, ...pages]) => pages.flat().map((text) => JSON.parse(text)))
}
