// Merging fractions in another order changes their last digits. What that can do depends on the
// accumulator. Too strict a test turns a write into a set, which can overwrite others; too loose a
// one misses that the order of two writes mattered.

import type { Stats } from 'redux-tally'
import { sameData } from './fields.js'

/** Whether `value` is, but for rounding, what merging `operands` came to. */
export type IsClose = (value: unknown, merged: unknown, operands: readonly unknown[]) => boolean

const OF_RESULT = 1e-6
/** Numbers that cancel out leave an error in proportion to themselves, and not to the result. */
const OF_OPERAND = 1e-12
const OF_STATS_INPUT = 1e-9

const isNear = (a: number, b: number, slack: number): boolean =>
  Math.abs(a - b) <= Math.max(Math.abs(a) * OF_RESULT, slack)

function isCloseStats(a: Stats, b: Stats | undefined): boolean {
  if (a.count !== b?.count || a.min !== b.min || a.max !== b.max) return false
  const largest = Math.max(Math.abs(a.min ?? 0), Math.abs(a.max ?? 0))
  return (
    isNear(a.mean ?? 0, b.mean ?? 0, largest * OF_STATS_INPUT) &&
    isNear(a.variance ?? 0, b.variance ?? 0, largest * largest * OF_STATS_INPUT)
  )
}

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

/** `kind` is the one in a log's header. */
export function closenessFor(kind: string): IsClose {
  if (kind === 'custom') return isCloseData
  if (kind === 'stats') return (a, b) => isCloseStats(a as Stats, b as Stats | undefined)
  if (kind === 'product') return (a, b) => isNear(a as number, b as number, 0)
  return sameData
}
