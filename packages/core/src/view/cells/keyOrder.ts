// A view's keys are in the order of their first rows. Its tables are always paged, since that form
// holds each key's order as a number, so that one key can move and the others stay.

import { SortedList } from '../../collections/sortedList.js'
import { findLabels } from '../../collections/labels.js'
import {
  EMPTY_TABLE,
  isPaged,
  tableSize,
  updateTable,
  type Table,
} from '../../collections/table.js'
import {
  editTrie,
  EMPTY_TRIE,
  EXISTING,
  toEdit,
  type Edit,
  type Entry,
} from '../../collections/trie.js'
import { compareSpots } from '../rows/spot.js'
import { Cell } from './cell.js'

const byFirstWrite = <Stored>(a: Cell<Stored>, b: Cell<Stored>): number =>
  compareSpots(a.first!, b.first!)

/** Puts cells in their parent's order. Gives the others that had to be stamped anew for that. */
export function placeChildren<Stored>(parent: Cell<Stored>, cells: Cell<Stored>[]): Cell<Stored>[] {
  const ordered = (parent.ordered ??= new SortedList<Cell<Stored>>(byFirstWrite, []))
  const restamped: Cell<Stored>[] = []
  for (const cell of cells.sort(byFirstWrite)) {
    ordered.add(cell)
    const index = ordered.indexOf(cell)
    const low = ordered.at(index - 1)?.stamp ?? -Infinity
    const high = ordered.at(index + 1)?.stamp ?? Infinity
    if (cell.stamp !== undefined && low < cell.stamp && cell.stamp < high) continue
    const { start, end, first, step } = findLabels(
      ordered.size,
      index,
      index + 1,
      (at) => ordered.at(at)!.stamp!,
    )
    for (let at = start; at < end; at++) {
      const each = ordered.at(at)!
      each.stamp = first + (at - start) * step
      if (each !== cell) restamped.push(each)
    }
  }
  return restamped
}

/** The table with the cells' entries brought up to date. `level` is their place in a path. */
export function updateEntries<Stored>(
  table: Table,
  cells: readonly Cell<Stored>[],
  level: number,
): Table {
  let size = tableSize(table)
  const edits: Edit[] = []
  for (const cell of cells) {
    const held = cell.entry
    const entry = (cell.entry = toEntry(cell, level))
    if (held && entry && held.key === entry.key && held.order === entry.order) {
      if (held.value !== entry.value) edits.push(toEdit(entry.key, entry.value, EXISTING))
      continue
    }
    if (held) edits.push(toEdit(held.key, undefined, EXISTING))
    if (entry) edits.push(toEdit(entry.key, entry.value, entry.order))
    size += (entry ? 1 : 0) - (held ? 1 : 0)
  }
  if (edits.length === 0) return table
  if (size === 0) return EMPTY_TABLE
  if (
    edits.length <= 2 &&
    edits.every(({ order, value }) => order === EXISTING && value !== undefined)
  ) {
    // An edited row changes two values at most, and no key.
    return edits.reduce((held, { key, value }) => updateTable(held, key, () => value), table)
  }
  const [keys, values] = editTrie(isPaged(table) ? [table[0], table[1]] : EMPTY_TRIE, edits)
  return [keys, values, size, Infinity]
}

function toEntry<Stored>({ first, node, stamp }: Cell<Stored>, level: number): Entry | undefined {
  if (!first) return undefined
  const address = first.address!
  // The order is even, so that it is never the `HELD` of an edit.
  return {
    key: typeof address === 'object' ? address[level]! : address,
    value: node,
    order: stamp! * 2,
  }
}
