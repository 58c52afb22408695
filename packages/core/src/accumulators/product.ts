import type { BuiltInAccumulator } from './accumulator.js'
import { toAccumulator } from './kind.js'
import { numericKind } from './numeric.js'

/**
 * Multiplies numbers. A missing key reads 1.
 *
 * @example
 * const odds = createAccumulatorSlice({ name: 'odds', accumulator: product() })
 */
export function product(): BuiltInAccumulator<number, number> {
  return toAccumulator({
    ...numericKind('product', 1, (held, factor) => held * factor),
    isClose: (a: number, b: number, isNear) => isNear(a, b, 0),
  })
}
