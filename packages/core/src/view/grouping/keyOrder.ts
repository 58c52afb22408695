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
  type PagedTable,
  type Table,
} from '../../collections/table.js'
import {
  editTrie,
  EMPTY_TRIE,
  EXISTING,
  toEdit,
  type Edit,
  type Entry,
  type Trie,
} from '../../collections/trie.js'
import type { Bucket } from './buckets.js'
import type { Pairs } from './pairs.js'
import type { ViewRules } from './viewRules.js'

type CompareBuckets = (a: Bucket, b: Bucket) => number

/** One for each of a bucket's `orders`. */
export function comparersFor(pairs: Pairs, sortKeys: ViewRules['sortKeys']): CompareBuckets[] {
  const byFirst: CompareBuckets = (a, b) => pairs.compare(a.first!, b.first!)
  // Asked both ways, a comparer such as `a > b ? 1 : -1` still shows which keys are equal.
  const precedes: CompareBuckets = (a, b) => Number(sortKeys!(a.spelling, b.spelling) < 0)
  const byKey: CompareBuckets = (a, b) => precedes(b, a) - precedes(a, b) || byFirst(a, b)
  return sortKeys ? [byFirst, byKey] : [byFirst]
}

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

  function edit(edits: Edit[], growth: number, nextOrder: number): void {
    const [keys, values] = editTrie(table as unknown as Trie, edits)
    table = [keys, values, tableSize(table) + growth, nextOrder]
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
    const removal = held ? [toEdit(bucket.key, undefined, EXISTING)] : []
    const insert = order === undefined ? [] : [toEdit(bucket.spelling, bucket.value, order)]
    edit([...removal, ...insert], insert.length - removal.length, Infinity)
    return order !== undefined
  }

  if (parent.orders && tableSize(table) > 0 && unplaced.every(place)) {
    const edits: Edit[] = []
    let growth = 0
    for (const { key, value } of parent.changed!) {
      if (value === getValue(table, key)) continue
      edits.push(toEdit(key, value, EXISTING))
      if (value === undefined) growth--
    }
    const [, , , nextOrder] = table as PagedTable
    if (edits.length > 0) edit(edits, growth, nextOrder)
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
