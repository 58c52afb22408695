import type { Key } from '../keys.js'
import { cached } from '../objects.js'
import { tableSize, type Table } from './table.js'
import { createSummary } from './tableSummary.js'
import { toBranch, type Branch } from './tree.js'
import type { Entry } from './trie.js'

/** How values add up. Totals are kept in the units that `weigh` gives. */
export interface Measure<Stored> {
  weigh(value: Stored): number
  add(a: number, b: number): number
}

interface Ranked {
  readonly key: Key
  readonly total: number
  readonly order: number
}

export type Total<Stored> = (branch: Branch<Stored>) => number
type Leaders<Stored> = (branch: Branch<Stored>, count: number) => readonly Ranked[]

export function createTotal<Stored>(measure: Measure<Stored>): Total<Stored> {
  const addUp = (parts: number[]): number => parts.reduce((a, b) => measure.add(a, b), 0)
  const ofTable = createSummary(
    (entries, below: number) => addUp(entries.map(({ value }) => total(toBranch(value, below)))),
    addUp,
  )
  const total: Total<Stored> = ({ value, children, below }) => {
    const own = value === undefined ? 0 : measure.weigh(value)
    return tableSize(children) === 0 ? own : measure.add(own, ofTable(children, below - 1))
  }
  return total
}

/** Ranks a branch's children by total: largest first with `sign` 1, smallest first with -1. */
export function createRanking<Stored>(total: Total<Stored>, sign: 1 | -1): Leaders<Stored> {
  const compare = (a: Ranked, b: Ranked): number => sign * (b.total - a.total) || a.order - b.order

  function createLeaders(capacity: number): (table: Table, below: number) => Ranked[] {
    const ofEntries = (entries: Entry[], below: number): Ranked[] =>
      entries
        .map(({ key, value, order }) => ({ key, total: total(toBranch(value, below)), order }))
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
  const leadersByCapacity = new Map<number, ReturnType<typeof createLeaders>>()
  return ({ children, below }, count) => {
    const capacity = 2 ** Math.ceil(Math.log2(Math.min(count, tableSize(children))))
    const leaders = cached(leadersByCapacity, capacity, () => createLeaders(capacity))
    return leaders(children, below - 1).slice(0, count)
  }
}
