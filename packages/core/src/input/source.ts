import { current, isDraft } from '@reduxjs/toolkit'
import { withContext, mismatch } from '../errors.js'
import { looksLikeState, type SliceState } from '../format.js'
import { ANY_DEPTH, showKey, type Address } from '../keys.js'
import type { KeyArgument, Keyed } from '../keyTypes.js'
import { checkItemCount, checkPathLength } from '../limits.js'
import { isArray, isIterable, isMap, isPlainObject, type Fields } from '../objects.js'
import { forEachItem } from './items.js'

/**
 * Whatever holds keys and their values: an object or `Map` (nested, for a deep slice), an iterable
 * of pairs, or the state of another slice of the same kind.
 *
 * @example
 * const sources: Source<string, number>[] = [{ a: 1 }, new Map([['b', 2]]), [['a', 5]]]
 */
export type Source<SliceKey, Value> =
  Iterable<readonly [KeyArgument<SliceKey>, Value]> | Keyed<SliceKey, Value> | SliceState

/** The name of a node's own value in nested objects of any depth. */
export const OWN_VALUE = '$value'
/** A real key that matches is written with one more `$`. */
export const LIKE_OWN_VALUE = /^\$+value$/

/** Takes one unchecked entry, and tells how many items it held. */
export type Take = (key: unknown, value: unknown) => number | void

export interface SourceOptions {
  readonly depth: number
  readState(state: Fields, take: (address: Address, value: unknown) => void): void
  /** Refuses an object at this path if it could be a value, not only a branch. */
  checkBranch?(path: readonly unknown[]): void
}

type Nested = Fields | ReadonlyMap<unknown, unknown>

function isNested(value: unknown): value is Nested {
  return isMap(value) || (isPlainObject(value) && !isIterable(value))
}

/** Reads objects, Maps, pairs and slice states as one stream of entries. */
export function readSources(sources: readonly unknown[], options: SourceOptions, take: Take): void {
  const { depth } = options
  let itemCount = 0

  function takeEntry(key: unknown, value: unknown): void {
    checkItemCount((itemCount += take(key, value) || 1))
  }

  function takeAt(key: unknown, value: unknown): void {
    try {
      takeEntry(key, value)
    } catch (error) {
      throw withContext(error, `at key ${showKey(key)}`)
    }
  }

  function takePair(pair: unknown): void {
    if (!isArray(pair) || pair.length !== 2) {
      mismatch('INVALID_SOURCE', 'an entry must be a [key, value] pair', pair)
    }
    takeEntry(pair[0], pair[1])
  }

  function readNested(nested: Nested, prefix: readonly unknown[]): void {
    checkPathLength(prefix.length + 1)
    checkItemCount(prefix.length > 0 ? ++itemCount : 0)
    const inMap = isMap(nested)
    for (const [name, value] of inMap ? nested : Object.entries(nested)) {
      const isEscaped = depth === ANY_DEPTH && !inMap && LIKE_OWN_VALUE.test(name as string)
      if (depth === 1) takeAt(name, value)
      else if (isArray(name)) takeAt(prefix.concat(name), value)
      else if (isEscaped && name === OWN_VALUE) takeAt(prefix, value)
      else readChild([...prefix, isEscaped ? (name as string).slice(1) : name], value)
    }
  }

  function readChild(path: readonly unknown[], child: unknown): void {
    if (path.length === depth || !isNested(child)) return takeAt(path, child)
    if (depth === ANY_DEPTH && !isMap(child)) options.checkBranch?.(path)
    readNested(child, path)
  }

  sources.forEach((given, index) => {
    const source: unknown = isDraft(given) ? current(given) : given
    try {
      if (looksLikeState(source)) {
        options.readState(source, takeAt)
      } else if (isNested(source)) {
        readNested(source, [])
      } else if (isIterable(source)) {
        forEachItem(source, 'source', takePair)
      } else {
        mismatch(
          'INVALID_SOURCE',
          "source must be an object, a Map, pairs or a slice's state",
          source,
        )
      }
    } catch (error) {
      throw sources.length > 1 ? withContext(error, `in source ${index + 1}`) : error
    }
  })
}
