import { defineKind, type Kind } from './kind.js'
import { checkNumber } from './values.js'

/** A kind that holds one number, where adding an input and merging a value are the same step. */
export function numericKind(
  name: string,
  initial: number | undefined,
  combine: (held: number, input: number) => number,
): Kind<number, number, number> {
  const add = (held: number | undefined, input: number): number =>
    held === undefined ? input : checkNumber(combine(held, input), 'the result')
  return defineKind<number, number>({
    name,
    initial: () => initial,
    checkInput: (input) => checkNumber(input, 'amount'),
    checkValue: (value) => checkNumber(value, 'value'),
    add,
    merge: add,
    inputsOf: (value) => [value],
  })
}
