import { describe, refuse } from '../../errors.js'
import { checkAddress, type Address, type Path } from '../../keys.js'
import { identity } from '../../objects.js'
import type { Schema } from '../../read/schema.js'
import { developmentChecks } from '../../state/development.js'

export interface RuleOptions<Input, Stored> {
  readonly validate?: ((input: Input) => unknown) | undefined
  /** What a key holds after a step gave `result`; `undefined` removes it. */
  readonly constrain?: ((result: Stored) => Stored | undefined) | undefined
  /** For a slice whose values may be objects: refuses one in a source that could be taken for a level. */
  readonly checkBranch?: ((schema: Schema, path: Path) => void) | undefined
}

/** What one slice accepts and stores: its schema, with the options that judge a write. */
export interface WriteRules<Value = unknown, Input = unknown, Stored = unknown>
  extends Schema<Value, Input, Stored>, Pick<RuleOptions<Input, Stored>, 'checkBranch'> {
  checkAddress(key: unknown): Address
  checkInput(input: unknown): Input
  /** For data that is not an action's, and so not for `validate` to judge. */
  checkSaved(value: unknown): Value
  checkValue(value: unknown): Value
  /** What a key holds after a step gave `result`; `undefined` removes it. */
  constrain(result: Stored): Stored | undefined
}

export function createWriteRules<Value, Input, Stored>(
  schema: Schema<Value, Input, Stored>,
  { validate, constrain = identity, checkBranch }: RuleOptions<Input, Stored>,
): WriteRules<Value, Input, Stored> {
  const { kind, depth } = schema
  const { undraft = identity } = kind
  const freezeJson = developmentChecks()?.freezeJson
  // A user's accumulator need not store its inputs as they are, so its results are checked instead.
  const isCustom = kind.name === 'custom'

  function checkValid(input: Input): void {
    if (!validate!(input)) {
      refuse('INVALID_VALUE', `the validate option rejected ${describe(input)}.`)
    }
  }

  const readyToStore: <Given>(given: Given) => Given = freezeJson ?? undraft
  const readyInput = isCustom ? undraft : readyToStore
  const checkSaved = (value: unknown): Value => readyToStore(kind.checkValue(value))

  return {
    ...schema,
    checkBranch,
    checkAddress: (key) => checkAddress(key, depth),
    checkInput(given) {
      const input = readyInput(kind.checkInput(given))
      if (validate) checkValid(input)
      return input
    },
    checkSaved,
    checkValue(given) {
      const value = checkSaved(given)
      if (validate) kind.inputsOf?.(value).forEach(checkValid)
      return value
    },
    constrain: (isCustom && freezeJson) || constrain,
  }
}

export type TallyRules = WriteRules<number, number, number>
