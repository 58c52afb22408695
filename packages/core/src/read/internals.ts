import type { Tree } from '../collections/tree.js'
import { mismatch } from '../errors.js'
import type { Storage } from '../state/storage.js'
import type { Schema } from './schema.js'

/**
 * Any slice of this library, for code that works with all of them.
 *
 * @example
 * const names = (slices: AnySlice[]) => slices.map((slice) => slice.name)
 */
export interface AnySlice<
  SliceKey = unknown,
  Value = unknown,
  Missing = unknown,
  Sort = unknown,
  Skipped = undefined,
> {
  readonly name: string
  readonly actions: object
  readonly selectors: object
  /** Carries the slice's types to `watch` and the hooks. It does not exist at run time. */
  readonly '~types': { key: SliceKey; value: Value; missing: Missing; sort: Sort; skipped: Skipped }
}

/** What `watch` and `devToolsOptions` need of a slice. */
export interface Internals {
  readonly schema: Schema
  readonly storage: Storage
  selectTree(root: unknown): Tree
}

/** A registered symbol, so that it is the same in the ESM and the CommonJS build. */
export const INTERNALS: unique symbol = /* @__PURE__ */ Symbol.for('redux-tally/internals')

export function internalsOf(slice: unknown): Internals {
  const internals = (slice as { [INTERNALS]?: Internals } | undefined)?.[INTERNALS]
  return internals ?? mismatch('INVALID_OPTION', 'slice must be made by redux-tally', slice)
}
