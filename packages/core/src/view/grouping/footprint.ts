import type { Reading } from '../../read/internals.js'

export interface ViewReading extends Reading {
  readonly footprint: Footprint
}

/** What a view keeps alive, as of its last count. A family weighs its views by this. */
export interface Footprint {
  /** The `from` and `join` options, which may be other views. */
  readonly sources: readonly unknown[]
  /** What its selectors gave. */
  selection?: {
    readonly from: unknown
    readonly inputs: readonly unknown[]
    readonly joins: readonly unknown[]
  }
  /** How many rows `from` has, whether they count or not. */
  rowCount: number
  pairCount: number
  bucketCount: number
  onCount?(): void
}
