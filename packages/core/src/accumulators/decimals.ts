import type { Measure } from '../collections/totals.js'
import { refuse } from '../errors.js'
import { identity } from '../objects.js'
import { checkNumber } from './values.js'

/** A way to add numbers: convert each with `toUnits`, `add` the results, and convert back. */
export interface Arithmetic extends Measure<number> {
  toNumber(units: number): number
}

export const FLOATING: Arithmetic = {
  toUnits: identity,
  add: (a, b) => checkNumber(a + b, 'the sum'),
  toNumber: identity,
}

/** A double holds every decimal of 15 digits, but only some of 16. */
const ALWAYS_EXACT_BELOW = 1e15

/** Below so many units, 15 digits reach past the last decimal place. */
const HAS_SPARE_DIGIT_BELOW = 1e14

/** Taking a number to 15 digits moves it by less than this share of itself. */
const NOISE = 1e-14

/** Adds in whole units of the last decimal place, such as cents. */
export function exactArithmetic(decimals: number): Arithmetic {
  const scale = Number(`1e${decimals}`)

  function refuseInexact(): never {
    refuse(
      'INVALID_VALUE',
      `the sum is beyond the safe range for ${decimals} decimals, 15 digits in all. Use fewer decimals or a larger unit.`,
    )
  }

  const checkSafe = (units: number): number =>
    Number.isSafeInteger(units) ? units : refuseInexact()

  function toUnits(amount: number): number {
    // Only an amount near a tie, or a very large one, need be spelled out.
    const scaled = amount * scale
    const units = Math.round(scaled)
    const size = Math.abs(scaled)
    if (Math.abs(scaled - units) < 0.5 - size * NOISE) return units
    if (units / scale === amount && size < ALWAYS_EXACT_BELOW) return units
    // Digits past the 15th are float noise: 34.9 * 0.15 comes out just under 5.235.
    return checkSafe(
      roundBySpelling(amount, decimals, size < HAS_SPARE_DIGIT_BELOW ? 14 : undefined),
    )
  }

  return {
    toUnits,
    add: (a, b) => checkSafe(a + b),
    toNumber: (units) => (toUnits(units / scale) === units ? units / scale + 0 : refuseInexact()),
  }
}

/**
 * Rounds half away from zero by the digits as written: 1.005 is a little less in binary. With
 * `afterFirst`, it is written with only so many digits after the first.
 */
function roundBySpelling(amount: number, decimals: number, afterFirst?: number): number {
  const [mantissa = '', exponent] = Math.abs(amount).toExponential(afterFirst).split('e')
  const digits = mantissa.replace('.', '')
  const kept = Number(exponent) + 1 + decimals
  if (kept < 0) return 0
  const units = Number(digits.slice(0, kept).padEnd(kept, '0')) + Number(digits.charAt(kept) >= '5')
  return Math.sign(amount) * units
}
