import { mismatch, quote, refuse } from '../errors.js'
import { hasOwn, isPlainObject } from '../objects.js'

/** What an option must be, in words and as a test. */
export interface OptionRule {
  readonly wanted: string
  test(value: unknown): boolean
}

export type OptionRules = Readonly<Record<string, OptionRule>>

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
  rules: OptionRules,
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
