// The fast path of `incrementMany`, for bare keys without amounts. Counting first, in a loop that
// does nothing else, is several times as fast as a write for each row.

import { changeTable, toChange } from '../../collections/table.js'
import { valueAt, type Tree } from '../../collections/tree.js'
import type { Edit } from '../../collections/trie.js'
import { checkKey, isKey, type Key } from '../../keys.js'
import { checkItemCount } from '../../limits.js'
import { isArray } from '../../objects.js'
import type { TallyRules } from '../writes/rules.js'
import type { Step } from '../writes/steps.js'

export function isKeyArray(items: unknown): items is readonly Key[] {
  if (!isArray(items)) return false
  checkItemCount(items.length)
  for (let index = 0; index < items.length; index++) if (!isKey(items[index])) return false
  return true
}

/** Gives `undefined` where it takes a write for each row to get the result, or the error, right. */
export function addCounted(
  { depth, constrain }: TallyRules,
  tree: Tree<number>,
  keys: readonly unknown[],
  increment: Step<number, number>,
): Tree<number> | undefined {
  if (depth !== 1) return undefined
  const counts = countEach(keys)
  const changes: Edit[] = []
  try {
    for (const [given, count] of counts) {
      const key = checkKey(given)
      const held = valueAt(tree, depth, key)
      const hasTwoSpellings = typeof key === 'number' && counts.has(String(key))
      // Counts only rise here, so once the first step is within bounds, only the last can be out.
      const first = increment(held, 1, key)!
      if (hasTwoSpellings || constrain(first) !== first) return undefined
      const value = constrain(increment(held, count, key)!)
      if (value !== held) changes.push(toChange(key, held, value))
    }
  } catch {
    return undefined
  }
  return changeTable(tree, changes)
}

function countEach(keys: readonly unknown[]): Map<unknown, number> {
  checkItemCount(keys.length)
  const counts = new Map<unknown, number>()
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]
    counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return counts
}
