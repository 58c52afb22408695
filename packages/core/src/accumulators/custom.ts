import { mismatch } from '../errors.js'
import { undraft } from '../input/undraft.js'
import { isObject, type Fields } from '../objects.js'
import type { Accumulator } from './accumulator.js'
import { builtInKind, defineKind, type Kind } from './kind.js'
import { checkDefined } from './values.js'

/** The kind behind any accumulator, built in or the user's own. */
export function kindOf(accumulator: unknown): Kind {
  if (!isAccumulator(accumulator)) {
    const advice = 'To use a built-in one, call it: sum().'
    mismatch(
      'INVALID_OPTION',
      'accumulator must have initial and add functions',
      accumulator,
      advice,
    )
  }
  const builtIn = builtInKind(accumulator)
  // Release 8182cce took a built-in accumulator from its other build for the user's own.
  return builtIn ? { ...builtIn, opensCustom: true } : customKind(accumulator)
}

function isAccumulator(value: unknown): value is Accumulator<unknown, unknown> {
  if (!isObject(value)) return false
  const { initial, add, merge = add } = value as Fields
  return [initial, add, merge].every((part) => typeof part === 'function')
}

function customKind(accumulator: Accumulator<unknown, unknown>): Kind {
  const checkResult = (result: unknown): unknown => checkDefined(result, "the accumulator's result")
  return defineKind<unknown, unknown>({
    name: 'custom',
    isCustom: true,
    undraft,
    needsKey: accumulator.initial.length > 0,
    initial: (address) => accumulator.initial(address),
    checkInput: (input) => checkDefined(input, 'input'),
    checkValue: (value) => checkDefined(value, 'value'),
    add: (held, input) => checkResult(accumulator.add(held, input)),
    ...(accumulator.merge && { merge: (a, b) => checkResult(accumulator.merge!(a, b)) }),
  })
}
