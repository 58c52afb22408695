// A view's tables are always paged. That form holds each key's order as a number, so one key can
// move while the others stay.

import { findLabels } from '../../collections/labels.js'
import { SortedList } from '../../collections/sortedList.js'
import {
  EMPTY_TABLE,
  getEntry,
  getValue,
  tableSize,
  updateTable,
  type PagedTable,
  type Table,
} from '../../collections/table.js'
import { editTrie, EMPTY_TRIE, EXISTING, toEdit, type Edit } from '../../collections/trie.js'
import type { Key } from '../../keys.js'
import type { Bucket } from './buckets.js'
import type { Pairs } from './pairs.js'

type Compare = (a: Bucket, b: Bucket) => number

/** Keeps the children of each bucket in order: that of their first pairs, or that of `sortKeys`. */
export class KeyOrder {
  /** Turns false if `sortKeys` contradicts itself, so that a key is not where it was put. */
  isSound = true
  private readonly pairs: Pairs
  private readonly comparers: Compare[]

  constructor(pairs: Pairs, sortKeys: ((a: Key, b: Key) => number) | undefined) {
    const byFirst: Compare = (a, b) => this.comparePairs(a.first!, b.first!)
    // Asking both ways makes ties of what a comparer such as `a > b ? 1 : -1` cannot tell apart.
    const precedes = (a: Bucket, b: Bucket): number => Number(sortKeys!(a.spelling, b.spelling) < 0)
    const byKey: Compare = (a, b) => precedes(b, a) - precedes(a, b) || byFirst(a, b)
    this.pairs = pairs
    this.comparers = sortKeys ? [byFirst, byKey] : [byFirst]
  }

  earlier(a: number | undefined, b: number | undefined): number | undefined {
    return a === undefined || (b !== undefined && this.comparePairs(b, a) < 0) ? b : a
  }

  /** Takes a bucket out of its parent's order, until `write` puts it back. */
  remove(bucket: Bucket): void {
    if (bucket.first === undefined) return
    for (const list of bucket.parent!.orders!) {
      this.isSound &&= list.at(list.indexOf(bucket)) === bucket
      if (this.isSound) list.delete(bucket)
    }
    bucket.first = undefined
  }

  /** The table with the values of the parent's changed children, and `unordered` in their places. */
  write(parent: Bucket, table: Table, unordered: Bucket[]): Table {
    if (!this.isSound) return table
    if (table === EMPTY_TABLE) {
      parent.orders = this.comparers.map(
        (compare) => new SortedList(compare, unordered.sort(compare)),
      )
      const inserts = unordered.map(({ spelling, value }, at) => toEdit(spelling, value, at))
      const { length } = inserts
      return length > 0 ? [...editTrie(EMPTY_TRIE, inserts), length, length] : table
    }
    const changed = parent.changed!
    if (unordered.length === 0 && changed.length <= 2 && changed.every(hasValue)) {
      // An edited row changes two values at most, and seldom a key.
      return changed.reduce((held, { key, value }) => updateTable(held, key, () => value), table)
    }

    const labels = this.place(parent.orders!, table, unordered)
    let size = tableSize(table)
    const edits: Edit[] = []
    for (const bucket of new Set([...changed, ...labels.keys()])) {
      const { key, spelling } = bucket
      const held = getValue(table, key) === undefined ? undefined : getEntry(table, key)
      const value = bucket.isChanged ? bucket.value : held!.value
      const order = labels.get(bucket) ?? held?.order
      if (held && value !== undefined && held.key === spelling && held.order === order) {
        if (value !== held.value) edits.push(toEdit(key, value, EXISTING))
        continue
      }
      if (held) edits.push(toEdit(key, undefined, EXISTING))
      if (value !== undefined) edits.push(toEdit(spelling, value, order!))
      size += Number(value !== undefined) - Number(!!held)
    }
    if (edits.length === 0) return table
    const [keys, values] = table as PagedTable
    return size > 0 ? [...editTrie([keys, values], edits), size, Infinity] : EMPTY_TABLE
  }

  /** Adds buckets to the lists. Gives their orders in the table, and any that made room for them. */
  private place(lists: SortedList<Bucket>[], table: Table, buckets: Bucket[]): Map<Bucket, number> {
    const labels = new Map<Bucket, number>()
    const shown = lists[lists.length - 1]!
    const labelOf = (bucket: Bucket): number =>
      labels.get(bucket) ?? getEntry(table, bucket.key).order
    const labelAt = (index: number): number => labelOf(shown.at(index)!)
    for (const bucket of buckets) {
      for (const list of lists) list.add(bucket)
      const index = shown.indexOf(bucket)
      if (!(this.isSound &&= shown.at(index) === bucket)) break
      const staysPut =
        getValue(table, bucket.key) !== undefined &&
        (index === 0 || labelAt(index - 1) < labelOf(bucket)) &&
        (index === shown.size - 1 || labelOf(bucket) < labelAt(index + 1))
      if (staysPut) continue
      const { start, end, first, step } = findLabels(shown.size, index, index + 1, labelAt)
      for (let at = start; at < end; at++) {
        const label = first + (at - start) * step
        // An edit takes that one number for a sign. Labels are at least 1 apart.
        labels.set(shown.at(at)!, label === EXISTING ? label - 0.5 : label)
      }
    }
    return labels
  }

  /** The `keys` option counts as pairs below 0. */
  private comparePairs(a: number, b: number): number {
    return a < 0 || b < 0 ? a - b : this.pairs.compare(a, b)
  }
}

function hasValue(bucket: Bucket): boolean {
  return bucket.value !== undefined
}
