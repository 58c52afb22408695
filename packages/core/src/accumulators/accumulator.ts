import type { Key, Path } from '../keys.js'

/**
 * What one key holds. All three functions are pure: they return a new value and change nothing.
 *
 * @example
 * const text: Accumulator<string, string> = {
 *   initial: () => '',
 *   add: (value, input) => value + input,
 * }
 */
export interface Accumulator<Value, Input, AccumulatorKey = Key | Path> {
  /** What a missing key reads, and what its first `add` starts from. */
  readonly initial: (key: AccumulatorKey) => Value
  /** The value after one more input. */
  readonly add: (value: Value, input: Input) => Value
  /** Two values as one. With it, a slice has the `merge` action. */
  readonly merge?: (a: Value, b: Value) => Value
}

/**
 * An {@link Accumulator} that can merge, as all the built-in ones can.
 *
 * @example
 * const anyOf: MergingAccumulator<boolean, boolean> = {
 *   initial: () => false,
 *   add: (value, input) => value || input,
 *   merge: (a, b) => a || b,
 * }
 */
export interface MergingAccumulator<Value, Input, AccumulatorKey = Key | Path> extends Accumulator<
  Value,
  Input,
  AccumulatorKey
> {
  readonly merge: (a: Value, b: Value) => Value
}

/**
 * One of the library's own accumulators. Its `initial` is the same for every key.
 *
 * @example
 * const summary: BuiltInAccumulator<Stats, number> = stats()
 */
export interface BuiltInAccumulator<Value, Input> extends MergingAccumulator<Value, Input> {
  readonly initial: ((key: Key | Path) => Value) & { readonly '~ignoresKey'?: true }
}

/** What a skipped key may read besides a value: `undefined`, where there is no empty value. */
export type SkippedFor<Value, Initial> =
  | Extract<Value, undefined>
  | (Initial extends () => unknown
      ? never
      : '~ignoresKey' extends keyof Initial
        ? never
        : undefined)
