import { attempt, refuse } from '../errors.js'
import { checkKey, type Key } from '../keys.js'
import { isArray, isMap, isPlainObject, isSet, lastOf, setOwn } from '../objects.js'

/**
 * What {@link toPlain} makes of a value.
 *
 * @example
 * const counts: ToPlain<Map<string, Set<number>>> = { a: [1, 2] }
 */
export type ToPlain<Value> =
  Value extends ReadonlyMap<unknown, infer Part>
    ? { [key: string]: ToPlain<Part> }
    : Value extends ReadonlySet<infer Part>
      ? ToPlain<Part>[]
      : Value extends Date | ((...args: never[]) => unknown)
        ? Value
        : Value extends object
          ? { [Name in keyof Value]: ToPlain<Value[Name]> }
          : Value

/** A container that is being copied. */
interface Frame {
  readonly source: unknown
  readonly copy: object
  readonly parts: Iterator<readonly [unknown, unknown]>
}

function open(source: unknown): Frame | undefined {
  if (isMap(source)) return { source, copy: {}, parts: source.entries() }
  if (isSet(source) || isArray(source)) {
    return { source, copy: [], parts: [...source].entries() }
  }
  if (isPlainObject(source)) return { source, copy: {}, parts: Object.entries(source).values() }
  return undefined
}

/**
 * Copies nested `Map`s and `Set`s as objects and arrays, to any depth.
 *
 * @example
 * toPlain(new Map([['a', new Set([1, 2])]])) // { a: [1, 2] }
 */
export function toPlain<Value>(value: Value): ToPlain<Value> {
  return attempt('toPlain', () => {
    const root = open(value)
    // Its own stack, so that no depth overflows the real one.
    const stack = root ? [root] : []
    const unfinished = new Set<unknown>([value])
    const copies = new Map<unknown, object>()

    for (let frame; (frame = lastOf(stack));) {
      const next = frame.parts.next()
      if (next.done) {
        unfinished.delete(frame.source)
        copies.set(frame.source, stack.pop()!.copy)
        continue
      }
      const [name, part] = next.value
      if (unfinished.has(part)) {
        refuse('INVALID_VALUE', 'the value contains itself. Break the cycle first.')
      }
      const child = copies.has(part) ? undefined : open(part)
      const key = isMap(frame.source) ? checkKey(name) : (name as Key)
      setOwn(frame.copy, key, child?.copy ?? copies.get(part) ?? part)
      if (child) {
        unfinished.add(part)
        stack.push(child)
      }
    }
    return (root?.copy ?? value) as ToPlain<Value>
  })
}
