// Merging fractions in another order changes their last digits. What that can do depends on the
// accumulator. Too strict a test turns a write into a set, which can overwrite others; too loose a
// one misses that the order of two writes mattered.

import { sameData } from './fields.js'

/** Whether `value` is, but for rounding, what merging `operands` came to. */
export type IsClose = (value: unknown, merged: unknown, operands: readonly unknown[]) => boolean

const OF_RESULT = 1e-6
/** Numbers that cancel out leave an error in proportion to themselves, and not to the result. */
const OF_OPERAND = 1e-12

const isNear = (a: number, b: number, slack: number): boolean =>
  Math.abs(a - b) <= Math.max(Math.abs(a) * OF_RESULT, slack)

const fieldOf = (value: unknown, name: string): unknown =>
  (value as Record<string, unknown> | null | undefined)?.[name]

function isCloseData(a: unknown, b: unknown, operands: readonly unknown[]): boolean {
  if (typeof a === 'number' && typeof b === 'number') {
    if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return a === b
    let largest = 0
    for (const each of operands) {
      if (typeof each === 'number') largest = Math.max(largest, Math.abs(each))
    }
    return isNear(a, b, largest * OF_OPERAND)
  }
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b
  return (
    Array.isArray(a) === Array.isArray(b) &&
    sameData(Object.keys(a), Object.keys(b)) &&
    Object.entries(a).every(([name, value]) =>
      isCloseData(
        value,
        fieldOf(b, name),
        operands.map((each) => fieldOf(each, name)),
      ),
    )
  )
}

/** What an accumulator's kind says of its own rounding. */
interface RoundingKind {
  readonly isCustom?: boolean
  isClose?(a: unknown, b: unknown, near: typeof isNear): boolean
}

export function closenessFor({ isCustom, isClose }: RoundingKind): IsClose {
  if (isClose) return (a, b) => b !== undefined && isClose(a, b, isNear)
  return isCustom ? isCloseData : sameData
}
