import { match, NEW, outOfOrder } from './match.js'
import { Spot, type Changes } from './spot.js'

/**
 * Brings a sequence of spots in line with a new sequence of tokens: rows, or their ids. A spot
 * stays with its token, wherever that goes. `create` gets the spots of the new ones, and must
 * give each its row.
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

  // The spots of dropped rows serve new ones, so a refetch makes none.
  let reused = 0
  const middle = origins.map((origin) => {
    if (origin !== NEW) return spots[origin]!
    return reused < dropped.length ? spots[dropped[reused++]!]! : new Spot(parent, 0)
  })
  if (oldEnd === newEnd) {
    for (let at = start; at < newEnd; at++) {
      spots[at] = middle[at - start]!
      before[at] = after[at]
    }
  } else {
    spots = spots.length > 0 ? spots.slice(0, start).concat(middle, spots.slice(oldEnd)) : middle
    parent.below = spots
  }
  const renumberTo = oldEnd === newEnd ? newEnd : spots.length
  for (let at = start; at < renumberTo; at++) {
    spots[at]!.index = at
    if (at < newEnd && origins[at - start] === NEW) create(spots[at]!, at)
  }
  return oldEnd === newEnd ? before : after.slice()
}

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
