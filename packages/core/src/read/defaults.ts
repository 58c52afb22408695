import { freeze } from '@reduxjs/toolkit'
import type { Kind } from '../accumulators/kind.js'
import { createRecentMap } from '../collections/recentMap.js'
import { withContext } from '../errors.js'
import type { Address } from '../keys.js'
import { isObject, sameJson } from '../objects.js'

/**
 * What a read gives for a missing key: a value, or a function from the key to one.
 *
 * @example
 * const label: Fallback<string, string> = (key) => `No text for ${key}`
 */
export type Fallback<SliceKey, Value> = Value | ((key: SliceKey) => Value)

/**
 * A fallback that is a value, and so also stands in for a skipped key.
 *
 * @example
 * const none: FallbackValue<number> = 0
 */
export type FallbackValue<Value> = Value extends undefined | ((key: never) => unknown)
  ? never
  : Value

/** Defaults in their stored form, deeply frozen. `undefined` where there is none, as for `min()`. */
export interface Defaults<Stored> {
  toStart(address: Address): Stored
  /** Gives the same object for recent reads of a key. A skipped key has no address. */
  toRead(address: Address | undefined): Stored
  /** The accumulator's own, whatever the `default` option says. */
  toEmpty(): Stored
}

/** What `selectValue` gives for a key that is missing, or with no address for a skipped one. */
export function readMissing<Stored>(
  defaults: Defaults<Stored>,
  toValue: (stored: Stored) => unknown,
  address: Address | undefined,
  fallback: unknown,
): unknown {
  if (fallback === undefined) return toValue(defaults.toRead(address))
  if (typeof fallback !== 'function') return fallback
  return address === undefined ? toValue(defaults.toEmpty()) : fallback(address)
}

const RECENT_READS = 256

export function createDefaults<Value, Stored>(
  kind: Kind<Value, unknown, Stored>,
  option: unknown,
): Defaults<Stored> {
  const { isCustom } = kind

  function prepare(value: unknown): Stored {
    // A user's accumulator may start from what JSON cannot hold, such as Infinity.
    const checked = isCustom ? (value as Value) : kind.checkValue(value)
    return freeze(kind.store(kind.undraft ? kind.undraft(checked) : checked), true)
  }

  let empty: Stored | undefined
  function toEmpty(): Stored {
    const value = empty !== undefined || kind.needsKey ? undefined : kind.initial('')
    return value === undefined ? (empty as Stored) : (empty = prepare(value))
  }

  const compute = option === undefined && isCustom ? kind.initial : option
  if (typeof compute === 'function') {
    return createComputed(compute as (address: Address) => unknown, prepare, toEmpty)
  }
  try {
    const stored = option === undefined ? toEmpty() : prepare(option)
    const constant = (): Stored => stored
    return { toStart: constant, toRead: constant, toEmpty }
  } catch (error) {
    throw withContext(error, 'in the default option', 'INVALID_OPTION')
  }
}

function createComputed<Stored>(
  compute: (address: Address) => unknown,
  prepare: (value: unknown) => Stored,
  toEmpty: () => Stored,
): Defaults<Stored> {
  const recent = createRecentMap<Stored>(RECENT_READS)
  let latest: Stored

  function toStart(address: Address): Stored {
    try {
      return prepare(compute(Object.freeze(address)))
    } catch (error) {
      throw withContext(error, 'in the default')
    }
  }

  function toRead(address: Address | undefined): Stored {
    if (address === undefined) return toEmpty()
    const name = JSON.stringify(address)
    const known = recent.get(name)
    if (known) return known
    const stored = toStart(address)
    if (!isObject(stored)) return stored
    // Most defaults ignore the key. Those stay one object however many keys are read.
    if (!sameJson(stored, latest)) latest = stored
    recent.set(name, latest)
    return latest
  }

  return { toStart, toRead, toEmpty }
}
