// If a listener of a document throws, Yjs skips the listeners after it and never ends the
// transaction, so the document emits nothing again. y-indexeddb throws once its database is closed.

import type { Doc } from 'yjs'

type OnError = (error: unknown) => void

/** For each document, the handlers of the sessions that sync with it. */
const handlersByDoc = new WeakMap<Doc, Set<OnError>>()

/**
 * Keeps a document's listeners from failing each other, until the function that it returns is
 * called. A listener that goes on throwing is reported once, so `onError` may write.
 */
export function guardListeners(doc: Doc, onError: OnError): () => void {
  const handlers = handlersByDoc.get(doc) ?? replaceEmit(doc)
  handlers.add(onError)
  return () => void handlers.delete(onError)
}

function replaceEmit(doc: Doc): Set<OnError> {
  const handlers = new Set<OnError>()
  const failing = new WeakSet<object>()
  const emit = doc.emit.bind(doc)
  doc.emit = (name, args) => {
    if (handlers.size === 0) return emit(name, args)
    // Yjs has no public list of listeners. A copy, since a listener may add another.
    for (const listener of [...(doc._observers.get(name) ?? [])]) {
      try {
        listener(...args)
        failing.delete(listener)
      } catch (error) {
        if (!failing.has(listener)) handlers.forEach((handler) => handler(error))
        failing.add(listener)
      }
    }
  }
  handlersByDoc.set(doc, handlers)
  return handlers
}
