import { mismatch, refuse } from '../errors.js'
import { isWholeNumber } from '../input/options.js'
import { isPlainObject } from '../objects.js'
import type { BuiltInAccumulator } from './accumulator.js'
import { defineKind, toAccumulator, type IsNear } from './kind.js'
import { checkNumber } from './values.js'

/**
 * What {@link stats} holds for a key. A figure is `null` where it is undefined.
 *
 * @example
 * const deviation = ({ variance }: Stats) => Math.sqrt(variance ?? 0)
 */
export interface Stats {
  readonly count: number
  readonly sum: number
  readonly mean: number | null
  readonly min: number | null
  readonly max: number | null
  /** The sample variance, which takes two inputs. */
  readonly variance: number | null
}

/**
 * Summarises numbers without keeping them.
 *
 * @example
 * const delays = createAccumulatorSlice({ name: 'delays', accumulator: stats() })
 * delays.actions.add('SFO', 12)
 */
export function stats(): BuiltInAccumulator<Stats, number> {
  return toAccumulator(
    defineKind<Stats, number>({
      name: 'stats',
      initial: () => ({ count: 0, sum: 0, mean: null, min: null, max: null, variance: null }),
      checkInput: (input) => checkNumber(input, 'input'),
      checkValue: checkStats,
      add: (held, input) =>
        combine(held, {
          count: 1,
          sum: input,
          mean: input,
          min: input,
          max: input,
          variance: null,
        }),
      fold,
      merge: combine,
      isClose,
    }),
  )
}

// The pairwise update of Chan, Golub and LeVeque. It works on distances from the mean, so large
// inputs with a small spread do not cancel out, as they do in a sum of squares.
function combine(a: Stats, b: Stats): Stats {
  if (a.count === 0 || b.count === 0) return b.count === 0 ? a : b
  const count = a.count + b.count
  const sum = checkNumber(a.sum + b.sum, 'the sum')
  const min = Math.min(a.min!, b.min!)
  const max = Math.max(a.max!, b.max!)
  // Rounding in the sum must not carry the mean outside the inputs.
  const mean = Math.min(Math.max(sum / count, min), max) + 0
  const between = ((b.mean! - a.mean!) ** 2 * a.count * b.count) / count
  const variance = checkNumber((spreadOf(a) + spreadOf(b) + between) / (count - 1), 'the variance')
  return { count, sum, mean, min, max, variance }
}

/** The steps of `combine` for each input, to the last digit, with no object for each. */
function fold(held: Stats, inputs: readonly number[]): Stats {
  if (inputs.length === 0) return held
  let { count, sum } = held
  let mean = held.mean ?? 0
  let min = held.min ?? Infinity
  let max = held.max ?? -Infinity
  let variance = held.variance ?? 0
  for (const input of inputs) {
    const between = ((input - mean) ** 2 * count) / (count + 1)
    sum = checkNumber(sum + input, 'the sum')
    if (count > 0) {
      variance = checkNumber((variance * (count - 1) + between) / count, 'the variance')
    }
    min = Math.min(min, input)
    max = Math.max(max, input)
    mean = Math.min(Math.max(sum / ++count, min), max) + 0
  }
  return { count, sum, mean, min, max, variance: count > 1 ? variance : null }
}

function spreadOf({ variance, count }: Stats): number {
  return (variance ?? 0) * (count - 1)
}

/** What rounding may do to a figure, as a share of the largest input. */
const ROUNDING_SHARE = 1e-9

function isClose(a: Stats, b: Stats, isNear: IsNear): boolean {
  if (a.count !== b.count || a.min !== b.min || a.max !== b.max) return false
  const largest = Math.max(Math.abs(a.min ?? 0), Math.abs(a.max ?? 0))
  return (
    isNear(a.mean ?? 0, b.mean ?? 0, largest * ROUNDING_SHARE) &&
    isNear(a.variance ?? 0, b.variance ?? 0, largest * largest * ROUNDING_SHARE)
  )
}

function checkStats(value: unknown): Stats {
  if (!isPlainObject(value) || !isWholeNumber(value.count, 0) || Object.keys(value).length !== 6) {
    const rule = 'value must be { count, sum, mean, min, max, variance }'
    mismatch('INVALID_VALUE', rule, value, 'Use add for a single number.')
  }
  const { count } = value
  const figure = (name: string, inputsNeeded: number): number | null => {
    if (count >= inputsNeeded) return checkNumber(value[name], name)
    if (value[name] === null) return null
    mismatch('INVALID_VALUE', `${name} must be null for a count of ${count}`, value[name])
  }
  const checked = {
    count: count + 0,
    sum: checkNumber(value.sum, 'sum'),
    mean: figure('mean', 1),
    min: figure('min', 1),
    max: figure('max', 1),
    variance: figure('variance', 2),
  }
  const { sum, min, max, variance } = checked
  if (count === 0 ? sum !== 0 : min! > max! || (variance ?? 0) < 0) {
    refuse('INVALID_VALUE', 'no inputs could give these stats. Pass a value that stats() made.')
  }
  return checked
}
