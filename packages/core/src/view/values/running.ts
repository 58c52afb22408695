/** What a key's value needs to know of a view's pairs. */
export interface Inputs {
  /** The amount or item of each pair. */
  readonly inputs: { readonly [pair: number]: unknown }
  /** How many rows the update under way asks. */
  readonly asked: number
  /** The order of the source. */
  compare(a: number, b: number): number
}

/**
 * One key's value. It is given the key's pairs in the source's order, is asked for its result, and
 * is then kept up as pairs come and go. Where it gives up or throws, a new one is started.
 */
export interface Running {
  /** False to give up. */
  change(pair: number, isAdded: boolean): boolean
  /** `start` is the key's default. `undefined` to give up. */
  result(start: unknown): unknown
}

/** `size` is how many pairs the key has, or 0 in a recount. */
export type Aggregate = (pairs: Inputs, size: number) => Running
