export type Fields = Record<string, unknown>

/** Levels of objects and arrays inside one stored item or value. A cyclic one ends here. */
export const MAX_NESTING = 1000

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value)
}

/** Goes by the length of the prototype chain, so that objects of another realm count. */
export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value)) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Goes by the tag, as `isSet` does, since `instanceof` fails for those of another realm. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return tagOf(value) === 'Map' || value instanceof Map
}

export function isSet(value: unknown): value is Set<unknown> {
  return tagOf(value) === 'Set' || value instanceof Set
}

function tagOf(value: unknown): unknown {
  return isObject(value) && (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag]
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value
}

export function hasOwn(target: object, name: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(target, name)
}

export function lastOf<Item>(items: readonly Item[]): Item | undefined {
  return items[items.length - 1]
}

/** Assigns an own property, even one called `__proto__`. */
export function setOwn(target: object, name: string | number, value: unknown): void {
  if (name === '__proto__' && !hasOwn(target, name)) {
    const descriptor = { value, writable: true, enumerable: true, configurable: true }
    Object.defineProperty(target, name, descriptor)
  } else {
    ;(target as Fields)[name] = value
  }
}

/** A copy without the fields that JSON would skip. */
export function definedFields(fields: Fields): Fields {
  const defined: Fields = {}
  for (const name of Object.keys(fields)) {
    if (fields[name] !== undefined) setOwn(defined, name, fields[name])
  }
  return defined
}

export function shallowCopy<Data extends object>(data: Data): Data {
  return (isArray(data) ? [...data] : { ...data }) as Data
}

/**
 * Deep equality of arrays and plain objects, where holes, symbol fields and the order of fields
 * count. Anything else is equal only to itself, and so is a cycle, which a view's rows may have.
 */
export function sameJson(a: unknown, b: unknown): boolean {
  return sameWithin(a, b, MAX_NESTING)
}

/** Each object that was found equal to another, and that other. */
type EqualParts = Map<unknown, unknown>

/** Parts that are shared level after level would double the work each time. Few values go so deep. */
const REMEMBERS_AT = MAX_NESTING - 6

function sameWithin(a: unknown, b: unknown, levels: number, equal?: EqualParts): boolean {
  if (Object.is(a, b)) return true
  if (levels < 0 || !isObject(b)) return false
  if (levels === REMEMBERS_AT) equal = new Map()
  if (equal?.get(a) === b) return true
  if (isArray(a) && isArray(b)) {
    if (a.length !== b.length) return false
    for (let at = 0; at < a.length; at++) {
      if (at in a !== at in b || !sameWithin(a[at], b[at], levels - 1, equal)) return false
    }
  } else if (
    !isPlainObject(a) ||
    !isPlainObject(b) ||
    !sameFields(a, b, Object.keys, levels, equal)
  ) {
    return false
  }
  if (!sameFields(a, b, Object.getOwnPropertySymbols, levels, equal)) return false
  equal?.set(a, b)
  return true
}

function sameFields(
  a: object,
  b: object,
  namesOf: (target: object) => PropertyKey[],
  levels: number,
  equal: EqualParts | undefined,
): boolean {
  const names = namesOf(a) as (keyof object)[]
  const others = namesOf(b)
  return (
    names.length === others.length &&
    names.every(
      (name, at) => name === others[at] && sameWithin(a[name], b[name], levels - 1, equal),
    )
  )
}

export function identity<Value>(value: Value): Value {
  return value
}

interface Cache<CacheKey, Value> {
  get(key: CacheKey): Value | undefined
  set(key: CacheKey, value: Value): unknown
}

export function cached<CacheKey, Value>(
  cache: Cache<CacheKey, Value>,
  key: CacheKey,
  compute: () => Value,
): Value {
  let value = cache.get(key)
  if (value === undefined) cache.set(key, (value = compute()))
  return value
}
