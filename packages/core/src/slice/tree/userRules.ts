// The write rules that a user's own functions add, which only the full entry takes.

import { describe, refuse } from '../../errors.js'
import { developmentChecks } from '../../state/development.js'
import type { WriteRules } from '../writes/writer.js'

/** A user's accumulator need not store its inputs as they are, so its results are checked instead. */
export function withCustomChecks<Value, Input, Stored>(
  rules: WriteRules<Value, Input, Stored>,
): WriteRules<Value, Input, Stored> {
  const { kind } = rules
  if (!kind.isCustom) return rules
  return {
    ...rules,
    checkInput: (input) => kind.undraft!(kind.checkInput(input)),
    constrain: developmentChecks()?.freezeJson ?? rules.constrain,
  }
}

export function withValidate<Value, Input, Stored>(
  rules: WriteRules<Value, Input, Stored>,
  validate: ((input: Input) => unknown) | undefined,
): WriteRules<Value, Input, Stored> {
  if (!validate) return rules
  const checkValid = (input: Input): Input =>
    validate(input)
      ? input
      : refuse('INVALID_VALUE', `the validate option rejected ${describe(input)}.`)

  return {
    ...rules,
    checkInput: (input) => checkValid(rules.checkInput(input)),
    checkValue(given) {
      const value = rules.checkValue(given)
      rules.kind.inputsOf?.(value).forEach(checkValid)
      return value
    },
  }
}
