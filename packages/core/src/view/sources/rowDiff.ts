// Compares two sequences of rows by identity. It looks up only the rows that are out of step, and
// gives up early where most are, since matching them all takes several times as long as a recount.

import { cached } from '../../objects.js'
import type { Move, Reorder, Rows } from './rowSource.js'

export interface RowDiff extends Reorder {
  /** The indexes of the rows that are new. */
  readonly added: readonly number[]
}

/** An index among the old rows, and one among the new. */
interface Indexes {
  readonly old: number
  readonly now: number
}

interface Run extends Indexes {
  readonly length: number
}

/** How many items are identical from these two indexes on, up to `most`. */
export function countSame(
  a: readonly unknown[],
  inA: number,
  b: readonly unknown[],
  inB: number,
  most: number,
): number {
  let count = 0
  while (count < most && a[inA + count] === b[inB + count]) count++
  return count
}

/** `undefined` if over `limit` rows on either side are out of step. Both have ids, or neither. */
export function diffRows(before: Rows, after: Rows, limit: number): RowDiff | undefined {
  const { values: oldRows, ids: oldIds } = before
  const { values: newRows, ids: newIds } = after
  const isSame = (old: number, now: number): boolean =>
    oldRows[old] === newRows[now] && oldIds?.[old] === newIds?.[now]

  let old = 0
  let now = 0
  let oldEnd = oldRows.length
  let newEnd = newRows.length
  /** The stretches of rows that are in step. */
  const runs: Run[] = []

  function skipRun(): void {
    let length = countSame(oldRows, old, newRows, now, Math.min(oldEnd - old, newEnd - now))
    if (oldIds) length = countSame(oldIds, old, newIds!, now, length)
    runs.push({ old, now, length })
    old += length
    now += length
  }

  /** Where the two are next in step. It looks twice as far each time, so it costs what it skips. */
  function findRun(): Indexes {
    for (let reach = 1; reach <= 3 * Math.min(limit, oldEnd + newEnd); reach *= 2) {
      let inNew = Math.min(now + (reach >> 1), newEnd - 1)
      const row = newRows[inNew]
      for (let inOld = old, end = Math.min(old + reach + 1, oldEnd); inOld < end; inOld++) {
        if (oldRows[inOld] !== row || !isSame(inOld, inNew)) continue
        for (; inOld > old && inNew > now && isSame(inOld - 1, inNew - 1); inNew--) inOld--
        return { old: inOld, now: inNew }
      }
    }
    return { old: oldEnd, now: newEnd }
  }

  skipRun()
  const shared = countSameAtEnd(oldRows, newRows, Math.min(oldEnd, newEnd) - old)
  const atEnd = oldIds ? countSameAtEnd(oldIds, newIds!, shared) : shared
  oldEnd -= atEnd
  newEnd -= atEnd
  for (let oldSkipped = 0, newSkipped = 0; old < oldEnd || now < newEnd; skipRun()) {
    const next = now < newEnd ? findRun() : { old: oldEnd, now: newEnd }
    if (Math.max((oldSkipped += next.old - old), (newSkipped += next.now - now)) > limit) return
    old = next.old
    now = next.now
  }
  runs.push({ old, now, length: atEnd })
  const isShifted = runs.some((run) => run.length > 0 && run.old !== run.now)
  const oldLeft = between(runs, 'old')
  const newLeft = between(runs, 'now')

  // What is left on both sides has moved. A row may repeat.
  const indexesOf = new Map<unknown, number[]>()
  for (const index of oldLeft) cached(indexesOf, (oldIds ?? oldRows)[index], () => []).push(index)
  const moved: Move[] = []
  const added = newLeft.filter((index) => {
    const from = indexesOf.get((newIds ?? newRows)[index])?.pop()
    return !(from !== undefined && isSame(from, index) && moved.push({ from, to: index }))
  })
  // A row that is edited in place is replaced, which costs less than to remove it and add another.
  const staying = new Set(isShifted || moved.length > 0 ? moved.map(({ from }) => from) : added)
  return {
    added,
    moved,
    removed: oldLeft.filter((index) => !staying.has(index)),
    renumbered: isShifted ? renumber(runs, oldRows.length) : undefined,
  }
}

function countSameAtEnd(a: readonly unknown[], b: readonly unknown[], most: number): number {
  const lastOfA = a.length - 1
  const lastOfB = b.length - 1
  let count = 0
  while (count < most && a[lastOfA - count] === b[lastOfB - count]) count++
  return count
}

/** The indexes that are in no run, on the old side or the new. */
function between(runs: readonly Run[], side: keyof Indexes): number[] {
  const indexes: number[] = []
  let index = 0
  for (const run of runs) {
    while (index < run[side]) indexes.push(index++)
    index += run.length
  }
  return indexes
}

function renumber(runs: readonly Run[], count: number): Int32Array {
  const indexes = new Int32Array(count)
  for (const { old, now, length } of runs) {
    for (let step = 0; step < length; step++) indexes[old + step] = now + step
  }
  return indexes
}
