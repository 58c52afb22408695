import type { Kind } from './kind.js'

/** Inputs put off for one `addAll`. */
class InputBuffer<Input, Stored> {
  readonly inputs: Input[]
  readonly held: Stored

  constructor(held: Stored, input: Input) {
    this.held = held
    this.inputs = [input]
  }
}

/** What a key holds in the middle of a bulk write. A number never waits for anything. */
export type Buffered<Input, Stored> =
  Stored | (Stored extends number ? never : InputBuffer<Input, Stored>)

/** A kind's `add` and `merge` for many steps on one key, in time linear in their number. */
export interface BulkSteps<Value = unknown, Input = unknown, Stored = unknown> {
  add(held: Buffered<Input, Stored>, input: Input): Buffered<Input, Stored>
  /** A missing key takes the value. */
  merge(held: Buffered<Input, Stored> | undefined, value: Value): Buffered<Input, Stored>
  finish(held: Buffered<Input, Stored>): Stored
}

export function bulkSteps<Value, Input, Stored>(
  kind: Kind<Value, Input, Stored>,
): BulkSteps<Value, Input, Stored> {
  return (
    kind.bulk?.(kind) ?? {
      add: kind.add,
      merge: (held, value) =>
        held === undefined ? kind.store(value) : kind.merge!(held as Stored, value),
      finish: (held) => held as Stored,
    }
  )
}

function buffer<Input, Stored>(
  held: Buffered<Input, Stored>,
  input: Input,
): Buffered<Input, Stored> {
  if (!(held instanceof InputBuffer)) return new InputBuffer(held, input) as Buffered<Input, Stored>
  held.inputs.push(input)
  return held
}

/** The steps of a kind that has `addAll`. */
export function bufferedSteps<Value, Input, Stored>(
  kind: Kind<Value, Input, Stored>,
): BulkSteps<Value, Input, Stored> {
  return {
    add: buffer,
    merge: (held, value) =>
      held === undefined
        ? kind.store(value)
        : kind.inputsOf!(value).reduce<Buffered<Input, Stored>>(buffer, held),
    finish: (held) => (held instanceof InputBuffer ? kind.addAll!(held.held, held.inputs) : held),
  }
}
