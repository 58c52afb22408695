import type { Key } from '../../keys.js'
import type { Schema } from '../../read/schema.js'
import type { Join } from '../sources/joinedTable.js'
import type { RowSource } from '../sources/rowSource.js'
import type { Aggregate } from '../values/aggregate.js'

export type RowFunction = (row: unknown, ...rest: unknown[]) => unknown

/** A view's options, checked, as the grouping uses them. */
export interface ViewRules {
  readonly schema: Schema
  readonly source: RowSource
  readonly joins: readonly Join[]
  readonly aggregate: Aggregate
  readonly where: RowFunction | undefined
  /** It has one of these three. */
  readonly key: RowFunction | undefined
  readonly keys: RowFunction | undefined
  readonly entries: RowFunction | undefined
  readonly value: RowFunction | undefined
  /** Whether a row without a `value` brings 1, and not itself. */
  readonly counts: boolean
  readonly sortKeys: ((a: Key, b: Key) => number) | undefined
  /** Takes a row that is left out, as the source lists it. */
  report(error: unknown, row: unknown, id: unknown): void
}
