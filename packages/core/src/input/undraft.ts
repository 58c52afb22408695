import { current, isDraft } from '@reduxjs/toolkit'
import { refuse } from '../errors.js'
import {
  hasOwn,
  isArray,
  isObject,
  isPlainObject,
  MAX_NESTING,
  setOwn,
  shallowCopy,
} from '../objects.js'

/** Frozen values that were found to need no change. */
const draftFree = new WeakSet<object>()
/** One with fewer parts than this costs less to walk again than to remember. */
const WORTH_REMEMBERING = 64
let partsSeen = 0

/** Readies a user's value for the state: Immer drafts become what they hold now, and `-0` is `0`. */
export function undraft<Value>(given: Value, nesting?: number): Value
export function undraft(given: unknown, nesting = 0): unknown {
  if (!isObject(given)) return given === 0 ? 0 : given
  const value = isDraft(given) ? current(given) : given
  if (!isArray(value) && !isPlainObject(value)) return value
  if (draftFree.has(value)) return value
  if (nesting >= MAX_NESTING) {
    refuse('INVALID_VALUE', `a value nests over ${MAX_NESTING} levels deep. Check it for a cycle.`)
  }

  let result: object = value
  const partsBefore = partsSeen
  // Freezing is shallow, so a frozen object may hold a draft too.
  if (isArray(value)) {
    for (let at = 0; at < value.length; at++) {
      result = undraftPart(result, value, at, value[at], nesting)
    }
  } else {
    // Unlike `Object.keys`, this makes no array, and finds each field with no lookup.
    for (const name in value) result = undraftPart(result, value, name, value[name], nesting)
  }
  const isLarge = partsSeen - partsBefore >= WORTH_REMEMBERING
  if (isLarge && result === value && Object.isFrozen(value)) draftFree.add(value)
  return result
}

/** `result` with the part admitted. It is `whole` until a part changes, and then a copy. */
function undraftPart(
  result: object,
  whole: object,
  name: string | number,
  part: unknown,
  nesting: number,
): object {
  partsSeen++
  if (!(isObject(part) || part === 0) || !hasOwn(whole, name)) return result
  const admitted = undraft(part, nesting + 1)
  if (Object.is(admitted, part)) return result
  const copy = result === whole ? shallowCopy(whole) : result
  setOwn(copy, name, admitted)
  return copy
}
