import type { BuiltInAccumulator } from './accumulator.js'
import { toAccumulator } from './kind.js'
import { numericKind } from './numeric.js'

/**
 * Keeps the smallest number. A missing key reads `undefined`.
 *
 * @example
 * const fastestLap = createAccumulatorSlice({ name: 'fastestLap', accumulator: min() })
 */
export function min(): BuiltInAccumulator<number | undefined, number> {
  return toAccumulator({ ...numericKind('min', undefined, Math.min), picksExtreme: true })
}

/**
 * Keeps the largest number. A missing key reads `undefined`.
 *
 * @example
 * const highScore = createAccumulatorSlice({ name: 'highScore', accumulator: max() })
 */
export function max(): BuiltInAccumulator<number | undefined, number> {
  return toAccumulator({ ...numericKind('max', undefined, Math.max), picksExtreme: true })
}
