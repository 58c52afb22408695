import { describe, refuse } from '../../errors.js'
import { checkAddress, type Address, type Path } from '../../keys.js'
import { identity } from '../../objects.js'
import type { Schema } from '../../read/schema.js'
import { developmentChecks } from '../../state/development.js'

export interface RuleOptions<Input, Stored> {
  readonly validate?: ((input: Input) => unknown) | undefined
  /** What a key holds after a step gave `result`; `undefined` removes it. */
  readonly keep?: ((result: Stored) => Stored | undefined) | undefined
  /** For a slice whose values may be objects: refuses one in a source that could be taken for a level. */
  readonly checkBranch?: ((schema: Schema, path: Path) => void) | undefined
}

/** What one slice accepts and stores: its schema, with the options that judge a write. */
export interface WriteRules<Value = unknown, Input = unknown, Stored = unknown>
  extends Schema<Value, Input, Stored>, Pick<RuleOptions<Input, Stored>, 'checkBranch'> {
  checkAddress(key: unknown): Address
  checkInput(input: unknown): Input
  /** For data that is not an action's, and so not for `validate` to judge. */
  admitValue(value: unknown): Value
  checkValue(value: unknown): Value
  /** What a key holds after a step gave `result`; `undefined` removes it. */
  keep(result: Stored): Stored | undefined
}

export function createWriteRules<Value, Input, Stored>(
  schema: Schema<Value, Input, Stored>,
  { validate, keep = identity, checkBranch }: RuleOptions<Input, Stored>,
): WriteRules<Value, Input, Stored> {
  const { kind, depth } = schema
  const { admit = identity } = kind
  const seal = developmentChecks()?.seal
  // A user's accumulator need not store its inputs as they are, so its results are checked instead.
  const isCustom = kind.name === 'custom'

  function checkValid(input: Input): void {
    if (!validate!(input)) {
      refuse('INVALID_VALUE', `the validate option rejected ${describe(input)}.`)
    }
  }

  const admitStored: <Given>(given: Given) => Given = seal ?? admit
  const admitInput = isCustom ? admit : admitStored
  const admitValue = (value: unknown): Value => admitStored(kind.checkValue(value))

  return {
    ...schema,
    checkBranch,
    checkAddress: (key) => checkAddress(key, depth),
    checkInput(given) {
      const input = admitInput(kind.checkInput(given))
      if (validate) checkValid(input)
      return input
    },
    admitValue,
    checkValue(given) {
      const value = admitValue(given)
      if (validate) kind.inputsOf?.(value).forEach(checkValid)
      return value
    },
    keep: (isCustom && seal) || keep,
  }
}

export type TallyRules = WriteRules<number, number, number>
