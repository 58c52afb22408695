import { attempt } from '../errors.js'
import { checkOptions, isWholeNumber, type OptionRules } from '../input/options.js'
import type { BuiltInAccumulator } from './accumulator.js'
import { exactArithmetic, FLOATING, type Arithmetic } from './decimals.js'
import { toAccumulator, type Kind } from './kind.js'
import { numericKind } from './numeric.js'

/**
 * Options of {@link sum}.
 *
 * @example
 * const cents: SumOptions = { decimals: 2 }
 */
export interface SumOptions {
  /** From 0 to 15. Makes sums exact: each amount is rounded once, half away from zero. */
  readonly decimals?: number | undefined
}

export const SUM_OPTIONS: OptionRules<SumOptions> = {
  decimals: { wanted: 'a whole number from 0 to 15', test: (value) => isWholeNumber(value, 0, 15) },
}

/**
 * Adds numbers. A missing key reads 0.
 *
 * @example
 * sum({ decimals: 2 }).add(0.1, 0.2) // 0.3
 */
export function sum(options: SumOptions = {}): BuiltInAccumulator<number, number> {
  attempt('sum', () => checkOptions(options, SUM_OPTIONS))
  return toAccumulator(sumKind(arithmeticFor(options)))
}

export function arithmeticFor({ decimals }: SumOptions): Arithmetic {
  return decimals === undefined ? FLOATING : exactArithmetic(decimals)
}

export interface SumKind extends Kind<number, number, number> {
  readonly arithmetic: Arithmetic
}

export function sumKind(arithmetic: Arithmetic): SumKind {
  const { toUnits, add, toNumber } = arithmetic
  const addExactly = (held: number, amount: number): number =>
    toNumber(add(toUnits(held), toUnits(amount)))
  return {
    ...numericKind('sum', 0, arithmetic === FLOATING ? add : addExactly),
    store: (value) => toNumber(toUnits(value)),
    arithmetic,
  }
}
