import type { Key } from '../keys.js'
import { cached } from '../objects.js'
import { SortedList } from './sortedList.js'
import { tableSize, type Table } from './table.js'
import { createTableIndex } from './tableIndex.js'
import { createSummary } from './tableSummary.js'
import type { Total } from './totals.js'
import { toBranch, type Branch } from './tree.js'
import type { Entry } from './trie.js'

export interface Ranked {
  readonly key: Key
  readonly total: number
  readonly order: number
}

type Leaders<Stored> = (branch: Branch<Stored>, count: number) => readonly Ranked[]

export const toRanked = <Stored>(
  total: Total<Stored>,
  { key, value, order }: Entry,
  below: number,
): Ranked => ({
  key,
  total: total(toBranch(value, below)),
  order,
})

const largestFirst = (a: Ranked, b: Ranked): number => b.total - a.total || a.order - b.order

/** All of a table's keys by total. The list is good until the next call. */
export function createRanks<Stored>(
  total: Total<Stored>,
): (table: Table, below: number) => SortedList<Ranked> {
  return createTableIndex(
    (entries, below) =>
      new SortedList(
        largestFirst,
        entries.map((entry) => toRanked(total, entry, below)).sort(largestFirst),
      ),
    (ranks, changes, below) => {
      // All leave first, since one key may have taken the order of another.
      for (const { before } of changes) if (before) ranks.delete(toRanked(total, before, below))
      for (const { after } of changes) if (after) ranks.add(toRanked(total, after, below))
    },
  )
}

/**
 * The first few of a branch's children by total, without a sort of all of them: largest first with
 * `sign` 1, smallest first with -1.
 */
export function createLeaders<Stored>(total: Total<Stored>, sign: 1 | -1): Leaders<Stored> {
  const compare = (a: Ranked, b: Ranked): number => sign * (b.total - a.total) || a.order - b.order

  function leadersUpTo(capacity: number): (table: Table, below: number) => Ranked[] {
    const ofEntries = (entries: Entry[], below: number): Ranked[] =>
      entries
        .map((entry) => toRanked(total, entry, below))
        .sort(compare)
        .slice(0, capacity)
    return createSummary(ofEntries, (parts) => parts.reduce((a, b) => merge(a, b, capacity)))
  }

  function merge(a: Ranked[], b: Ranked[], capacity: number): Ranked[] {
    // Most parts have no one who beats the leaders so far.
    if (b.length === 0 || (a.length === capacity && compare(a[capacity - 1]!, b[0]!) < 0)) return a
    const merged: Ranked[] = []
    for (let inA = 0, inB = 0; merged.length < capacity;) {
      const fromA = a[inA]
      const fromB = b[inB]
      if (!fromA && !fromB) break
      merged.push(fromA && (!fromB || compare(fromA, fromB) < 0) ? a[inA++]! : b[inB++]!)
    }
    return merged
  }

  // Each node remembers its leaders. Rounding up to a power of two lets nearby counts share them.
  const leadersByCapacity = new Map<number, ReturnType<typeof leadersUpTo>>()
  return ({ children, below }, count) => {
    const capacity = 2 ** Math.ceil(Math.log2(Math.min(count, tableSize(children))))
    const leaders = cached(leadersByCapacity, capacity, () => leadersUpTo(capacity))
    return leaders(children, below - 1).slice(0, count)
  }
}
