import { current, isDraft } from '@reduxjs/toolkit'
import { mismatch, refuse } from '../errors.js'
import { MAX_NESTING } from '../limits.js'
import { isArray, isObject, isPlainObject, setOwn, shallowCopy, type Fields } from '../objects.js'

const sealed = new WeakSet<object>()

/**
 * Readies a user's value for the state: Immer drafts are replaced by what they hold now, and `-0`
 * by `0`. With `seal` it is also checked to be JSON, and deeply frozen.
 */
export function admit<Value>(given: Value, seal: boolean, nesting?: number): Value
export function admit(given: unknown, seal: boolean, nesting = 0): unknown {
  if (!isObject(given)) {
    if (seal && !isJsonPrimitive(given)) refuseNonJson(given)
    return given === 0 ? 0 : given
  }
  const value = isDraft(given) ? current(given) : given
  if (seal ? sealed.has(value) : Object.isFrozen(value)) return value
  if (!isArray(value) && !isPlainObject(value)) return seal ? refuseNonJson(value) : value
  if (nesting >= MAX_NESTING) {
    refuse('INVALID_VALUE', `a value nests over ${MAX_NESTING} levels deep. Check it for a cycle.`)
  }

  let result = value
  for (const name of isArray(value) ? value.keys() : Object.keys(value)) {
    const part = (value as Fields)[name]
    if (part === undefined && !isArray(value)) continue
    const admitted = admit(part, seal, nesting + 1)
    if (Object.is(admitted, part)) continue
    if (result === value) result = shallowCopy(value)
    setOwn(result, name, admitted)
  }
  if (seal) sealed.add(Object.freeze(result))
  return result
}

function isJsonPrimitive(value: unknown): boolean {
  const type = typeof value
  return type === 'string' || type === 'boolean' || value === null || Number.isFinite(value)
}

function refuseNonJson(value: unknown): never {
  const advice = 'Convert it to a string, a number, an array or a plain object first.'
  mismatch('INVALID_VALUE', 'what is stored must be plain JSON throughout', value, advice)
}
