import { mismatch, quote, refuse } from './errors.js'
import { checkPathLength, MAX_KEY_LENGTH } from './limits.js'
import { isObject } from './objects.js'
import { skipToken } from './skipToken.js'

/**
 * Any string or finite number. `1` and `'1'` are one key, given back as first spelled.
 *
 * @example
 * const keys: Key[] = ['cats', 2024, '__proto__', '']
 */
export type Key = string | number

/**
 * The keys that lead to a value in a deep slice.
 *
 * @example
 * const route: Path = ['SFO', 'JFK']
 */
export type Path = readonly Key[]

/** Where a value lives: a key at depth 1, a path otherwise. */
export type Address = Key | Path

/** `depth: 'any'` as a number of levels: one less is still any. */
export const ANY_DEPTH = Infinity

export function isKey(key: unknown): key is Key {
  return typeof key === 'string' ? key.length <= MAX_KEY_LENGTH : Number.isFinite(key)
}

const IF_ABSENT = "Filter out what has no key, or give it one with ?? 'none'."
/** The advice for a read of a key that is `undefined` or `null`. */
export const IF_ABSENT_IN_READ = 'Until the key is known, pass key ?? skipToken.'

export function checkKey(key: unknown, ifAbsent = IF_ABSENT): Key {
  if (isKey(key)) return key === 0 ? 0 : key
  if (typeof key === 'string') {
    refuse(
      'LIMIT',
      `a key holds at most ${MAX_KEY_LENGTH} characters, got ${key.length}. Use an id instead.`,
    )
  }
  mismatch('INVALID_KEY', 'key must be a string or a finite number', key, adviceFor(key, ifAbsent))
}

function adviceFor(key: unknown, ifAbsent: string): string {
  if (key === undefined || key === null) return ifAbsent
  if (key === skipToken) return 'Only a read can skip. Write once the key is known.'
  if (typeof key === 'boolean' || typeof key === 'bigint') return 'Convert it with String() first.'
  if (typeof key === 'number') return 'Check the numbers that it comes from.'
  if (Array.isArray(key)) return 'An array is a path, which needs the depth option.'
  if (isObject(key) && 'getTime' in key) {
    return 'Use its day, as in toISOString().slice(0, 10), or getTime().'
  }
  return 'Pass its id.'
}

/** A copy of a path of up to `depth` keys. A bare key is a path of one. */
export function checkPrefix(prefix: unknown, depth: number, ifAbsent?: string): Path {
  if (!Array.isArray(prefix)) return [checkKey(prefix, ifAbsent)]
  checkPathLength(prefix.length)
  if (prefix.length > depth) {
    mismatch('INVALID_KEY', `path must be no longer than the depth, ${depth}`, prefix)
  }
  const path = new Array<Key>(prefix.length)
  for (let level = 0; level < path.length; level++) path[level] = checkKey(prefix[level], ifAbsent)
  return path
}

export function checkAddress(address: unknown, depth: number, ifAbsent?: string): Address {
  if (depth === 1) return checkKey(address, ifAbsent)
  const path = checkPrefix(address, depth, ifAbsent)
  if (depth === ANY_DEPTH ? path.length === 0 : path.length < depth) {
    const wanted = depth === ANY_DEPTH ? 'at least one key' : `${depth} keys`
    mismatch('INVALID_KEY', `path must have ${wanted}`, address, 'Pass the whole path as an array.')
  }
  return path
}

export function toPath(address: Address): Path {
  return typeof address === 'object' ? address : [address]
}

/** `'1'` for `1` and `1` for `'1'`; `undefined` for a key with one spelling. */
export function otherSpelling(key: Key): Key | undefined {
  if (typeof key === 'number') return String(key)
  // Parsing is slow, and a number starts with a digit or a minus, which come before all letters.
  if (key[0]! > '9') return undefined
  const number = Number(key)
  return Number.isFinite(number) && String(number) === key ? number : undefined
}

export function indexOfKey(keys: readonly Key[], key: Key): number {
  const index = keys.indexOf(key)
  if (index >= 0) return index
  const other = otherSpelling(key)
  return other === undefined ? -1 : keys.indexOf(other)
}

export function showKey(key: unknown): string {
  if (Array.isArray(key)) return `[${key.slice(0, 8).map(showKey).join(', ')}]`
  return typeof key === 'string' ? quote(key) : typeof key === 'number' ? String(key) : '?'
}

export function refuseMissing(address: unknown): never {
  refuse(
    'MISSING_KEY',
    `nothing is stored at ${showKey(address)}. Write it, or read with a fallback.`,
  )
}
