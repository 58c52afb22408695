import { freeze } from '@reduxjs/toolkit'
import type { Kind } from '../accumulators/kind.js'
import { located } from '../errors.js'
import type { Address } from '../keys.js'
import { isObject, sameJson } from '../objects.js'
import { admit } from '../state/admit.js'

/**
 * What a read gives for a missing key: a value, or a function from the key to one.
 *
 * @example
 * const label: Fallback<string, string> = (key) => `No text for ${key}`
 */
export type Fallback<SliceKey, Value> = Value | ((key: SliceKey) => Value)

/** Defaults in their stored form, deeply frozen. `undefined` where there is none, as for `min()`. */
export interface Defaults<Stored> {
  toStart(address: Address): Stored
  /** Gives the same object for recent reads of a key. */
  toRead(address: Address): Stored
}

const RECENT_READS = 256

export function createDefaults<Value, Stored>(
  kind: Kind<Value, unknown, Stored>,
  option: unknown,
): Defaults<Stored> {
  const isCustom = kind.name === 'custom'

  function prepare(value: unknown): Stored {
    // A user's accumulator may start from what JSON cannot hold, such as Infinity.
    const checked = isCustom ? (value as Value) : kind.checkValue(value)
    return freeze(kind.store(admit(checked)), true)
  }

  if (typeof option === 'function') {
    return createComputed(option as (address: Address) => unknown, prepare)
  }
  if (option === undefined && isCustom) return createComputed(kind.initial, prepare)

  const value = option === undefined ? kind.initial('') : option
  try {
    const stored = value === undefined ? (value as Stored) : prepare(value)
    return { toStart: () => stored, toRead: () => stored }
  } catch (error) {
    throw located(error, 'in the default option', 'INVALID_OPTION')
  }
}

function createComputed<Stored>(
  compute: (address: Address) => unknown,
  prepare: (value: unknown) => Stored,
): Defaults<Stored> {
  const recent = new Map<string, Stored>()
  let latest: Stored

  function toStart(address: Address): Stored {
    try {
      return prepare(compute(Object.freeze(address)))
    } catch (error) {
      throw located(error, 'in the default')
    }
  }

  function toRead(address: Address): Stored {
    const name = JSON.stringify(address)
    let stored = recent.get(name) as Stored
    if (!recent.delete(name)) {
      stored = toStart(address)
      if (!isObject(stored)) return stored
      // Most defaults ignore the key. Those stay one object however many keys are read.
      stored = latest = sameJson(stored, latest) ? latest : stored
    }
    recent.set(name, stored)
    if (recent.size > RECENT_READS) recent.delete(recent.keys().next().value!)
    return stored
  }

  return { toStart, toRead }
}
