import type { Key } from '../keys.js'
import { SortedList } from './sortedList.js'
import type { Table } from './table.js'
import { createTableIndex } from './tableIndex.js'
import type { Total } from './totals.js'
import { toBranch } from './tree.js'
import type { Entry } from './trie.js'

export interface Ranked {
  readonly key: Key
  readonly total: number
  readonly order: number
}

export const toRanked = <Stored>(
  total: Total<Stored>,
  { key, value, order }: Entry,
  below: number,
): Ranked => ({
  key,
  total: total(toBranch(value, below)),
  order,
})

/**
 * All of a table's keys by total: largest first with `sign` 1, smallest first with -1. The list is
 * good until the next call.
 */
export function createRanks<Stored>(
  total: Total<Stored>,
  sign: 1 | -1,
): (table: Table, below: number) => SortedList<Ranked> {
  const compare = (a: Ranked, b: Ranked): number => sign * (b.total - a.total) || a.order - b.order
  return createTableIndex(
    (entries, below) =>
      new SortedList(compare, entries.map((entry) => toRanked(total, entry, below)).sort(compare)),
    (ranks, changes, below) => {
      // All leave first, since one key may have taken the order of another.
      for (const { before } of changes) if (before) ranks.delete(toRanked(total, before, below))
      for (const { after } of changes) if (after) ranks.add(toRanked(total, after, below))
    },
  )
}
