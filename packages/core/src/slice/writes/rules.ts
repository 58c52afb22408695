import type { Kind } from '../../accumulators/kind.js'
import { describe, refuse } from '../../errors.js'
import { isObject } from '../../objects.js'
import { createSchema, type Schema } from '../../read/schema.js'
import { admit } from '../../state/admit.js'
import { isDevelopment } from '../../state/storage.js'

export interface RuleOptions {
  readonly depth: number
  readonly default?: unknown
  readonly validate?: ((input: unknown) => unknown) | undefined
  /** Tells the values that are removed instead of stored. */
  readonly isSpent?: ((stored: unknown) => boolean) | undefined
}

/** What one slice accepts and stores: its kind, with the user's options applied. */
export interface WriteRules extends Schema {
  checkInput(input: unknown): unknown
  /** For data that is not an action's, and so not for `validate` to judge. */
  admitValue(value: unknown): unknown
  checkValue(value: unknown): unknown
  /** What a key holds after a step gave `result`; `undefined` removes it. */
  keep(result: unknown): unknown
  /** `held` if `next` reads the same, so that a write which changes nothing makes nothing new. */
  reuse(next: unknown, held: unknown): unknown
}

export function createWriteRules(kind: Kind, options: RuleOptions): WriteRules {
  const { depth, validate, isSpent } = options
  const seals = isDevelopment()
  // A user's accumulator need not store its inputs as they are, so its results are checked instead.
  const isCustom = kind.name === 'custom'

  function checkValid(input: unknown): void {
    if (!validate!(input)) {
      refuse('INVALID_VALUE', `the validate option rejected ${describe(input)}.`)
    }
  }

  const admitValue = (value: unknown): unknown => admit(kind.checkValue(value), seals)

  return {
    ...createSchema(kind, depth, options.default),
    checkInput(given) {
      const input = admit(kind.checkInput(given), seals && !isCustom)
      if (validate) checkValid(input)
      return input
    },
    admitValue,
    checkValue(given) {
      const value = admitValue(given)
      if (validate) kind.inputsOf?.(value).forEach(checkValid)
      return value
    },
    keep: (result) =>
      isSpent?.(result) ? undefined : isCustom && seals ? admit(result, true) : result,
    reuse: (next, held) =>
      isObject(next) && isObject(held) && kind.same(held, next) ? held : next,
  }
}
