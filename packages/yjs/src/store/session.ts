// One call of `startSyncing`: a writer's id, and the order in which its slices hear and tell.

import type { MiddlewareAPI } from '@reduxjs/toolkit'
import type { Doc, Transaction } from 'yjs'
import type { SliceInternals } from './internals.js'
import { createLink } from './link.js'
import { shareSlice } from './sharedSlice.js'

declare const console: { error(...data: unknown[]): void }

export interface Session {
  readonly names: readonly string[]
  start(): void
  /** Wraps the rest of a dispatch, so that the writes that it makes are published. */
  around(action: unknown, run: () => unknown): () => unknown
  stop(): void
}

/** Yjs's random id for the document, and more, since a document may outlive many sessions. */
function createWriterId(doc: Doc): string {
  return doc.clientID.toString(36) + Math.random().toString(36).slice(2, 8)
}

export function openSession(
  store: MiddlewareAPI,
  doc: Doc,
  slices: readonly SliceInternals[],
  onError: ((error: unknown) => void) | undefined,
  onStop: () => void,
): Session {
  const writer = createWriterId(doc)
  const origin = { writer }
  /** Held back until the store and the document agree again, since `onError` may dispatch. */
  let errors: unknown[] = []
  let links = slices.map((slice) =>
    createLink(
      store,
      slice,
      shareSlice(doc, slice, writer, (error) => errors.push(error)),
    ),
  )

  function publish(hasThrown = false): void {
    for (const link of links) link.settle(hasThrown)
    const due = links.filter(({ shared }) => shared.hasUnsent())
    if (due.length > 0) doc.transact(() => due.forEach(({ shared }) => shared.send()), origin)
  }

  function deliver(mayRestore: boolean): void {
    for (const link of links) {
      try {
        link.deliver(mayRestore)
      } catch (error) {
        errors.push(error)
      }
    }
    const due = errors
    errors = []
    for (const error of due) {
      try {
        ;(onError ?? console.error)(error)
      } catch (failure) {
        console.error(failure)
      }
    }
  }

  function receive(transaction: Transaction): void {
    if (transaction.origin === origin) return
    const changed = links.filter(({ shared }) => shared.isChangedBy(transaction))
    if (changed.length === 0) return
    // A write that is still on its way out was made before these changes were seen.
    publish()
    for (const link of changed) link.read(transaction)
    deliver(true)
  }

  function dispatch(action: unknown, run: () => unknown): unknown {
    if (!links.some((link) => link.hasSent(action))) {
      // A subscriber may dispatch before the dispatch that woke it has returned.
      publish()
      deliver(true)
    }
    const stops = links.map((link) => link.listen())
    let hasThrown = true
    try {
      const result = run()
      hasThrown = false
      return result
    } finally {
      for (const stopListening of stops.reverse()) stopListening()
      publish(hasThrown)
      deliver(false)
    }
  }

  function stop(): void {
    publish()
    for (const link of links) link.stop()
    links = []
    doc.off('afterTransaction', receive)
    doc.off('destroy', stop)
    onStop()
  }

  return {
    names: slices.map(({ name }) => name),
    start() {
      doc.on('afterTransaction', receive)
      doc.on('destroy', stop)
      for (const link of links) link.read()
      deliver(true)
    },
    around: (action, run) => () => dispatch(action, run),
    stop,
  }
}
