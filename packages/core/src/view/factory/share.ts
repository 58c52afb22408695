import { keySetOf, tableSize, type PagedTable, type Table } from '../../collections/table.js'
import { someDifference } from '../../collections/tableDiff.js'
import { childrenOf, valueOf, withParts } from '../../collections/tree.js'
import { sameTree } from '../../collections/treeEquality.js'
import { editTrie, EXISTING, toEdit, type Edit, type Trie } from '../../collections/trie.js'

/**
 * Structural sharing: what `table` holds, with the parts of `old` wherever they are equal. So it is
 * `old` itself if all are. It costs the nodes that the two do not share already.
 */
export function share(
  table: Table,
  old: Table | undefined,
  depth: number,
  keepOld: (next: unknown, old: unknown) => unknown,
): Table {
  if (!old || tableSize(old) === 0) return table
  const below = depth - 1
  /** What each of the two tables lacks of the result. */
  const toNew: Edit[] = []
  const toOld: Edit[] = []
  let hasSameKeys = true
  someDifference(old, table, (key, before, after) => {
    hasSameKeys &&= before?.key === after?.key
    if (!before || !after) return
    const held = before.value
    const next = after.value
    const value = keepOld(valueOf(next, below), valueOf(held, below))
    const children = share(childrenOf(next, below), childrenOf(held, below), below, keepOld)
    const isOld = withParts(held, value, children, below) === held
    const node = isOld ? held : withParts(next, value, children, below)
    if (node !== next) toNew.push(toEdit(key, node, EXISTING))
    if (node !== held) toOld.push(toEdit(key, node, EXISTING))
  })

  // Equal keys are shared though values differ, since `selectKeys` goes by their identity.
  const isOldUsed =
    hasSameKeys &&
    (toOld.length === 0 || keySetOf(old) !== keySetOf(table)) &&
    sameTree(old, table, 1, () => true)
  const base = (isOldUsed ? old : table) as PagedTable
  const edits = isOldUsed ? toOld : toNew
  const [, , size, nextOrder] = base
  return edits.length > 0 ? [...editTrie(base as unknown as Trie, edits), size, nextOrder] : base
}
