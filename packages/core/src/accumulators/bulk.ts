import type { Kind } from './kind.js'

/** Inputs put off for one `addAll`. */
class Backlog<Input, Stored> {
  readonly inputs: Input[]
  readonly held: Stored

  constructor(held: Stored, input: Input) {
    this.held = held
    this.inputs = [input]
  }
}

/** What a key holds in the middle of a bulk write. A number never waits for anything. */
export type Pending<Input, Stored> =
  Stored | (Stored extends number ? never : Backlog<Input, Stored>)

/** A kind's `add` and `merge` for many steps on one key, in time linear in their number. */
export interface BulkSteps<Value = unknown, Input = unknown, Stored = unknown> {
  add(held: Pending<Input, Stored>, input: Input): Pending<Input, Stored>
  /** A missing key takes the value. */
  merge(held: Pending<Input, Stored> | undefined, value: Value): Pending<Input, Stored>
  finish(held: Pending<Input, Stored>): Stored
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

function defer<Input, Stored>(held: Pending<Input, Stored>, input: Input): Pending<Input, Stored> {
  if (!(held instanceof Backlog)) return new Backlog(held, input) as Pending<Input, Stored>
  held.inputs.push(input)
  return held
}

/** The steps of a kind that has `addAll`. */
export function deferredSteps<Value, Input, Stored>(
  kind: Kind<Value, Input, Stored>,
): BulkSteps<Value, Input, Stored> {
  return {
    add: defer,
    merge: (held, value) =>
      held === undefined
        ? kind.store(value)
        : kind.inputsOf!(value).reduce<Pending<Input, Stored>>(defer, held),
    finish: (held) => (held instanceof Backlog ? kind.addAll!(held.held, held.inputs) : held),
  }
}
