// A view may be read inside a reducer. A draft changes in place and is then revoked, so the view
// works on a snapshot of it.

import { createNextState, current, isDraft } from '@reduxjs/toolkit'
import {
  isArray,
  isMap,
  isObject,
  isPlainObject,
  isSet,
  MAX_NESTING,
  setOwn,
  shallowCopy,
  type Fields,
} from '../../objects.js'

export function snapshotOf(value: unknown): unknown {
  return isDraft(value) ? current(value) : value
}

/** A slice's reducer has only its own state, so it makes up a root, such as `{ todos: draft }`. */
export function snapshotOfRoot(root: unknown): unknown {
  if (isDraft(root) || !isPlainObject(root) || !Object.values(root).some(isDraft)) {
    return snapshotOf(root)
  }
  return Object.fromEntries(Object.entries(root).map(([name, part]) => [name, snapshotOf(part)]))
}

/**
 * Immer freezes a result only in the outermost producer. With its freezing turned off this is always
 * true, which costs time but is safe.
 */
function mayBeInReducer(): boolean {
  return !Object.isFrozen(createNextState({}, () => {}))
}

/** Gives `value` with a snapshot for each draft in it. Parts that `known` has too are passed over. */
type Snapshotter = (value: unknown, known: unknown) => unknown

/**
 * For one read. A search of every row would take longer than to count them, so there is one only
 * inside a reducer. Unlike a slice's items, rows need not be JSON, and may have cycles.
 */
export function createSnapshotter(): Snapshotter {
  let isSearching: boolean | undefined
  let snapshots: Map<object, unknown> | undefined

  function snapshot(value: unknown, known: unknown, nesting = 0): unknown {
    if (!isObject(value) || value === known) return value
    if (isDraft(value)) return current(value)
    // Immer too takes what is frozen to hold no draft.
    if (nesting > 0 && (nesting > MAX_NESTING || Object.isFrozen(value))) return value
    if (!(isSearching ??= mayBeInReducer())) return value
    if (!(snapshots ??= new Map()).has(value)) {
      snapshots.set(value, value).set(value, search(value, known, nesting + 1))
    }
    return snapshots.get(value)
  }

  function search(value: object, known: unknown, nesting: number): unknown {
    if (isMap(value) || isSet(value)) {
      const items = [...value]
      const found = search(items, undefined, nesting) as [unknown, unknown][]
      return found === items ? value : isMap(value) ? new Map(found) : new Set(found)
    }
    if (!isArray(value) && !isPlainObject(value)) return value
    let result = value
    for (const name of isArray(value) ? value.keys() : Object.keys(value)) {
      const part = (value as Fields)[name]
      const found = snapshot(part, (known as Fields | undefined)?.[name], nesting)
      if (Object.is(found, part)) continue
      if (result === value) result = shallowCopy(value)
      setOwn(result, name, found)
    }
    return result
  }

  return snapshot
}
