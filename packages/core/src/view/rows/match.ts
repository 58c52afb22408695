// Which old token is which new one.

import { bisect } from '../../collections/bisect.js'
import { lastOf } from '../../objects.js'

export const NEW = -1

interface Matching {
  /** For each new place from `start` on, the old place of its token, or `NEW`. */
  readonly origins: number[]
  readonly dropped: readonly number[]
  readonly areInOrder: boolean
}

export function match(
  before: readonly unknown[],
  after: readonly unknown[],
  start: number,
  oldEnd: number,
  newEnd: number,
): Matching {
  const origins = new Array<number>(newEnd - start).fill(NEW)
  const unmatched: number[] = []

  // Walking both sides gets past single edits, inserts and deletes without a lookup.
  for (let old = start, now = start; old < oldEnd;) {
    if (now >= newEnd) {
      unmatched.push(old++)
    } else if (before[old] === after[now]) {
      origins[now++ - start] = old++
    } else if (now + 1 < newEnd && before[old] === after[now + 1]) {
      now++
    } else {
      if (old + 1 === oldEnd || before[old + 1] !== after[now]) now++
      unmatched.push(old++)
    }
  }
  if (unmatched.length === 0 || !origins.includes(NEW)) {
    return { origins, dropped: unmatched, areInOrder: true }
  }

  // A token may repeat, so each of the unmatched points to the next that has the same.
  const firstWith = new Map<unknown, number | undefined>()
  const nextAfter = new Array<number | undefined>(unmatched.length)
  for (let at = unmatched.length; at-- > 0;) {
    const token = before[unmatched[at]!]
    nextAfter[at] = firstWith.get(token)
    firstWith.set(token, at)
  }
  let areInOrder = true
  for (let now = start; now < newEnd; now++) {
    const at = origins[now - start] === NEW ? firstWith.get(after[now]) : undefined
    if (at === undefined) continue
    firstWith.set(after[now], nextAfter[at])
    origins[now - start] = unmatched[at]!
    unmatched[at] = NEW
    areInOrder = false
  }
  return {
    origins,
    dropped: areInOrder ? unmatched : unmatched.filter((old) => old !== NEW),
    areInOrder,
  }
}

/** The fewest old places that must move for the rest to ascend: all but a longest ascending run. */
export function outOfOrder(origins: readonly number[]): number[] {
  const kept = origins.filter((origin) => origin !== NEW)
  /** For each length, the end of the run of that length which ends lowest. */
  const ends: number[] = []
  const previous = kept.map((origin, at) => {
    const length = bisect(ends, (end) => kept[end]! < origin)
    ends[length] = at
    return length > 0 ? ends[length - 1] : undefined
  })
  for (let at = lastOf(ends); at !== undefined; at = previous[at]) kept[at] = NEW
  return kept.filter((origin) => origin !== NEW)
}
