// One call of `startSyncing`: the order in which its slices hear and tell.

import type { MiddlewareAPI } from '@reduxjs/toolkit'
import type { Doc, Transaction } from 'yjs'
import { createErrorQueue } from './errorQueue.js'
import { guardListeners } from './guardListeners.js'
import { shareSlice } from './sharedSlice.js'
import { createStoreLink } from './storeLink.js'
import type { MountedSlice } from './syncPorts.js'

export interface SessionOptions {
  readonly onError?: ((error: unknown) => void) | undefined
  readonly ready?: PromiseLike<unknown> | undefined
}

export interface Session {
  readonly names: readonly string[]
  start(): void
  /** Runs the rest of a dispatch, so that the writes that it makes are published. */
  dispatch(action: unknown, run: () => unknown): unknown
  stop(): void
}

export function openSession(
  store: MiddlewareAPI,
  doc: Doc,
  slices: readonly MountedSlice[],
  { onError, ready }: SessionOptions,
  onStop: () => void,
): Session {
  const origin = {}
  const errors = createErrorQueue(onError)
  let isReady = !ready
  let links = slices.map((slice) => {
    const report = errors.report.bind(null, slice.port.options.name)
    return createStoreLink(
      store,
      slice,
      shareSlice(doc, slice.port, () => isReady, report),
    )
  })
  const stopGuarding = guardListeners(doc, (error) => {
    errors.add(error)
    // No dispatch need follow, and `onError` must not run in the middle of one.
    void Promise.resolve().then(errors.flush)
  })

  function settle(hasThrown?: boolean): void {
    for (const link of links) link.settle(hasThrown)
  }

  /**
   * Inside the app's own transaction it waits for the end of that, unless it must send now. An
   * `UndoManager` could otherwise take back the log itself, with all that is added to it later.
   */
  function send(isLastChance?: boolean): void {
    const due = links.filter(({ shared }) => shared.hasUnsent())
    if (due.length === 0) return
    doc.transact((transaction) => {
      if (transaction.origin === origin || isLastChance) due.forEach(({ shared }) => shared.send())
    }, origin)
  }

  function publish(hasThrown?: boolean): void {
    settle(hasThrown)
    send()
  }

  function deliver(mayRestore: boolean): void {
    for (const link of links) {
      try {
        link.deliver(mayRestore)
      } catch (error) {
        errors.add(error)
      }
    }
    errors.flush()
  }

  function receive(transaction: Transaction): void {
    if (transaction.origin === origin) return
    const changed = links.filter(({ shared }) => shared.isChangedBy(transaction))
    if (changed.length === 0) return send()
    // A write that is still on its way out was made before these changes were seen.
    publish()
    for (const { shared } of changed) shared.read(transaction)
    send()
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

  function release(isLastChance?: boolean): void {
    settle()
    isReady = true
    for (const { shared } of links) shared.release()
    send(isLastChance)
  }

  function stop(): void {
    release(true)
    for (const link of links) link.stop()
    links = []
    doc.off('afterTransaction', receive)
    doc.off('destroy', stop)
    stopGuarding()
    onStop()
    errors.flush()
  }

  function onReady(): void {
    release()
    deliver(true)
  }

  return {
    names: slices.map(({ port }) => port.options.name),
    start() {
      doc.on('afterTransaction', receive)
      doc.on('destroy', stop)
      for (const { shared } of links) shared.read()
      deliver(true)
      if (!ready) return
      Promise.resolve(ready).then(onReady, (error: unknown) => {
        errors.add(error)
        onReady()
      })
    },
    dispatch,
    stop,
  }
}
