import { mismatch, refuse } from '../../errors.js'
import { definedFields, isArray, isPlainObject, lastOf, type Fields } from '../../objects.js'
import { skipToken } from '../../skipToken.js'

const MAX_VALUES = 10_000

/**
 * Gives a key for a `Map`, which is the same for equal arguments. It also replaces each object in
 * `args` by a copy, so that what the key stands for cannot change.
 */
export function takeArguments(args: unknown[]): unknown {
  while (args.length > 0 && lastOf(args) === undefined) args.pop()
  // Most families take one id, and are called on every render. Other keys start with a bracket.
  const first = args[0]
  const isOwnKey = typeof first === 'string' ? first[0] !== '[' : typeof first === 'number'
  if (isOwnKey && args.length === 1) return first

  // A queue, since with recursion a cycle would overflow the stack before it came to the limit.
  const queue: object[] = [args]
  let valueCount = args.length
  let key = ''

  /** The text for one value. That of an array or an object follows later, from the queue. */
  function take(holder: Fields, name: string | number): string {
    if (valueCount > MAX_VALUES || queue.length > MAX_VALUES * 2) {
      refuse('LIMIT', `arguments hold at most ${MAX_VALUES} values. Check for a cycle.`)
    }
    const value = holder[name]
    if (typeof value === 'string') return JSON.stringify(value)
    if (value === skipToken || (Object(value) !== value && typeof value !== 'symbol')) {
      return typeof value + String(value)
    }
    // By its tag, since `instanceof` fails for one of another realm.
    if (Object.prototype.toString.call(value) === '[object Date]') {
      return `date${+(holder[name] = new Date(+value!))}`
    }
    const copy = (holder[name] = copyOf(value))
    // It counts as the values that it holds.
    valueCount += ((isArray(copy) ? copy : Object.keys(copy)).length || 1) - 1
    queue.push(copy)
    return ''
  }

  for (const holder of queue as Fields[]) {
    const names = isArray(holder) ? undefined : Object.keys(holder).sort()
    const size = (names ?? holder).length as number
    key += `[${names ? JSON.stringify(names) : ''}`
    for (let at = 0; at < size; at++) key += `${take(holder, names?.[at] ?? at)},`
  }
  return key
}

function copyOf(value: unknown): object {
  if (isArray(value)) return value.slice(0, MAX_VALUES + 1)
  if (isPlainObject(value) && Object.getOwnPropertySymbols(value).length === 0) {
    return definedFields(value)
  }
  const rule = 'an argument must be a primitive, skipToken, a Date, or a plain array or object'
  mismatch('INVALID_VALUE', rule, value)
}
