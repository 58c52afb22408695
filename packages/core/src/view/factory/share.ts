import { keySetOf, tableSize, type PagedTable, type Table } from '../../collections/table.js'
import { someDifference } from '../../collections/tableDiff.js'
import { childrenOf, valueOf, withParts } from '../../collections/tree.js'
import { sameTree } from '../../collections/treeEquality.js'
import { editTrie, EXISTING, toEdit, type Entry, type Trie } from '../../collections/trie.js'

type KeepOld = (next: unknown, old: unknown) => unknown

/**
 * Structural sharing: what `table` holds, with the parts of `old` wherever they are equal. So it is
 * `old` itself if all are. It costs the nodes that the two do not share already.
 */
export function share(
  table: Table,
  old: Table | undefined,
  depth: number,
  keepOld: KeepOld,
): Table {
  if (!old || tableSize(table) === 0 || tableSize(old) === 0) return table
  const below = depth - 1
  const changes: [before: Entry, after: Entry, node: unknown][] = []
  let hasSameKeys = true
  let hasSameOrders = true
  someDifference(old, table, (_, before, after) => {
    hasSameKeys &&= before?.key === after?.key
    if (!before || !after) return
    hasSameOrders &&= before.order === after.order
    changes.push([before, after, shareNode(after.value, before.value, below, keepOld)])
  })

  // The old keys are worth keeping too: `selectKeys` and the rankings know them by identity.
  const staysWhole = changes.every(([before, , node]) => node === before.value)
  const startsFromOld =
    hasSameKeys &&
    (staysWhole || keySetOf(table) !== keySetOf(old)) &&
    (hasSameOrders || sameTree(old, table, 1, () => true))
  const edits = changes
    .filter(([before, after, node]) => node !== (startsFromOld ? before : after).value)
    .map(([{ key }, , node]) => toEdit(key, node, EXISTING))
  const base = (startsFromOld ? old : table) as PagedTable
  return edits.length > 0 ? [...editTrie(base as unknown as Trie, edits), base[2], base[3]] : base
}

function shareNode(node: unknown, old: unknown, below: number, keepOld: KeepOld): unknown {
  if (node === old) return old
  const held = valueOf(old, below)
  const value = keepOld(valueOf(node, below), held)
  if (below === 0) return value
  const children = share(childrenOf(node, below), childrenOf(old, below), below, keepOld)
  const isOld = value === held && children === childrenOf(old, below)
  return isOld ? old : withParts(node, value, children, below)
}
