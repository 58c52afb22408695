import type { Arithmetic } from '../../accumulators/decimals.js'
import type { Aggregate, Inputs, Running } from './aggregate.js'
import { addExactly, errorOf, roundExactly, type Partials } from './exactSum.js'

/** Amounts up to this cannot overflow, however many they are. */
const ALWAYS_FINITE_UP_TO = 1e290

/** An exact sum: the rounded one, and what the rounding lost, which for whole numbers is nothing. */
class RunningSum implements Running {
  private rounded = 0
  private readonly lost: Partials = []
  private readonly arithmetic: Arithmetic
  private readonly pairs: Inputs

  constructor(arithmetic: Arithmetic, pairs: Inputs) {
    this.arithmetic = arithmetic
    this.pairs = pairs
  }

  add(pair: number): boolean {
    return this.count(this.pairs.inputs[pair] as number)
  }

  remove(pair: number): boolean {
    return this.count(-(this.pairs.inputs[pair] as number))
  }

  result(start: number): number | undefined {
    const { add, toNumber } = this.arithmetic
    if (start !== 0 && !this.count(start)) return undefined
    let sum = this.rounded
    if (this.lost.length > 0) {
      const partials = this.lost.slice()
      addExactly(partials, sum)
      sum = roundExactly(partials)
    }
    if (start !== 0) this.count(-start)
    return toNumber(add(sum, 0))
  }

  private count(amount: number): boolean {
    let units: number
    try {
      units = this.arithmetic.toUnits(amount)
    } catch {
      return false
    }
    if (Math.abs(units) > ALWAYS_FINITE_UP_TO) return false
    const sum = this.rounded + units
    const error = errorOf(this.rounded, units, sum)
    if (error !== 0) addExactly(this.lost, error)
    this.rounded = sum
    return true
  }
}

export function sumAggregate(arithmetic: Arithmetic): Aggregate {
  function follow(members: readonly number[], pairs: Inputs): Running | undefined {
    const sum = new RunningSum(arithmetic, pairs)
    for (let at = 0; at < members.length; at++) if (!sum.add(members[at]!)) return undefined
    return sum
  }
  return { follow, followsAtOnce: true }
}
