import { mismatch } from '../errors.js'

export function checkNumber(value: unknown, subject: string): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0 // -0 + 0 is 0
  const advice =
    typeof value === 'string' || typeof value === 'bigint'
      ? 'Convert it with Number() first.'
      : 'Check the numbers that it comes from.'
  mismatch('INVALID_VALUE', `${subject} must be a finite number`, value, advice)
}

/** Anything but `undefined` and the numbers that JSON cannot hold. */
export function checkDefined(value: unknown, subject: string): unknown {
  if (value === undefined) {
    mismatch('INVALID_VALUE', `${subject} must be defined`, value, 'Use null for "nothing".')
  }
  return typeof value === 'number' ? checkNumber(value, subject) : value
}
