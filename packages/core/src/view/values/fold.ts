import type { Schema } from '../../read/schema.js'
import { Spot } from '../rows/spot.js'

export interface Folded<Stored> {
  /** `undefined` if no write could be counted, as is `first`. */
  readonly value: Stored | undefined
  readonly first: Spot | undefined
}

/** A key's value from all its writes. One that the accumulator refuses is left out, and reported. */
export function foldWrites<Stored>(
  { kind, defaults }: Schema<unknown, unknown, Stored>,
  writes: readonly Spot[],
  report: (error: unknown, write: Spot) => void,
): Folded<Stored> {
  if (kind.addAll) {
    try {
      const [first] = writes
      const inputs = writes.map((write) => write.input)
      return { value: kind.addAll(defaults.toStart(first!.address!), inputs), first }
    } catch {
      // One by one, it shows which.
    }
  }
  let value: Stored | undefined
  let first: Spot | undefined
  for (const write of writes) {
    try {
      value = kind.add(first ? (value as Stored) : defaults.toStart(write.address!), write.input)
      first ??= write
    } catch (error) {
      report(error, write)
    }
  }
  return { value, first }
}
