import { mismatch, quote, refuse } from '../errors.js'
import { hasOwn, isPlainObject, type Fields } from '../objects.js'

/** What an option must be, in words and as a test. */
export interface OptionRule {
  readonly wanted: string
  test(value: unknown): boolean
}

/** A rule for each of `Options` and for no other name, so that the two cannot drift apart. */
export type OptionRules<Options> = Readonly<Record<keyof Options, OptionRule>>

/** Rules for some of the options that both a factory's public type and its code know. */
export type SomeRules<Public, Checked> = Partial<Record<keyof Public & keyof Checked, OptionRule>>

export const A_FUNCTION: OptionRule = {
  wanted: 'a function',
  test: (value) => typeof value === 'function',
}
export const A_BOOLEAN: OptionRule = {
  wanted: 'true or false',
  test: (value) => typeof value === 'boolean',
}
export const A_NAME: OptionRule = {
  wanted: 'a string that is not empty',
  test: (value) => typeof value === 'string' && value !== '',
}

/** For an option that is checked where it is used. */
export const ANYTHING: OptionRule = { wanted: 'anything', test: () => true }

export function isWholeNumber(value: unknown, min: number, max = Infinity): value is number {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max
}

/** Unknown names are refused too: a misspelled `decimals` would otherwise count wrongly. */
export function checkOptions(
  options: unknown,
  rules: OptionRules<Fields>,
  required: string[] = [],
  ifUnknown = '',
): void {
  if (!isPlainObject(options)) mismatch('INVALID_OPTION', 'options must be an object', options)
  for (const name of [...required, ...Object.keys(options)]) {
    if (!hasOwn(rules, name)) {
      const known = Object.keys(rules).join(', ')
      refuse(
        'INVALID_OPTION',
        `there is no option ${quote(name)}. The options are ${known}.${ifUnknown}`,
      )
    }
    const { wanted, test } = rules[name]!
    const value = options[name]
    if ((value !== undefined || required.includes(name)) && !test(value)) {
      mismatch('INVALID_OPTION', `${name} must be ${wanted}`, value)
    }
  }
}
