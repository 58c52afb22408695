import { mismatch } from '../errors.js'
import { admit } from '../input/admit.js'
import { isArray, isObject, isPlainObject } from '../objects.js'

const sealed = new WeakSet<object>()

/** Admits a value, refuses it if JSON would change it, and freezes it deeply. */
export function seal<Value>(given: Value): Value {
  if (isObject(given) && sealed.has(given)) return given
  const value = admit(given)
  sealPart(value)
  return value
}

function sealPart(part: unknown): void {
  const type = typeof part
  if (type === 'string' || type === 'boolean' || part === null || Number.isFinite(part)) return
  if (!isArray(part) && !isPlainObject(part)) {
    const advice = 'Convert it to a string, a number, an array or a plain object first.'
    mismatch('INVALID_VALUE', 'what is stored must be plain JSON throughout', part, advice)
  }
  if (sealed.has(part)) return
  const parts = isArray(part) ? part : Object.values(part).filter((field) => field !== undefined)
  for (const each of parts) sealPart(each)
  sealed.add(Object.freeze(part))
}
