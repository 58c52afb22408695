// Exact arithmetic on numbers as they are spelled, so that a sum does not depend on the order of
// its terms, and a term that is taken out again leaves nothing behind.

import { check } from './fields.js'

interface Scaled {
  readonly units: bigint
  readonly exponent: number
}

/** A safe integer stays a number, which is all that most tallies ever need. */
export type Decimal = number | Scaled

const SPELLING = /^(-?\d{1,700})(?:\.(\d{1,30}))?(?:e([+-]?\d{1,3}))?$/

// The places that a sum of doubles can have. Whatever is read within them can be written again.
const LOWEST_PLACE = -324
const HIGHEST_PLACE = 330

/** Reads a number, or a string that spells one. */
export function toDecimal(field: unknown): Decimal {
  if (Number.isSafeInteger(field)) return field as number
  const match = ['number', 'string'].includes(typeof field) && SPELLING.exec(String(field))
  check(match, 'amount')
  const [, whole = '', fraction = '', power = 0] = match
  const exponent = Number(power) - fraction.length
  check(exponent >= LOWEST_PLACE && whole.length + Number(power) <= HIGHEST_PLACE, 'amount')
  return { units: BigInt(whole + fraction), exponent }
}

function scale(value: Decimal): Scaled {
  return typeof value === 'number' ? { units: BigInt(value), exponent: 0 } : value
}

export function add(a: Decimal, b: Decimal, factor: 1 | -1 = 1): Decimal {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + factor * b)) {
    return a + factor * b
  }
  const [left, right] = [scale(a), scale(b)]
  const exponent = Math.min(left.exponent, right.exponent)
  // Not with `**`, which Babel turns into a `Math.pow` that refuses a bigint.
  const align = (term: Scaled): bigint =>
    term.units * BigInt('1' + '0'.repeat(term.exponent - exponent))
  return { units: align(left) + BigInt(factor) * align(right), exponent }
}

export function subtract(a: Decimal, b: Decimal): Decimal {
  return add(a, b, -1)
}

export function sign(value: Decimal): number {
  return Math.sign(Number(scale(value).units))
}

function spell(value: Scaled): string {
  return `${value.units}e${value.exponent}`
}

/** The nearest number, which may be infinite. */
export function toNumber(value: Decimal): number {
  return typeof value === 'number' ? value : Number(spell(value))
}

/** A number if one is spelled just so, and otherwise a string. */
export function toField(value: Decimal): number | string {
  if (typeof value === 'number') return value
  const number = toNumber(value)
  const isExact = Number.isFinite(number) && sign(subtract(value, toDecimal(number))) === 0
  return isExact ? number : spell(value)
}

/** The shortest amount that leads from one number to the other: 0.1 from 0.2 to 0.2 + 0.1. */
export function amountBetween(before: number, after: number): Decimal {
  const exact = subtract(toDecimal(after), toDecimal(before))
  const difference = toNumber(exact)
  for (let digits = 1; typeof exact !== 'number' && digits < 17; digits++) {
    const amount = Number(difference.toPrecision(digits))
    if (before + amount === after) return toDecimal(amount)
    if (amount === difference) break
  }
  return exact
}
