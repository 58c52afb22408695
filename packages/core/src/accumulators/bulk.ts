import type { Kind } from './kind.js'

/** Inputs put off for one `addAll`. */
export class Backlog<Input, Stored> {
  readonly inputs: Input[] = []
  readonly held: Stored

  constructor(held: Stored) {
    this.held = held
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

function defer<Input, Stored>(held: Pending<Input, Stored>, input: Input): Pending<Input, Stored> {
  const backlog = held instanceof Backlog ? held : new Backlog<Input, Stored>(held)
  backlog.inputs.push(input)
  return backlog as Pending<Input, Stored>
}

export function bulkSteps<Value, Input, Stored>(
  kind: Kind<Value, Input, Stored>,
): BulkSteps<Value, Input, Stored> {
  return {
    add: kind.addAll ? defer : kind.add,
    merge(held, value) {
      if (held === undefined) return kind.store(value)
      if (!kind.addAll) return kind.merge!(held as Stored, value)
      return kind.inputsOf!(value).reduce<Pending<Input, Stored>>(defer, held)
    },
    finish: (held) => (held instanceof Backlog ? kind.addAll!(held.held, held.inputs) : held),
  }
}
