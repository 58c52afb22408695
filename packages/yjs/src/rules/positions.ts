// A place in a list that holds without regard to the other items, so that records about items may
// arrive in any order, and a discarded item leaves no gap to remember.

import { LATEST } from './clock.js'
import { check, checkArray, compare } from './fields.js'

/**
 * A number and an item's id for each level. The last id is that of the item placed, so no two items
 * share a position. A level is added only where two numbers leave no room.
 */
export type Position = readonly (number | string)[]

/** Leaves room for ten halvings between neighbours. */
const STEP = 1024

export function comparePositions(a: Position, b: Position): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a[at] !== b[at]) return compare(a[at]!, b[at]!)
  }
  return a.length - b.length
}

/**
 * A position for an item, after `low` and before `high`. Either may be left out. At an end of the
 * list it goes by `time`, so that a later item lands further out; a negative one is for the front.
 */
export function positionBetween(
  id: string,
  low: Position = [],
  high: Position = [],
  time = 0,
): Position {
  let isBounded = true
  for (let at = 0; ; at += 2) {
    const floor = low[at] as number | undefined
    const ceiling: number | undefined = isBounded ? (high[at] as number | undefined) : undefined
    const place = (number: number): Position => [...low.slice(0, at), number, id]
    if (ceiling === undefined) {
      if (floor === undefined) return place(at > 0 ? 0 : time)
      return place(at > 0 ? floor + STEP : Math.max(floor + 1, time))
    }
    if (floor === undefined) {
      return place(at > 0 ? ceiling - STEP : Math.min(ceiling - 1, -Math.abs(time)))
    }
    if (ceiling - floor > 1) return place(floor + Math.floor((ceiling - floor) / 2))
    isBounded = floor === ceiling && low[at + 1] === high[at + 1]
  }
}

/** Whether a position between two would be longer than `length`, or too near the largest number. */
export function isCramped(
  low: Position | undefined,
  high: Position | undefined,
  length: number,
): boolean {
  const position = positionBetween('', low, high)
  const last = position[position.length - 2] as number
  return Math.abs(last) > LATEST * 1.1 || (position.length > 2 && String(position).length > length)
}

/** A record leaves out the last id, which it has already. */
export function writePosition(position: Position): Position {
  return position.slice(0, -1)
}

export function readPosition(field: unknown, id: string): Position {
  const parts = checkArray(field, 'position')
  const fits = (part: unknown, at: number): boolean =>
    at % 2 === 0 ? Number.isSafeInteger(part) : typeof part === 'string'
  check(parts.length % 2 === 1 && parts.every(fits), 'position')
  return [...(parts as Position), id]
}
