import { EMPTY_TABLE, tableEntries, tableSize, type Table } from '../../collections/table.js'
import { someDifference } from '../../collections/tableDiff.js'
import { childrenOf, valueOf, type Tree } from '../../collections/tree.js'
import type { Entry } from '../../collections/trie.js'
import type { Address, Path } from '../../keys.js'
import { cached, identity } from '../../objects.js'
import { diffRows } from './rowDiff.js'
import {
  changeLimit,
  positionAt,
  type Move,
  type Position,
  type Reorder,
  type RowChanges,
  type Rows,
  type RowSource,
} from './rowSource.js'
import type { Upstream } from './upstream.js'

/** The position of a node's own value, which comes before its children. */
const OWN_VALUE = -Infinity

/** Each change of a `with` value goes through the same rows again, often in several views. */
const listed = new WeakMap<Tree, Rows>()

/**
 * The rows of a slice or another view: its values, or the items of its groups. A row's position is
 * the `order` of each key on the way to it. Finding what changed skips the nodes that are shared.
 */
export function treeSource(
  { selectTree, depth, holdsGroups, read }: Upstream,
  hasInputs: boolean,
): RowSource<Tree> {
  const isFlat = depth === 1 && !holdsGroups

  function diffTrees(oldTree: Tree, newTree: Tree, limit: number): RowChanges | undefined {
    const reorders: Reorder[] = []
    const values: unknown[] = []
    const ids: Address[] = []
    const positions: Position[] = []

    function add(value: unknown, id: Address, position: Position): void {
      values.push(value)
      ids.push(id)
      positions.push(position)
    }

    function diffValue(before: unknown, after: unknown, id: Address, position: Position): void {
      if (before === after) return
      if (!holdsGroups) return add(after, id, position)
      const prefix = position as readonly number[]
      const items = read(after) as unknown[]
      if (!before) return items.forEach((item, index) => add(item, id, positionAt(prefix, index)))
      const diff = diffRows({ values: read(before) as unknown[] }, { values: items }, Infinity)!
      reorders.push({ ...diff, prefix })
      for (const index of diff.added) add(items[index], id, positionAt(prefix, index))
    }

    function diffTable(before: Table, after: Table, path: Path, prefix?: readonly number[]): void {
      const below = depth - path.length - 1
      const removed: number[] = []
      const moved: Move[] = []
      reorders.push({ prefix, removed, moved })

      function diffEntry(_: unknown, old: Entry | undefined, entry: Entry | undefined): boolean {
        // `by` is told the key, so in another spelling it is another row.
        const held = old?.key === entry?.key ? old : void (old && removed.push(old.order))
        if (!entry) return false
        if (held && held.order !== entry.order) moved.push({ from: held.order, to: entry.order })
        const id = depth === 1 ? entry.key : Object.freeze(path.concat(entry.key))
        const position = positionAt(prefix, entry.order)
        if (below === 0) diffValue(held?.value, entry.value, id, position)
        else diffNode(held?.value, entry.value, id as Path, position as readonly number[])
        return values.length > limit
      }

      if (tableSize(before) > 0) someDifference(before, after, diffEntry)
      else tableEntries(after).some((entry) => diffEntry(entry.key, undefined, entry))
    }

    function diffNode(
      before: unknown,
      after: unknown,
      path: Path,
      prefix: readonly number[],
    ): void {
      const below = depth - path.length
      const held = valueOf(before, below)
      const value = valueOf(after, below)
      if (value !== undefined) diffValue(held, value, path, positionAt(prefix, OWN_VALUE))
      else if (held !== undefined) reorders.push({ prefix, removed: [OWN_VALUE], moved: [] })
      diffTable(childrenOf(before, below), childrenOf(after, below), path, prefix)
    }

    diffTable(oldTree, newTree, [], isFlat ? undefined : [])
    return values.length > limit ? undefined : { reorders, added: { values, ids, positions } }
  }

  const list = (tree: Tree): Rows => diffTrees(EMPTY_TABLE, tree, Infinity)!.added

  return {
    select: selectTree,
    snapshot(tree, previous) {
      // Old states may live on, as in an undo history, and their lists should not.
      if (previous) listed.delete(previous)
      return tree as Tree
    },
    // Positions with levels are changed in place, so those cannot be shared.
    list: hasInputs && isFlat ? (tree) => cached(listed, tree, () => list(tree)) : list,
    diff: (before, after, count) =>
      diffTrees(before, after, changeLimit(Math.max(count, tableSize(after)))),
    read: holdsGroups ? identity : read,
  }
}
