import type { Key } from '../keys.js'
import { isPaged, unorderedEntries, type Table } from './table.js'
import {
  isLeaf,
  leafEntry,
  trieEntries,
  type Entry,
  type KeyLeaf,
  type KeyNode,
  type ValueNode,
} from './trie.js'

/** Gets a key's two entries, `undefined` where it is missing. `true` stops the search. */
type Test = (key: Key, before: Entry | undefined, after: Entry | undefined) => boolean | void

/**
 * Tests each key whose value, order or spelling is not identical in both tables, skipping the
 * nodes they share.
 */
export function someDifference(before: Table, after: Table, test: Test): boolean {
  if (before === after) return false
  if (isPaged(before) && isPaged(after)) {
    return inNodes(before[0], before[1], after[0], after[1], test)
  }
  return inEntries(unorderedEntries(before), unorderedEntries(after), test)
}

function inNodes(
  keysBefore: KeyNode,
  before: ValueNode,
  keysAfter: KeyNode,
  after: ValueNode,
  test: Test,
): boolean {
  const hasSameKeys = keysBefore === keysAfter
  const areBranches = !isLeaf(keysBefore) && !isLeaf(keysAfter)
  if (!areBranches && !hasSameKeys) {
    return inEntries(trieEntries(keysBefore, before), trieEntries(keysAfter, after), test)
  }
  for (let at = 0; at < before.length; at++) {
    if (before[at] === after[at] && (hasSameKeys || keysBefore[at] === keysAfter[at])) continue
    if (areBranches) {
      if (
        inNodes(
          keysBefore[at]!,
          before[at] as ValueNode,
          keysAfter[at]!,
          after[at] as ValueNode,
          test,
        )
      ) {
        return true
      }
    } else {
      const entry = leafEntry(keysBefore as KeyLeaf, before, at)
      if (test(entry.key, entry, leafEntry(keysAfter as KeyLeaf, after, at))) return true
    }
  }
  return false
}

function inEntries(before: readonly Entry[], after: readonly Entry[], test: Test): boolean {
  const differs = (held: Entry | undefined, entry: Entry): boolean | void =>
    (held?.value !== entry.value || held?.order !== entry.order || held.key !== entry.key) &&
    test(entry.key, held, entry)

  // Most keys are where they were, and need no lookup.
  let at = 0
  for (; at < after.length && before[at]?.key === after[at]!.key; at++) {
    if (differs(before[at], after[at]!)) return true
  }
  const unmatched = new Map(before.slice(at).map((entry) => [String(entry.key), entry]))
  for (const entry of after.slice(at)) {
    const held = unmatched.get(String(entry.key))
    unmatched.delete(String(entry.key))
    if (differs(held, entry)) return true
  }
  for (const held of unmatched.values()) if (test(held.key, held, undefined)) return true
  return false
}
