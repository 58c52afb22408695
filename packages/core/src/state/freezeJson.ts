import { mismatch } from '../errors.js'
import { undraft } from '../input/undraft.js'
import { isArray, isObject, isPlainObject } from '../objects.js'

const frozen = new WeakSet<object>()

/** Admits a value, refuses it if JSON would change it, and freezes it deeply. */
export function freezeJson<Value>(given: Value): Value {
  if (isObject(given) && frozen.has(given)) return given
  const value = undraft(given)
  freezePart(value)
  return value
}

function freezePart(part: unknown): void {
  const type = typeof part
  if (type === 'string' || type === 'boolean' || part === null || Number.isFinite(part)) return
  if (!isArray(part) && !isPlainObject(part)) {
    const advice = 'Convert it to a string, a number, an array or a plain object first.'
    mismatch('INVALID_VALUE', 'what is stored must be plain JSON throughout', part, advice)
  }
  if (frozen.has(part)) return
  const parts = isArray(part) ? part : Object.values(part).filter((field) => field !== undefined)
  for (const each of parts) freezePart(each)
  frozen.add(Object.freeze(part))
}
