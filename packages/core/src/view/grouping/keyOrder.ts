// A view's tables are always paged. That form holds each key's order as a number, so one key can
// move while the others stay: it takes a number between its neighbours'. When a gap has been halved
// too often, about 50 times, the table is numbered anew.

import { SortedList } from '../../collections/sortedList.js'
import {
  EMPTY_TABLE,
  getEntry,
  getValue,
  tableEntries,
  tableSize,
  updateTable,
  type Table,
} from '../../collections/table.js'
import {
  editTrie,
  EMPTY_TRIE,
  EXISTING,
  toEdit,
  type Entry,
  type Trie,
} from '../../collections/trie.js'
import type { Bucket } from './buckets.js'

export type CompareBuckets = (a: Bucket, b: Bucket) => number

/** Takes a bucket out of its parent's orders, until `writeTable` puts it back. */
export function unplace(bucket: Bucket): void {
  const parent = bucket.parent!
  if (bucket.first === undefined) return
  for (const list of parent.orders ?? []) {
    // A `sortKeys` that contradicts itself loses keys. They are then all sorted anew.
    if (list.at(list.indexOf(bucket)) === bucket) list.delete(bucket)
    else parent.orders = undefined
  }
  bucket.first = undefined
}

/** The table with the values of the parent's changed children, and `unplaced` in their places. */
export function writeTable(
  parent: Bucket,
  table: Table,
  unplaced: Bucket[],
  comparers: readonly CompareBuckets[],
): Table {
  const entryOf = (bucket: Bucket | undefined): Entry | undefined =>
    bucket && getValue(table, bucket.key) !== undefined ? getEntry(table, bucket.key) : undefined

  /** Without an order, the key goes. */
  function rewrite(bucket: Bucket, order?: number): void {
    const removal = entryOf(bucket) ? [toEdit(bucket.key, undefined, EXISTING)] : []
    const insert = order === undefined ? [] : [toEdit(bucket.spelling, bucket.value, order)]
    const size = tableSize(table) + insert.length - removal.length
    table = [...editTrie(table as unknown as Trie, [...removal, ...insert]), size, Infinity]
  }

  /** False if there is no number left between its neighbours. */
  function place(bucket: Bucket): boolean {
    let shown!: SortedList<Bucket>
    for (shown of parent.orders!) shown.add(bucket)
    const index = shown.indexOf(bucket)
    const low = entryOf(shown.at(index - 1))?.order ?? -Infinity
    const high = entryOf(shown.at(index + 1))?.order ?? Infinity
    const fits = (order: number): boolean => low < order && order < high && order !== EXISTING
    const held = entryOf(bucket)
    if (held?.key === bucket.spelling && fits(held.order)) return true
    const order = [(low + high) / 2, low + 1, high - 1, high - 2, 0].find(fits)
    rewrite(bucket, order)
    return order !== undefined
  }

  if (parent.orders && tableSize(table) > 0 && unplaced.every(place)) {
    for (const bucket of parent.changed!) {
      if (bucket.value !== undefined) table = updateTable(table, bucket.key, () => bucket.value)
      else if (entryOf(bucket)) rewrite(bucket)
    }
    return tableSize(table) > 0 ? table : EMPTY_TABLE
  }

  // After a recount, all of them are unplaced.
  const all = parent.children!
  const children =
    unplaced.length === all.size
      ? unplaced
      : [...all.values()].filter((child) => child.first !== undefined)
  parent.orders = comparers.map((compare) => new SortedList(compare, children.sort(compare)))
  const inserts = children.map(({ key, spelling, value, isChanged }, at) =>
    toEdit(spelling, isChanged ? value : getValue(table, key), at),
  )
  const { length } = inserts
  const isSame = ({ key, value }: Entry, at: number): boolean =>
    key === inserts[at]!.key && value === inserts[at]!.value
  if (length === tableSize(table) && tableEntries(table).every(isSame)) return table
  return length > 0 ? [...editTrie(EMPTY_TRIE, inserts), length, length] : EMPTY_TABLE
}
