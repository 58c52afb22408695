import type { Key } from '../keys.js'
import { isPaged, unorderedEntries, type Table } from './table.js'
import { isLeaf, trieEntries, type Entry, type KeyNode, type ValueNode } from './trie.js'

/** Gets the two values of a key, `undefined` where it is missing. `true` stops the search. */
type Test = (key: Key, before: unknown, after: unknown) => boolean

/** Tests each key whose value is not identical in both tables, skipping the nodes they share. */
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
  if (before === after && keysBefore === keysAfter) return false
  if (!isLeaf(keysBefore) && !isLeaf(keysAfter)) {
    return keysBefore.some((child, slot) =>
      inNodes(child, before[slot] as ValueNode, keysAfter[slot]!, after[slot] as ValueNode, test),
    )
  }
  if (isLeaf(keysBefore) && keysBefore === keysAfter) {
    const [keys] = keysBefore
    return keys.some((key, at) => before[at] !== after[at] && test(key, before[at], after[at]))
  }
  return inEntries(trieEntries(keysBefore, before), trieEntries(keysAfter, after), test)
}

function inEntries(before: readonly Entry[], after: readonly Entry[], test: Test): boolean {
  const unmatched = new Map<string, unknown>()
  for (const { key, value } of before) unmatched.set(String(key), value)
  for (const { key, value } of after) {
    const held = unmatched.get(String(key))
    unmatched.delete(String(key))
    if (held !== value && test(key, held, value)) return true
  }
  for (const [key, held] of unmatched) if (test(key, held, undefined)) return true
  return false
}
