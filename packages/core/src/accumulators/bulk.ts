import { identity } from '../objects.js'
import type { BulkSteps, Kind } from './kind.js'

export function bulkSteps<Value, Input, Stored>(
  kind: Kind<Value, Input, Stored>,
): BulkSteps<Value, Input, Stored> {
  return (
    kind.bulk?.(kind) ?? {
      add: kind.add,
      merge: (held, value) => (held === undefined ? kind.store(value) : kind.merge!(held, value)),
      finish: identity,
    }
  )
}

/** Inputs put off for one `addAll`. */
class InputBuffer<Input, Stored> {
  readonly inputs: Input[]
  readonly held: Stored

  constructor(held: Stored, input: Input) {
    this.held = held
    this.inputs = [input]
  }
}

function buffer<Input, Stored>(held: Stored, input: Input): Stored {
  if (!(held instanceof InputBuffer)) return new InputBuffer(held, input) as Stored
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
      held === undefined ? kind.store(value) : kind.inputsOf!(value).reduce<Stored>(buffer, held),
    finish: (held) => (held instanceof InputBuffer ? kind.addAll!(held.held, held.inputs) : held),
  }
}
