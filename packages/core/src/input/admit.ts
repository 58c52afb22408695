import { current, isDraft } from '@reduxjs/toolkit'
import { refuse } from '../errors.js'
import {
  isArray,
  isObject,
  isPlainObject,
  MAX_NESTING,
  setOwn,
  shallowCopy,
  type Fields,
} from '../objects.js'

/** Frozen values that were found to need no change. */
const settled = new WeakSet<object>()
/** One with fewer parts than this costs less to walk again than to remember. */
const WORTH_REMEMBERING = 64
let partsSeen = 0

/** Readies a user's value for the state: Immer drafts become what they hold now, and `-0` is `0`. */
export function admit<Value>(given: Value, nesting?: number): Value
export function admit(given: unknown, nesting = 0): unknown {
  if (!isObject(given)) return given === 0 ? 0 : given
  const value = isDraft(given) ? current(given) : given
  if (!isArray(value) && !isPlainObject(value)) return value
  // Freezing is shallow, so a frozen object may hold a draft too.
  const isFrozen = Object.isFrozen(value)
  if (isFrozen && settled.has(value)) return value
  if (nesting >= MAX_NESTING) {
    refuse('INVALID_VALUE', `a value nests over ${MAX_NESTING} levels deep. Check it for a cycle.`)
  }

  let result = value
  const partsBefore = partsSeen
  for (const name of isArray(value) ? value.keys() : Object.keys(value)) {
    const part = (value as Fields)[name]
    partsSeen++
    const admitted = admit(part, nesting + 1)
    if (Object.is(admitted, part)) continue
    if (result === value) result = shallowCopy(value)
    setOwn(result, name, admitted)
  }
  if (isFrozen && result === value && partsSeen - partsBefore >= WORTH_REMEMBERING) {
    settled.add(value)
  }
  return result
}
