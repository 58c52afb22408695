import { SortedList } from '../../collections/sortedList.js'
import {
  comparePositions,
  positionAt,
  type Position,
  type Reorder,
  type RowChanges,
} from '../sources/rowSource.js'
import type { Ask } from './ask.js'
import { itemsIn } from './itemsIn.js'
import { NOWHERE, type Pairs } from './pairs.js'

/** Applies a source's changes to the pairs, and then asks again the rows that have a `stale` pair. */
export type EditRows = (changes: RowChanges, stale: readonly (readonly number[])[]) => void

/**
 * Only edits need to find a row's pairs, so the first one makes this. `tell` hears of each pair
 * just after it takes its place, and just before it leaves that or changes.
 */
export function createRowEditor(
  pairs: Pairs,
  ask: Ask,
  tell: (pair: number, isAdded: boolean) => void,
): EditRows {
  // Here a row is known by its first pair.
  const isSameRow = (a: number, b: number): boolean => pairs.positions[a] === pairs.positions[b]
  const isFirst = (pair: number): boolean => pair === 0 || !isSameRow(pair, pair - 1)
  const firsts: number[] = []
  for (let pair = 0; pair < pairs.length; pair++) {
    if (isFirst(pair)) firsts.push(pair)
  }
  const index = new SortedList(pairs.compare, firsts)
  /** The stretches of pairs that are out of use, by their length. */
  const free: number[][] = []
  const due = new Set<number>()

  /** The row at a position, or all the rows below it. */
  const rowsAt = (position: Position): number[] =>
    itemsIn(index, (row) => comparePositions(pairs.positions[row]!, position))

  function pairsOf(row: number | undefined): number[] {
    const own: number[] = []
    for (let pair = row!; pair < pairs.length && isSameRow(pair, row!); pair++) own.push(pair)
    return own
  }

  function put(own: readonly number[]): void {
    if (own.length > 0) index.add(own[0]!)
    for (const pair of own) tell(pair, true)
  }

  function take(own: readonly number[]): void {
    for (const pair of own) tell(pair, false)
    if (own.length > 0) index.delete(own[0]!)
  }

  function remove(own: readonly number[]): void {
    take(own)
    for (const pair of own) pairs.move(pair)
    pairs.unused += own.length
    due.delete(own[0]!)
    if (own.length > 0) (free[own.length] ??= []).push(own[0]!)
  }

  function replace(row: number | undefined, position: Position, value: unknown, id: unknown): void {
    const old = pairsOf(row)
    const end = pairs.length
    ask(position, value, id)
    const count = pairs.length - end
    if (count === old.length) {
      // Most edits leave a row as many pairs as it had, and many leave those as they were.
      const { bucketIds, inputs, spellings } = pairs
      due.delete(row!)
      for (const pair of old) {
        const next = end + pair - row!
        const isChanged =
          bucketIds[pair] !== bucketIds[next] ||
          inputs[pair] !== inputs[next] ||
          spellings?.get(pair) !== spellings?.get(next)
        if (isChanged) tell(pair, false)
        pairs.move(next, pair)
        if (isChanged) tell(pair, true)
      }
      pairs.length = end
      return
    }
    remove(old)
    const start = free[count]?.pop() ?? end
    if (start < end) {
      pairs.unused -= count
      for (let at = 0; at < count; at++) pairs.move(end + at, start + at)
      pairs.length = end
    }
    put(pairsOf(start))
  }

  function reorder({ prefix, removed, moved, renumbered }: Reorder): void {
    const { positions } = pairs
    const rowsOf = (at: number): number[][] => rowsAt(positionAt(prefix, at)).map(pairsOf)
    // In a source with levels, the pairs of a row share one array, which is theirs alone.
    const levelsOf = (row: number): number[] => positions[row] as number[]

    for (const at of removed) rowsOf(at).forEach(remove)
    const moving = moved.flatMap(({ from, to }) => rowsOf(from).map((own) => ({ own, to })))
    for (const { own } of moving) take(own)
    if (renumbered && prefix) {
      for (const levels of rowsAt(prefix).map(levelsOf)) {
        levels[prefix.length] = renumbered[levels[prefix.length]!]!
      }
    } else if (renumbered) {
      for (let pair = 0; pair < pairs.length; pair++) {
        const old = positions[pair] as number
        if (old !== NOWHERE) positions[pair] = renumbered[old]!
      }
    }
    for (const { own, to } of moving) {
      if (prefix) levelsOf(own[0]!)[prefix.length] = to
      else for (const pair of own) positions[pair] = to
      put(own)
    }
  }

  function markDue(stale: readonly (readonly number[])[]): void {
    // One row may have made thousands of the lookups, and its pairs are walked only once.
    const walked = new Set<number>()
    for (const members of stale) {
      for (let pair of members) {
        while (!isFirst(pair) && !walked.has(pair)) walked.add(pair--)
        if (isFirst(pair)) due.add(pair)
      }
    }
  }

  return ({ reorders, added: { values, ids, positions } }, stale) => {
    if (stale.length > 0) markDue(stale)
    reorders.forEach(reorder)
    positions?.forEach((position, at) =>
      replace(rowsAt(position)[0], position, values[at], ids?.[at]),
    )
    for (const row of due) replace(row, pairs.positions[row]!, pairs.rowOf(row), pairs.idOf(row))
  }
}
