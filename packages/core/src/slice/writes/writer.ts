// What the verbs ask of a slice's data. They never touch it themselves, so they suit any engine.

import type { BulkSteps } from '../../accumulators/kind.js'
import { describe, refuse } from '../../errors.js'
import type { SourceReader } from '../../input/source.js'
import type { Address, Path } from '../../keys.js'
import { identity } from '../../objects.js'
import type { Schema } from '../../read/schema.js'
import { developmentChecks } from '../../state/development.js'

/** What a write makes of a key. `undefined` stands for a missing key, on the way in and out. */
export type Step<Stored, Operand> = (
  held: Stored | undefined,
  operand: Operand,
  address: Address,
) => Stored | undefined

export interface WriteOptions<Input, Stored> {
  readonly validate?: ((input: Input) => unknown) | undefined
  /** What a key holds after a step gave `result`; `undefined` removes it. */
  readonly constrain?: ((result: Stored) => Stored | undefined) | undefined
}

/** What one slice accepts and stores: its schema, with the options that judge a write. */
export interface WriteRules<Value = unknown, Input = unknown, Stored = unknown> extends Schema<
  Value,
  Input,
  Stored
> {
  checkInput(input: unknown): Input
  /** For data that is not an action's, and so not for `validate` to judge. */
  checkSaved(value: unknown): Value
  checkValue(value: unknown): Value
  constrain(result: Stored): Stored | undefined
}

/** A write gives `data` itself if it changes nothing. */
export interface Writer<Data = unknown, Value = unknown, Input = unknown, Stored = unknown>
  extends WriteRules<Value, Input, Stored>, SourceReader {
  readonly empty: Data
  /** The steps for `writeMany`. */
  readonly bulk: BulkSteps<Value, Input, Stored>
  checkAddress(key: unknown): Address
  checkPrefix(prefix: unknown): Path
  valueAt(data: Data, address: Address): Stored | undefined
  writeOne<Operand>(
    data: Data,
    address: Address,
    step: Step<Stored, Operand>,
    operand: Operand,
  ): Data
  /** Runs one step for each write that `produce` makes, in time linear in their number. */
  writeMany<Operand>(
    data: Data,
    step: Step<Stored, Operand>,
    produce: (write: (address: Address, operand: Operand) => void) => void,
  ): Data
  remove(data: Data, prefix: Path): Data
  /** Writes can cancel out. Then the action has changed nothing, and `before` stays. */
  unlessSame(before: Data, after: Data): Data
}

export function createWriteRules<Value, Input, Stored>(
  schema: Schema<Value, Input, Stored>,
  { validate, constrain = identity }: WriteOptions<Input, Stored>,
): WriteRules<Value, Input, Stored> {
  const { kind } = schema
  const { undraft = identity } = kind
  const freezeJson = developmentChecks()?.freezeJson
  // A user's accumulator need not store its inputs as they are, so its results are checked instead.
  const isCustom = kind.name === 'custom'

  function checkValid(input: Input): void {
    if (!validate!(input)) {
      refuse('INVALID_VALUE', `the validate option rejected ${describe(input)}.`)
    }
  }

  const toStorable: <Given>(given: Given) => Given = freezeJson ?? undraft
  const toInput = isCustom ? undraft : toStorable
  const checkSaved = (value: unknown): Value => toStorable(kind.checkValue(value))

  return {
    ...schema,
    checkInput(given) {
      const input = toInput(kind.checkInput(given))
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

/** A step that starts a missing key from its default. */
export function fromDefault<Stored, Operand>(
  { defaults }: Schema<unknown, unknown, Stored>,
  step: (held: Stored, operand: Operand) => Stored,
): Step<Stored, Operand> {
  return (held, operand, address) =>
    step(held === undefined ? defaults.toStart(address) : held, operand)
}
