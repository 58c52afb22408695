import type { Kind } from './kind.js'

/**
 * Many steps on one key, in time linear in their number. What `add` and `merge` return is only
 * good for the next step, until `finish` makes it a stored form.
 */
export interface Fold {
  add(held: unknown, input: unknown): unknown
  /** A missing key takes the value. */
  merge(held: unknown, value: unknown): unknown
  finish(held: unknown): unknown
}

/** Inputs put off for one `addAll`. */
class Backlog {
  readonly inputs: unknown[] = []
  readonly held: unknown

  constructor(held: unknown) {
    this.held = held
  }
}

function defer(held: unknown, input: unknown): Backlog {
  const backlog = held instanceof Backlog ? held : new Backlog(held)
  backlog.inputs.push(input)
  return backlog
}

export function createFold(kind: Kind): Fold {
  return {
    add: kind.addAll ? defer : kind.add,
    merge(held, value) {
      if (held === undefined) return kind.store(value)
      return kind.addAll ? kind.inputsOf!(value).reduce(defer, held) : kind.merge!(held, value)
    },
    finish: (held) => (held instanceof Backlog ? kind.addAll!(held.held, held.inputs) : held),
  }
}
