// Seeded runs of synced peers. They are judged by what the peers read, never by the bytes that they
// write, so a later release may write a newer format.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import * as Y from 'yjs'
import { createRandom, encode, range } from '../support.js'
import {
  createWriter,
  digestOf,
  folding,
  group,
  mills,
  pick,
  runsOf,
  selectId,
  sortComparer,
  tally,
} from './steps.js'

const fields = (random) => ({ [pick(random, ['a', 'b', 'c'])]: random(9) })

const KINDS = {
  tally: tally({}),
  'tally with decimals and default': tally({ decimals: 2, default: 10 }, mills),
  'tally with min and max': tally({ min: 0, max: 6 }),
  bag: tally({ bag: true }),
  group: group({}),
  'group with selectId and keepEmpty': group({ selectId, keepEmpty: true }),
  'unique group': group({ selectId, unique: true }),
  'sorted group': group({ selectId, sortComparer }),
  // This release could drop the wrong item where a move met an append that it had not seen.
  'group with limit': { ...group({ selectId, limit: 4 }), verbsApart: ['add', 'append'] },
  stats: folding((core) => core.stats()),
  max: folding((core) => core.max()),
  record: folding((core) => core.record(), fields),
}

export const SYNC_RUNS = runsOf(KINDS, (index) => [1, index % 2 ? 2 : 'any'])

export function createPeer({ yjs }, slices, doc = new Y.Doc(), before = []) {
  const sync = yjs.createSyncMiddleware()
  const store = configureStore({
    reducer: combineSlices(...slices),
    middleware: () => [...before, sync.middleware] as any,
  })
  const errors = []
  const stop = sync.startSyncing(doc, slices, { onError: (error) => errors.push(error.code) })
  return { doc, sync, store, errors, stop }
}

export function exchange(...peers) {
  for (const from of peers) {
    for (const to of peers) {
      if (from === to) continue
      Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)))
    }
  }
}

export const save = ({ doc }) => Buffer.from(Y.encodeStateAsUpdate(doc)).toString('base64')

/** One page load, with a slice of its own, on a new document or a saved one. */
export function openPage(library, { name, kind, depth }, clientID, saved?) {
  const random = createRandom(`${name}: page ${clientID}`)
  const { slice, randomAction } = createWriter(library.core, kind, depth, random)
  const doc = Object.assign(new Y.Doc(), { clientID })
  if (saved) Y.applyUpdate(doc, Buffer.from(saved, 'base64'))
  const { store, errors } = createPeer(library, [slice], doc)

  // The order and the spelling of keys are each store's own.
  const entries = () =>
    slice.selectors
      .selectEntries(store.getState())
      .map(([key, value]) => [depth === 1 ? String(key) : key.map(String), value])
      .sort(([a], [b]) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1))
  return {
    doc,
    errors,
    read: () => encode(entries()),
    write(count, verbs?) {
      for (let done = 0; done < count; done++) store.dispatch(randomAction(entries(), 6, verbs))
    },
  }
}

/** Pages take turns, each having heard all that went before. Gives a digest of what all of them read. */
function takeTurns(pages, turns) {
  return digestOf(
    range(turns).map((turn) => {
      pages[turn % pages.length].write(2)
      exchange(...pages)
      return pages.map(({ read, errors }) => [read(), errors])
    }),
  )
}

export function playSync(library, run) {
  return takeTurns(
    [1, 2, 3].map((id) => openPage(library, run, id)),
    18,
  )
}

/** A document whose writers took turns, compacted their logs, and wrote without hearing each other. */
export function writeDocument(library, run): string {
  const { random } = Math
  // The release draws part of a writer's id from it.
  Math.random = () => 0
  const pages = [1, 2, 3].map((id) => openPage(library, run, id))
  Math.random = random
  takeTurns(pages, 6)
  pages[0].write(run.depth === 1 ? 120 : 0)
  for (let round = 0; round < 3; round++) {
    exchange(...pages)
    for (const page of pages) page.write(4, run.kind.verbsApart)
  }
  exchange(...pages)
  return save(pages[0])
}

/** Opens a saved document, writes on, and opens the result. */
export function resumeDocument(library, run, saved) {
  const pages = [4, 5].map((id) => openPage(library, run, id, saved))
  const opened = pages[0].read()
  const written = takeTurns(pages, 6)
  return { opened, written, reopened: digestOf(openPage(library, run, 6, save(pages[0])).read()) }
}
