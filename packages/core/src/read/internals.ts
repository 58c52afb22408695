import type { Tree } from '../collections/tree.js'
import { mismatch } from '../errors.js'
import type { Path } from '../keys.js'
import type { Storage } from '../state/storage.js'
import type { Schema } from './schema.js'
import type { Watchable } from './watchers.js'

/**
 * A slice or a view: whatever the reading hooks and `watch` take.
 *
 * @example
 * const useCount = (counts: Readable<Key, number, never, 'tally'>) => useTally(counts, 'cats')
 */
export interface Readable<
  SliceKey = unknown,
  Value = unknown,
  Missing = unknown,
  Sort = unknown,
  Skipped = undefined,
> {
  readonly name: string
  readonly selectors: object
  /** Carries its types to `watch` and the hooks. It does not exist at run time. */
  readonly '~types': { key: SliceKey; value: Value; missing: Missing; sort: Sort; skipped: Skipped }
}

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
> extends Readable<SliceKey, Value, Missing, Sort, Skipped> {
  readonly actions: object
}

/** What `watch`, the hooks and views need of a slice or a view. */
export interface Reading<Data = Tree> extends Watchable<Data> {
  readonly schema: Schema
  checkPrefix(prefix: unknown): Path
}

/** What `devToolsOptions` needs of a slice. */
export interface Internals extends Reading {
  readonly storage: Storage
}

/** A registered symbol, so that it is the same in the ESM and the CommonJS build. */
export const INTERNALS: unique symbol = /* @__PURE__ */ Symbol.for('redux-tally/internals')

export function internalsOf(slice: unknown): Internals {
  const internals = (slice as { [INTERNALS]?: Internals } | undefined)?.[INTERNALS]
  return internals ?? mismatch('INVALID_OPTION', 'slice must be made by redux-tally', slice)
}

export function readingOf(readable: unknown): Reading {
  return internalsOf(readable)
}
