import type { Key } from '../../keys.js'
import type { Schema } from '../../read/schema.js'
import type { ByPart } from '../factory/viewTypes.js'
import type { Join } from '../sources/joinedTable.js'
import type { RowSource } from '../sources/rowSource.js'
import type { Aggregate } from '../values/running.js'
import type { Footprint } from './footprint.js'

export type RowFunction = (row: unknown, ...rest: unknown[]) => unknown

/** A view's options, checked, as the grouping uses them. */
export interface ViewRules {
  readonly footprint: Footprint
  readonly schema: Schema
  readonly source: RowSource
  readonly joins: readonly Join[]
  readonly aggregate: Aggregate
  readonly where: RowFunction | undefined
  readonly by: { readonly [Part in ByPart]?: RowFunction }
  /** Whether a row without a `value` brings 1, and not itself. */
  readonly counts?: boolean | undefined
  /** Whether a key's default may depend on the key. */
  readonly startsByKey: boolean
  readonly sortKeys: ((a: Key, b: Key) => number) | undefined
  /** Gives `old` if it is to stand in for `next`, which is equal to it, and else `next`. */
  keepOld(next: unknown, old: unknown): unknown
  /** Takes a row that is left out, as the source lists it. */
  report(error: unknown, row: unknown, id: unknown): void
}
