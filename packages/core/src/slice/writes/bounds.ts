import { mismatch, refuse } from '../../errors.js'
import { A_BOOLEAN, type OptionRule, type OptionRules } from '../../input/options.js'
import type { SchemaOptions } from '../../read/schema.js'

export interface BoundOptions {
  /** Removes a key when its count reaches zero or less. Not with `default` or `min`. */
  readonly bag?: boolean | undefined
  /** No write takes a count below this, and the key stays. */
  readonly min?: number | undefined
  /** No write takes a count above this. */
  readonly max?: number | undefined
}

const A_NUMBER: OptionRule = { wanted: 'a finite number', test: Number.isFinite }

export const BOUND_OPTIONS: OptionRules<BoundOptions> = {
  bag: A_BOOLEAN,
  min: A_NUMBER,
  max: A_NUMBER,
}

/** Makes the function that gives what a key keeps of a count. */
export function createBounds({
  bag,
  min = -Infinity,
  max = Infinity,
  default: start,
}: BoundOptions & SchemaOptions): (count: number) => number | undefined {
  if (bag && (start !== undefined || min > -Infinity)) {
    const option = start === undefined ? 'min' : 'default'
    refuse(
      'INVALID_OPTION',
      `a bag has no ${option}, since a key that runs out must read 0. Drop one of the two.`,
    )
  }
  if (bag ? max <= 0 : max < min) {
    mismatch('INVALID_OPTION', `max must be ${bag ? 'above 0 in a bag' : 'no less than min'}`, max)
  }
  if (bag) return (count) => (count > 0 ? Math.min(count, max) : undefined)
  return (count) => (count < min ? min + 0 : count > max ? max + 0 : count)
}
