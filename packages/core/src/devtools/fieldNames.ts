// What becomes of keys when they are the names of an object's fields.

import type { Entry } from '../collections/trie.js'

const MAX_INDEX = 2 ** 32 - 2

/** The DevTools serialiser drops the one name, and its parser takes the other for its own. */
export function isLostInTransit(name: string): boolean {
  return name === '__proto__' || name === '$jsan'
}

/** Whether an object of these entries gives their keys back: in order, and of the same type. */
export function objectKeepsKeys(entries: readonly Entry[]): boolean {
  let previous = 0
  for (const { key } of entries) {
    if (typeof key !== 'string') return false
    // An object lists its array indexes first, ascending, and then the other names as they came.
    const place = isArrayIndex(key) ? Number(key) : Infinity
    if (place < previous) return false
    previous = place
  }
  return true
}

function isArrayIndex(name: string): boolean {
  // The first character clears nearly every name, at a fraction of the pattern's cost.
  return name[0]! <= '9' && /^(0|[1-9]\d*)$/.test(name) && Number(name) <= MAX_INDEX
}
