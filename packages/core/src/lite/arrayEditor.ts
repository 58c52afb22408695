// An action copies a group at its first edit, and makes the others in that copy. Otherwise an
// `upsert` or a batch of many items would copy and search the group once for each of them.

import type { Items, ListOperations } from '../accumulators/groupKind.js'
import { bisect } from '../collections/bisect.js'
import { isObject } from '../objects.js'
import { createArrayIndex, type ArrayIndex } from './arrayIndex.js'

/** An index costs about as much as this many scans, and a group this short needs none. */
const SCANS_BEFORE_INDEX = 32
/** More would not be safe to pass as arguments. */
const MAX_SPLICED = 1000

interface ArrayEditor {
  readonly createOperations: (idOf: (item: unknown) => unknown) => ListOperations
  /** Freezes an array, so that its next edit copies it. */
  readonly release: (items: Items) => Items
  readonly endAction: () => void
}

export function createArrayEditor(): ArrayEditor {
  /** The running action's own copies. */
  const copies = new Set<Items>()
  /** An array's index, or until it has one, how often it was scanned. */
  const indexes = new WeakMap<Items, ArrayIndex | number>()

  function release(items: Items): Items {
    copies.delete(items)
    return Object.freeze(items)
  }

  function splice(held: Items, start: number, count: number, items: Items): Items {
    if (copies.has(held)) {
      // The verbs tell by a new array that they have emptied a group.
      if (count < held.length && items.length <= MAX_SPLICED) {
        const index = indexes.get(held)
        if (isObject(index)) index.splice(start, count, items)
        ;(held as unknown[]).splice(start, count, ...items)
        return held
      }
      release(held)
    }
    // V8 slices a frozen array many times as slowly as it spreads one.
    const all = [...held]
    const copy = all.slice(0, start).concat(items, all.slice(start + count))
    copies.add(copy)
    return copy
  }

  function createOperations(idOf: (item: unknown) => unknown): ListOperations {
    function indexOf(held: Items, id: unknown): number {
      let index = indexes.get(held) ?? 0
      if (!isObject(index) && held.length > SCANS_BEFORE_INDEX) {
        index = index < SCANS_BEFORE_INDEX ? index + 1 : createArrayIndex(held, idOf)
        indexes.set(held, index)
      }
      return isObject(index) ? index.indexOf(id) : held.findIndex((item) => idOf(item) === id)
    }
    return {
      has: (held: Items, id) => indexOf(held, id) >= 0,
      indexOf,
      countBefore: bisect,
      itemAt: (held: Items, index) => held[index],
      slice: (held: Items, start, end) => held.slice(start, end),
      splice,
      toList: release,
    }
  }

  return { createOperations, release, endAction: () => copies.forEach(release) }
}
