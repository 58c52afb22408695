import type { Arithmetic } from '../../accumulators/decimals.js'
import { addExactly, errorOf, roundExactly, type Partials } from './exactSum.js'
import type { Aggregate, Inputs, Running } from './running.js'

/** Amounts up to this cannot overflow, however many they are. */
const ALWAYS_FINITE_UP_TO = 1e290

/** An exact sum: the rounded one, and what the rounding lost, which for whole numbers is nothing. */
class RunningSum implements Running {
  private sum = 0
  private lost: Partials | undefined = undefined
  private readonly arithmetic: Arithmetic
  private readonly pairs: Inputs

  constructor(arithmetic: Arithmetic, pairs: Inputs) {
    this.arithmetic = arithmetic
    this.pairs = pairs
  }

  change(pair: number, isAdded: boolean): boolean {
    const { sum } = this
    const units = this.arithmetic.toUnits(this.pairs.inputs[pair] as number) * (isAdded ? 1 : -1)
    const error = errorOf(sum, units, (this.sum += units))
    if (error !== 0) addExactly((this.lost ??= []), error)
    return Math.abs(units) <= ALWAYS_FINITE_UP_TO
  }

  result(start: number): number {
    const { toUnits, add, toNumber } = this.arithmetic
    let { sum } = this
    if (this.lost || start !== 0) {
      const partials = [...(this.lost ?? [])]
      addExactly(partials, sum)
      addExactly(partials, toUnits(start))
      sum = roundExactly(partials)
    }
    return toNumber(add(sum, 0))
  }
}

export function runningSum(arithmetic: Arithmetic): Aggregate {
  return (pairs) => new RunningSum(arithmetic, pairs)
}
