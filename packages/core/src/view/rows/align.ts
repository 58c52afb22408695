import { bisect } from '../../collections/bisect.js'
import { lastOf } from '../../objects.js'
import { Spot, type Changes } from './spot.js'

/**
 * Brings a sequence of spots in line with a new sequence of tokens: rows, or their ids. A spot
 * stays with its token, wherever that goes. `create` gets the spots of the new ones.
 *
 * @param before The tokens that the spots have now. It may be changed.
 * @returns The same as `after`, in an array that is the caller's own.
 */
export function align(
  parent: Spot,
  before: unknown[],
  after: readonly unknown[],
  changes: Changes,
  create: (spot: Spot, index: number) => void,
): unknown[] {
  const start = countSameAtStart(before, after)
  const sameAtEnd = countSameAtEnd(before, after, start)
  const oldEnd = before.length - sameAtEnd
  const newEnd = after.length - sameAtEnd
  if (start === oldEnd && start === newEnd) return before

  let spots = (parent.below ?? []) as Spot[]
  const { origins, dropped, areInOrder } = match(before, after, start, oldEnd, newEnd)
  const moved = areInOrder ? [] : outOfOrder(origins)
  changes.expect(
    Math.max(dropped.length, origins.length - (oldEnd - start - dropped.length)) + moved.length,
  )
  for (const at of dropped) changes.remove(spots[at]!)
  for (const at of moved) {
    changes.remove(spots[at]!)
    changes.add(spots[at]!)
  }

  const middle = origins.map((origin) => (origin === NEW ? new Spot(parent, 0) : spots[origin]!))
  if (oldEnd === newEnd) {
    for (let at = start; at < newEnd; at++) {
      spots[at] = middle[at - start]!
      before[at] = after[at]
    }
  } else {
    spots = parent.below = spots.slice(0, start).concat(middle, spots.slice(oldEnd))
  }
  const renumberTo = oldEnd === newEnd ? newEnd : spots.length
  for (let at = start; at < renumberTo; at++) spots[at]!.index = at
  for (let at = start; at < newEnd; at++) if (origins[at - start] === NEW) create(spots[at]!, at)
  return oldEnd === newEnd ? before : after.slice()
}

const NEW = -1

function countSameAtStart(a: readonly unknown[], b: readonly unknown[]): number {
  const most = Math.min(a.length, b.length)
  let count = 0
  while (count < most && a[count] === b[count]) count++
  return count
}

function countSameAtEnd(a: readonly unknown[], b: readonly unknown[], start: number): number {
  let inA = a.length - 1
  let inB = b.length - 1
  while (inA >= start && inB >= start && a[inA] === b[inB]) {
    inA--
    inB--
  }
  return a.length - 1 - inA
}

interface Matching {
  /** For each new place from `start` on, the old place of its token, or `NEW`. */
  readonly origins: number[]
  readonly dropped: readonly number[]
  readonly areInOrder: boolean
}

function match(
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
function outOfOrder(origins: readonly number[]): number[] {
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
