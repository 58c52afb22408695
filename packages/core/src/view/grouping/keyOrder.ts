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
  SPLIT_ABOVE,
  EMPTY_TRIE,
  EXISTING,
  toEdit,
  type Edit,
  type Entry,
  type Trie,
} from '../../collections/trie.js'
import type { Key } from '../../keys.js'
import { isArray } from '../../objects.js'
import type { Bucket } from './buckets.js'
import type { Pairs } from './pairs.js'
import type { ViewRules } from './viewRules.js'

type CompareBuckets = (a: Bucket, b: Bucket) => number

/** One for each of a bucket's `orders`. */
type Comparers = readonly CompareBuckets[]

export function comparersFor(pairs: Pairs, sortKeys: ViewRules['sortKeys']): Comparers {
  const byFirst: CompareBuckets = (a, b) => pairs.compare(a.first!, b.first!)
  // Asked both ways, a comparer such as `a > b ? 1 : -1` still shows which keys are equal.
  const precedes: CompareBuckets = (a, b) => Number(sortKeys!(a.spelling, b.spelling) < 0)
  const byKey: CompareBuckets = (a, b) => precedes(b, a) - precedes(a, b) || byFirst(a, b)
  return sortKeys ? [byFirst, byKey] : [byFirst]
}

/** Turns the arrays that `buildTable` left into lists. */
function ordersOf({ orders = [] }: Bucket, comparers: Comparers): SortedList<Bucket>[] {
  for (let at = 0; isArray(orders[at]); at++) {
    orders[at] = new SortedList(comparers[at]!, orders[at] as Bucket[])
  }
  return orders as SortedList<Bucket>[]
}

/** The first pair of a bucket's children. */
export function firstBelow({ orders }: Bucket): number | undefined {
  const order = orders?.[0]
  return (isArray(order) ? order[0] : order?.at(0))?.first
}

/** Takes a bucket out of its parent's orders, until its table is written. */
export function unplace(bucket: Bucket, comparers: Comparers): void {
  const parent = bucket.parent!
  if (bucket.first === undefined) return
  for (const list of ordersOf(parent, comparers)) {
    // A `sortKeys` that contradicts itself loses keys. They are then all sorted anew.
    if (list.at(list.indexOf(bucket)) === bucket) list.delete(bucket)
    else parent.orders = undefined
  }
  bucket.first = undefined
}

/**
 * The table with the values of the parent's changed children, and `unplaced` in their places; or
 * `undefined` if one of those finds no room.
 */
export function editTable(
  parent: Bucket,
  table: Table,
  unplaced: Bucket[],
  comparers: Comparers,
): Table | undefined {
  const entryOf = (bucket: Bucket | undefined): Entry | undefined =>
    bucket && getValue(table, bucket.key) !== undefined ? getEntry(table, bucket.key) : undefined

  function edit(edits: Edit[], growth: number, nextOrder: number): void {
    const [keys, values] = editTrie(table as unknown as Trie, edits)
    table = [keys, values, tableSize(table) + growth, nextOrder]
  }

  /** False if there is no number left between its neighbours. */
  function place(bucket: Bucket): boolean {
    let shown!: SortedList<Bucket>
    for (shown of ordersOf(parent, comparers)) shown.add(bucket)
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

  if (!unplaced.every(place)) return undefined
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

const isPlaced = (bucket: Bucket): boolean => bucket.first !== undefined

/** Numbers all of the parent's children anew. Gives `table` if that holds just the same. */
export function buildTable(
  parent: Bucket,
  table: Table,
  areNew: boolean,
  comparers: Comparers,
): Table {
  let children = [...parent.children!.values()]
  const isInOrder = (child: Bucket, at: number): boolean =>
    isPlaced(child) && (at === 0 || comparers[0]!(children[at - 1]!, child) < 0)
  // A recount mostly leaves them in order, and `sort` is slow to find that out.
  if (!children.every(isInOrder)) children = children.filter(isPlaced).sort(comparers[0])
  parent.orders = comparers.map((compare, at) =>
    at ? (children = [...children].sort(compare)) : children,
  )
  const keys = children.map((child) => child.spelling)
  const values = children.map((child) =>
    areNew || child.isChanged ? child.value : getValue(table, child.key),
  )
  const { length } = keys
  const isSame = ({ key, value }: Entry, at: number): boolean =>
    key === keys[at] && value === values[at]
  if (length === 0) return EMPTY_TABLE
  if (length === tableSize(table) && tableEntries(table).every(isSame)) return table
  const trie = trieOf(keys, values)
  return [trie[0], trie[1], length, length]
}

function trieOf(keys: Key[], values: unknown[]): Trie {
  // One leaf needs no hashes.
  if (keys.length <= SPLIT_ABOVE) return [[keys, keys.map((_, order) => order)], values]
  return editTrie(
    EMPTY_TRIE,
    keys.map((key, order) => toEdit(key, values[order], order)),
  )
}
