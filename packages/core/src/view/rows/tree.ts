import { sliceList, type List } from '../../collections/pagedList.js'
import {
  EMPTY_TABLE,
  getValue,
  isPaged,
  keySetOf,
  tableEntries,
  tableSize,
  unorderedEntries,
  type Table,
} from '../../collections/table.js'
import { someDifference } from '../../collections/tableDiff.js'
import { childrenOf, valueOf, type Tree } from '../../collections/tree.js'
import type { Entry } from '../../collections/trie.js'
import type { Address, Key, Path } from '../../keys.js'
import { cached } from '../../objects.js'
import type { Schema } from '../../read/schema.js'
import { align } from './align.js'
import type { Follower } from './collection.js'
import { Spot, type Changes } from './spot.js'

type Spots = Map<string | undefined, Spot>

/** Finite, since indexes are compared by subtraction, and a spot must equal itself. */
const BEFORE_ALL = -Number.MAX_VALUE

/**
 * Follows a slice or another view, through the nodes that differ between two of its trees. The rows
 * are its values, or with `holdsGroups` the items in those.
 */
export function followTree(
  root: Spot,
  changes: Changes,
  { kind, depth }: Schema,
  holdsGroups: boolean,
): Follower<Tree> {
  const spotsBelow = (spot: Spot): Spots => (spot.below ??= new Map()) as Spots

  function drop(spots: Spots, name: string | undefined): void {
    const spot = spots.get(name)
    if (spot) changes.remove(spot)
    spots.delete(name)
  }

  function followValue(spot: Spot, after: unknown, address: Address): void {
    if (!holdsGroups) return changes.setRow(spot, kind.read(after), address)
    const before = ((spot.below ?? []) as Spot[]).map((item) => item.row)
    const items = sliceList(after as List)
    align(spot, before, items, changes, (item, index) =>
      changes.setRow(item, items[index], address),
    )
  }

  function followNode(spot: Spot, before: unknown, after: unknown, prefix: Path, key: Key): void {
    if (before === after) return
    if (depth === 1) return followValue(spot, after, key)
    const path = Object.freeze([...prefix, key])
    const below = depth - path.length
    if (below === 0) return followValue(spot, after, path)

    // A node's own value comes before its children, and has no name among them.
    const value = valueOf(after, below)
    if (value === undefined) {
      drop(spotsBelow(spot), undefined)
    } else if (value !== valueOf(before, below)) {
      followValue(
        cached(spotsBelow(spot), undefined, () => new Spot(spot, BEFORE_ALL)),
        value,
        path,
      )
    }
    followTable(spot, childrenOf(before, below), childrenOf(after, below), path)
  }

  /** A readable table numbers its keys anew when one goes. That alone moves no row. */
  function renumber(spots: Spots, before: Table, after: Table): void {
    for (const { key } of unorderedEntries(before)) {
      if (getValue(after, key) === undefined) drop(spots, String(key))
    }
    const kept = tableEntries(after).flatMap(({ key, order }) => {
      const spot = spots.get(String(key))
      return spot ? [{ spot, order }] : []
    })
    const areInOrder = kept.every(
      ({ spot }, at) => at === 0 || kept[at - 1]!.spot.index < spot.index,
    )
    if (areInOrder) for (const { spot, order } of kept) spot.index = order
  }

  function followTable(parent: Spot, before: Table, after: Table, prefix: Path): void {
    if (before === after) return
    const spots = spotsBelow(parent)

    function followEntry(key: Key, held: Entry | undefined, entry: Entry | undefined): void {
      const name = String(key)
      // `by` is told the key, so in another spelling it is another row.
      const isSame = held && held.key === entry?.key
      if (held && !isSame) drop(spots, name)
      if (!entry) return
      let spot = isSame && spots.get(name)
      if (!spot) {
        spots.set(name, (spot = new Spot(parent, entry.order)))
      } else if (spot.index !== entry.order) {
        changes.remove(spot)
        spot.index = entry.order
        changes.add(spot)
      }
      followNode(spot, isSame ? held.value : undefined, entry.value, prefix, key)
    }

    if (tableSize(before) === 0) {
      changes.expect(tableSize(after))
      for (const entry of tableEntries(after)) followEntry(entry.key, undefined, entry)
      return
    }
    const mayBeRenumbered =
      !(isPaged(before) && isPaged(after)) && keySetOf(before) !== keySetOf(after)
    if (mayBeRenumbered) renumber(spots, before, after)
    someDifference(before, after, followEntry)
  }

  let seen = EMPTY_TABLE
  return (tree) => {
    followTable(root, seen, tree, [])
    seen = tree
  }
}
