// What the verbs ask of a slice's data. They never touch it themselves, so they suit any engine.

import type { BulkSteps } from '../../accumulators/kind.js'
import type { Column } from '../../input/columns.js'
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

/** What a key holds after a step gave `result`; `undefined` removes it. */
export type Constrain<Stored> = (result: Stored) => Stored | undefined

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
  /** Where a bulk action's addresses gather. `rows` is given where each of them has one. */
  createAddressColumn(rows?: unknown): Column<Address>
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
  constrain: Constrain<Stored> = identity,
): WriteRules<Value, Input, Stored> {
  const { kind } = schema
  const toStorable: <Given>(given: Given) => Given =
    developmentChecks()?.freezeJson ?? kind.undraft ?? identity
  const checkValue = (value: unknown): Value => toStorable(kind.checkValue(value))
  const checkInput = (input: unknown): Input => toStorable(kind.checkInput(input))
  return { ...schema, checkInput, checkSaved: checkValue, checkValue, constrain }
}

/** A step that starts a missing key from its default. */
export function fromDefault<Stored, Operand>(
  { defaults }: Schema<unknown, unknown, Stored>,
  step: (held: Stored, operand: Operand) => Stored,
): Step<Stored, Operand> {
  return (held, operand, address) =>
    step(held === undefined ? defaults.toStart(address) : held, operand)
}
