import { mismatch } from '../errors.js'
import { isWholeNumber } from './options.js'

/** As `Array.slice` reads a bound: a negative one counts from the end. */
export function clampIndex(index: number, size: number): number {
  return index < 0 ? Math.max(size + index, 0) : Math.min(index, size)
}

/** The bounds of a window that a user asks for, where only a number will do. */
export function toWindow(
  size: number,
  start: unknown = 0,
  end: unknown = Infinity,
): [from: number, to: number] {
  const toIndex = (bound: unknown, subject: string): number =>
    typeof bound === 'number' && !Number.isNaN(bound)
      ? clampIndex(Math.trunc(bound), size)
      : mismatch('INVALID_VALUE', `${subject} must be a number`, bound)
  return [toIndex(start, 'start'), toIndex(end, 'end')]
}

/** How many keys of a ranking a user asks for. */
export function checkCount(n: unknown = Infinity): number {
  if (n === Infinity || isWholeNumber(n, 0)) return n
  mismatch('INVALID_VALUE', 'n must be a whole number, 0 or more', n, 'Leave it out for all keys.')
}
