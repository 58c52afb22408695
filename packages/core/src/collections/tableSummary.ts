import { isPaged, unorderedEntries, type Table } from './table.js'
import { isLeaf, trieEntries, type Entry, type KeyNode, type ValueNode } from './trie.js'

/**
 * Makes a function that sums up a table from its parts. It remembers the summary of every node,
 * so after a write it redoes only the nodes that the write copied.
 */
export function createSummary<Summary, Context>(
  ofEntries: (entries: Entry[], context: Context) => Summary,
  ofParts: (parts: Summary[]) => Summary,
): (table: Table, context: Context) => Summary {
  const known = new WeakMap<object, Summary>()

  function remember(node: object, summary: Summary): Summary {
    known.set(node, summary)
    return summary
  }

  function ofNode(keys: KeyNode, values: ValueNode, context: Context): Summary {
    const summary = known.get(values)
    if (summary !== undefined) return summary
    if (isLeaf(keys)) return remember(values, ofEntries(trieEntries(keys, values), context))
    const parts = keys.map((child, slot) => ofNode(child, values[slot] as ValueNode, context))
    return remember(values, ofParts(parts))
  }

  return (table, context) =>
    isPaged(table)
      ? ofNode(table[0], table[1], context)
      : (known.get(table) ?? remember(table, ofEntries(unorderedEntries(table), context)))
}
