import type { MergingAccumulator } from '../accumulators/accumulator.js'
import * as builtIn from '../accumulators/builtIn.js'
import { kindOf } from '../accumulators/custom.js'
import { checkGroup } from '../accumulators/groupKind.js'
import type { Kind } from '../accumulators/kind.js'
import { pagedGroupKind } from '../accumulators/pagedGroup.js'
import { attempt, mismatch, quote, refuse } from '../errors.js'
import { readMarker, type SliceState } from '../format.js'
import { readSources, type SourceReader } from '../input/source.js'
import { checkKey, type Key } from '../keys.js'
import { identity, isArray, isIterable } from '../objects.js'
import { forEachInState } from '../state/verifyState.js'
import { spelledIn } from './mapping.js'
import { MapBuilder } from './mapBuilder.js'

/** A source with keys, not paths. */
type FlatSource<Value> =
  Iterable<readonly [Key, Value]> | { readonly [key: string]: Value } | SliceState

type KeyIn<From> = From extends SliceState
  ? Key
  : From extends Iterable<readonly [infer FromKey, unknown]>
    ? FromKey
    : string

type ValueIn<From> = From extends SliceState
  ? unknown
  : From extends Iterable<readonly [Key, infer Value]>
    ? Value
    : Exclude<From[keyof From], undefined>

type ItemIn<Value> = Value extends Key ? Value : Value extends Iterable<infer Item> ? Item : Key

/** A kind that can read a state of this kind, whatever options its slice had. */
function kindToRead(name: string): Kind {
  const accumulators = Object.values<() => unknown>(builtIn).map((create) => create())
  const kinds = [...accumulators, { initial: identity, add: identity }].map(kindOf)
  return (
    kinds.find((kind) => kind.name === name) ??
    refuse('INVALID_STATE', `the state is of the unknown kind ${quote(name)}. Upgrade redux-tally.`)
  )
}

/** `own` is the kind that the values are merged with. */
function flatReader(own?: Kind): SourceReader {
  return {
    readState(state, take) {
      const marker = readMarker(state)
      if (marker.depth !== 1) {
        refuse(
          'INVALID_SOURCE',
          "a deep slice's state has paths, not keys. Pass one level of its selectPlain.",
        )
      }
      const kind = own?.name === marker.kind ? own : kindToRead(marker.kind)
      // Copies, so that changing the result cannot change the state.
      forEachInState(state, marker, kind, (key, value) =>
        take(key, isArray(value) ? [...value] : value),
      )
    },
  }
}

/**
 * One `Map` from sources of mixed kinds, where later ones win.
 *
 * @example
 * merged([{ a: 1 }, new Map([['a', 5]])]) // Map { 'a' => 5 }
 */
export function merged<Sources extends readonly FlatSource<unknown>[] | []>(
  sources: Sources,
): Map<KeyIn<Sources[number]>, ValueIn<Sources[number]>>
/**
 * One `Map` from sources of mixed kinds, where the accumulator merges the values of a key.
 *
 * @example
 * merged([{ a: 1 }, new Map([['a', 5]])], sum()) // Map { 'a' => 6 }
 */
export function merged<Value, Input>(
  sources: readonly FlatSource<NoInfer<Value>>[],
  accumulator: MergingAccumulator<Value, Input, never>,
): Map<Key, Exclude<Value, undefined>>
export function merged(sources: unknown, accumulator?: unknown): Map<Key, unknown> {
  return attempt('merged', () => {
    if (!isArray(sources)) {
      mismatch('INVALID_SOURCE', 'sources must be an array', sources, 'Write [source] for one.')
    }
    if (accumulator === undefined) return overwritten(sources)
    const kind = kindOf(accumulator)
    if (!kind.merge) {
      refuse('INVALID_OPTION', 'the accumulator has no merge function. Add one, or leave it out.')
    }
    const builder = new MapBuilder(kind)
    readSources(sources, flatReader(kind), (key, value) => builder.merge(key, value))
    return builder.finish()
  })
}

function overwritten(sources: readonly unknown[]): Map<Key, unknown> {
  const result = new Map<Key, unknown>()
  readSources(
    sources,
    flatReader(),
    (key, value) => void result.set(spelledIn(result, checkKey(key)), value),
  )
  return result
}

/**
 * A `Map` from each value, or each item of a group, to the keys that hold it.
 *
 * @example
 * inverted({ ann: 'red', bo: 'red', cy: 'blue' }) // Map { 'red' => ['ann', 'bo'], 'blue' => ['cy'] }
 */
export function inverted<
  From extends FlatSource<Key | Iterable<Key>> | [readonly [Key, Key | Iterable<Key>]],
>(source: From): Map<ItemIn<ValueIn<From>>, KeyIn<From>[]> {
  return attempt('inverted', () => {
    const builder = new MapBuilder(pagedGroupKind({}))
    readSources([source], flatReader(), (given, value) => {
      const key = checkKey(given)
      return checkGroup(isIterable(value) ? value : [value], (item) =>
        builder.add(checkKey(item), key),
      ).length
    })
    return builder.finish() as never
  })
}
