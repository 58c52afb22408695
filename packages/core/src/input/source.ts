import { current, isDraft } from '@reduxjs/toolkit'
import { withContext, mismatch } from '../errors.js'
import { looksLikeState, type SliceState } from '../format.js'
import { showKey } from '../keys.js'
import type { KeyArgument, Keyed } from '../keyTypes.js'
import { checkItemCount } from '../limits.js'
import { isIterable, isMap, isPlainObject, type Fields } from '../objects.js'
import { checkPair, forEachItem } from './items.js'

/**
 * Whatever holds keys and their values: an object or `Map` (nested, for a deep slice), an iterable
 * of pairs, or the state of another slice of the same kind.
 *
 * @example
 * const sources: Source<string, number>[] = [{ a: 1 }, new Map([['b', 2]]), [['a', 5]]]
 */
export type Source<SliceKey, Value> =
  | Iterable<readonly [KeyArgument<SliceKey>, Value]>
  | MappedPairs<readonly [KeyArgument<SliceKey>, Value]>
  | Keyed<SliceKey, Value>
  | SliceState

/**
 * It admits nothing more, but has `rows.map((row) => [row.id, row.n])` typed as pairs. TypeScript
 * takes the widest element that any member of the union suggests, and an object suggests its values.
 */
type MappedPairs<Pair> = Iterable<Pair> & { readonly [index: number]: Pair | NonNullable<unknown> }

/** Takes one unchecked entry, and tells how many items it held. */
export type Take = (key: unknown, value: unknown) => number | void

export type Nested = Fields | ReadonlyMap<unknown, unknown>

/** How to read the sources that are not just pairs. */
export interface SourceReader {
  readState(state: Fields, take: Take): void
  /** Whether to leave out an entry that was refused, and go on. */
  readonly skipBlank?: ((value: unknown, key: unknown) => unknown) | undefined
  /** For a deep slice. It counts each level that it enters as an item. */
  readNested?: ((nested: Nested, take: Take, countItem: () => void) => void) | undefined
}

export function isNested(value: unknown): value is Nested {
  return isMap(value) || (isPlainObject(value) && !isIterable(value))
}

export function entriesOf(nested: Nested): Iterable<[unknown, unknown]> {
  return isMap(nested) ? nested : Object.entries(nested)
}

/** Reads objects, Maps, pairs and slice states as one stream of entries. */
export function readSources(sources: readonly unknown[], reader: SourceReader, take: Take): void {
  let itemCount = 0
  const countItems = (count: number | void): void => checkItemCount((itemCount += count || 1))

  function takeAt(key: unknown, value: unknown): void {
    try {
      countItems(take(key, value))
    } catch (error) {
      if (!reader.skipBlank?.(value, key)) throw withContext(error, `at key ${showKey(key)}`)
    }
  }

  sources.forEach((given, index) => {
    const source: unknown = isDraft(given) ? current(given) : given
    try {
      if (looksLikeState(source)) {
        reader.readState(source, takeAt)
      } else if (isNested(source)) {
        if (reader.readNested) reader.readNested(source, takeAt, countItems)
        else for (const [key, value] of entriesOf(source)) takeAt(key, value)
      } else if (isIterable(source)) {
        forEachItem(source, 'source', (pair) => {
          const [key, value] = checkPair(pair, 'INVALID_SOURCE')
          countItems(take(key, value))
        })
      } else {
        const rule = "source must be an object, a Map, pairs or a slice's state"
        mismatch('INVALID_SOURCE', rule, source)
      }
    } catch (error) {
      throw sources.length > 1 ? withContext(error, `in source ${index + 1}`) : error
    }
  })
}
