import { isPaged, keySetOf, unorderedEntries, type Table } from './table.js'
import { someDifference } from './tableDiff.js'
import { isLeaf, type Entry, type KeyNode } from './trie.js'

interface EntryChange {
  readonly before: Entry | undefined
  readonly after: Entry | undefined
}

interface Indexed<Index> {
  /** `undefined` while the index is being changed, so that a failure cannot leave it half right. */
  table: Table | undefined
  index: Index
}

/**
 * Makes a function that gives a mutable index of a table, at the cost of the writes since it was
 * last asked. An index is good until the next call.
 *
 * It is found through the key nodes that a table shares with its earlier self. So each store and
 * each prefix has its own, and it goes when the last of those nodes does.
 */
export function createTableIndex<Index>(
  build: (entries: Entry[], below: number) => Index,
  update: (index: Index, changes: readonly EntryChange[], below: number) => void,
): (table: Table, below: number) => Index {
  const byNode = new WeakMap<object, Indexed<Index>>()

  /** Gathers the nodes that are new, and gives the index of one that is not. */
  function search(node: KeyNode, fresh: object[]): Indexed<Index> | undefined {
    let found = byNode.get(node)
    // All tables share one empty leaf.
    if (found || (isLeaf(node) && node[0].length === 0)) return found
    fresh.push(node)
    if (!isLeaf(node)) for (const child of node) found = search(child, fresh) ?? found
    return found
  }

  return (table, below) => {
    const fresh: object[] = []
    let indexed = isPaged(table) ? search(table[0], fresh) : byNode.get(keySetOf(table))
    const seen = indexed?.table
    if (!indexed || !seen) {
      const index = build(unorderedEntries(table), below)
      indexed = Object.assign(indexed ?? {}, { table, index })
    } else if (seen !== table) {
      const changes: EntryChange[] = []
      someDifference(seen, table, (_, before, after) => void changes.push({ before, after }))
      indexed.table = undefined
      update(indexed.index, changes, below)
      indexed.table = table
    }
    for (const node of isPaged(table) ? fresh : [keySetOf(table)]) byNode.set(node, indexed)
    return indexed.index
  }
}
