// The plain display with nothing extra. It opens as any hand-written object does, as a source,
// so it serves only where reading a source would give the same tree again.

import { keySetOf, tableEntries, tableSize, type Table } from '../collections/table.js'
import { createSummary } from '../collections/tableSummary.js'
import { childrenOf, valueOf } from '../collections/tree.js'
import type { Entry } from '../collections/trie.js'
import { isPersistInfo, looksLikeState } from '../format.js'
import { LIKE_OWN_VALUE, OWN_VALUE } from '../input/nestedSource.js'
import { ANY_DEPTH, type Path } from '../keys.js'
import { MAX_ITEMS } from '../limits.js'
import { cached, isArray, isPlainObject, type Fields } from '../objects.js'
import type { Internals } from '../read/internals.js'
import { mayHoldObject } from '../read/schema.js'
import { createBareValues } from './bareValues.js'
import { isLostInTransit, objectKeepsKeys } from './fieldNames.js'
import { unlessThrown } from './unlessThrown.js'

interface Level {
  readonly fields: Fields
  /** What it adds to the items of a source, which are limited. */
  readonly itemCount: number
}

/** Makes a function that shows a tree, or gives `undefined` if that would lose something. */
export function createBareForm(slice: Internals): (tree: Table) => Fields | undefined {
  const { schema } = slice
  const isAnyDepth = schema.depth === ANY_DEPTH
  const showValue = createBareValues(slice)
  const levels = new WeakMap<object, Level | false>()
  const hasLostKey = createSummary<boolean, void>(
    (entries) => entries.some(({ key }) => typeof key === 'number' || isLostInTransit(key)),
    (parts) => parts.includes(true),
  )
  /** Most writes leave the keys as they are, so those are judged once. */
  const keySets = new WeakMap<object, boolean>()

  function entriesUnlessLossy(table: Table): Entry[] | false {
    const isKept = keySets.get(keySetOf(table))
    if (isKept !== undefined) return isKept && tableEntries(table)
    const entries = !hasLostKey(table) && tableEntries(table)
    const kept = entries && objectKeepsKeys(entries) && entries
    keySets.set(keySetOf(table), kept !== false)
    return kept
  }

  function showLevel(table: Table, path: Path, ownValue?: unknown): Level | false {
    if (isAnyDepth && path.length > 0 && mayHoldObject(schema, path)) return false
    const entries = entriesUnlessLossy(table)
    if (!entries) return false
    const below = schema.depth - path.length - 1
    const fields: Fields = {}
    let itemCount = 0

    function addValue(name: string, stored: unknown): boolean {
      const value = (fields[name] = showValue(stored))
      itemCount += (isArray(value) && value.length) || 1
      const passesForLevel = isAnyDepth && name !== OWN_VALUE && isPlainObject(value)
      return value !== undefined && !passesForLevel
    }

    if (ownValue !== undefined && !addValue(OWN_VALUE, ownValue)) return false
    for (const entry of entries) {
      const key = entry.key as string
      const name = isAnyDepth && LIKE_OWN_VALUE.test(key) ? `$${key}` : key
      const node = entry.value
      const value = valueOf(node, below)
      const children = childrenOf(node, below)
      if (below === 0 || tableSize(children) === 0) {
        if (!addValue(name, value)) return false
        continue
      }
      const child = cached(levels, node as object, () => showLevel(children, [...path, key], value))
      if (!child) return false
      fields[name] = child.fields
      itemCount += child.itemCount + 1
    }
    return itemCount <= MAX_ITEMS && { fields, itemCount }
  }

  return (tree) => {
    // What throws here, such as a user's selectId, would throw on the way back in too.
    const root = cached(levels, tree, () => unlessThrown(() => showLevel(tree, [])) ?? false)
    if (!root || isPersistInfo(root.fields._persist)) return undefined
    return looksLikeState(root.fields) ? undefined : root.fields
  }
}
