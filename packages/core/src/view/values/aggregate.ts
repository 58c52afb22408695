import type { Kind } from '../../accumulators/kind.js'

/** The amounts or items that rows gave, by pair, and the order of those pairs in the source. */
export interface Inputs {
  readonly inputs: { readonly [pair: number]: unknown }
  compare(a: number, b: number): number
}

/** One key's value, kept up as pairs come and go, each in log time. */
export interface Running {
  /** These two give false if the value can be kept up no longer. */
  add(pair: number): boolean
  remove(pair: number): boolean
  /** `undefined` where only a fold gives the right value. */
  result(start: unknown): unknown
}

/** How a key's value comes from its pairs, which are given in the source's order. */
export interface Aggregate {
  /** Without it, or if it throws, the inputs are added one by one. */
  fold?(start: unknown, members: readonly number[], pairs: Inputs): unknown
  /** Whether folding further inputs into a result gives what folding them all at once does. */
  readonly canResume?: boolean
  follow?(members: readonly number[], pairs: Inputs): Running | undefined
  /** Whether `follow` costs no more than a fold, so that it need not wait for the first edit. */
  readonly followsAtOnce?: boolean
}

/** What any accumulator can do. */
export function foldAggregate(kind: Kind): Aggregate {
  return {
    fold(start, members, { inputs }) {
      const own = members.map((pair) => inputs[pair])
      return kind.addAll
        ? kind.addAll(start, own)
        : own.reduce((held, input) => kind.add(held, input), start)
    },
    canResume: true,
  }
}
