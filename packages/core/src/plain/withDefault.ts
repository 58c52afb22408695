import { attempt, mismatch } from '../errors.js'
import { isWholeNumber } from '../input/options.js'
import { checkKey, otherSpelling, refuseMissing, type Key, type Path } from '../keys.js'
import { checkItemCount } from '../limits.js'
import { isArray, isMap } from '../objects.js'
import { checkFactory } from './inPlace.js'
import { checkMapping, checkPath, lookUp, storeAt, type Mapping } from './mapping.js'

/**
 * A live view of a mapping that answers for missing keys.
 *
 * @example
 * const counts: DefaultView<string, number> = withDefault(new Map<string, number>(), () => 0)
 */
export interface DefaultView<ViewKey, Value> extends Iterable<[key: ViewKey, value: Value]> {
  /**
   * What is stored, else `fallback` (a value or `key => value`), else the factory's answer.
   * @example view.get('cats')
   */
  get<Other = never>(
    key: ViewKey | Path,
    fallback?: Other | ((key: ViewKey) => Other),
  ): Value | Other
  /**
   * What is stored. A missing key throws `MISSING_KEY`.
   * @example view.require('cats')
   */
  require(key: ViewKey | Path): Value
  /**
   * Whether the key is stored.
   * @example view.has('cats')
   */
  has(key: ViewKey | Path): boolean
  /**
   * Writes to the mapping. Past the end of an array, the factory fills the gap.
   * @example view.set('cats', 1)
   */
  set(key: ViewKey | Path, value: Value): void
  /**
   * How many keys are stored.
   * @example view.size
   */
  readonly size: number
}

/** The little that a view needs of what it shows. */
interface Backing {
  find(key: unknown): { value: unknown } | undefined
  store(key: unknown, value: unknown): void
  size(): number
  entries(): Iterator<[unknown, unknown]>
}

/**
 * A view of an array in which `factory` answers a miss, and fills the gap that `set` leaves.
 *
 * @example
 * withDefault([], () => 0).set(2, 1) // the array is now [0, 0, 1]
 */
export function withDefault<Value, Default = Value>(
  array: Value[],
  factory: (index: number, array: Value[]) => Default,
): DefaultView<number, Value | Default>
/**
 * A view of a `Map` in which `factory` answers a miss. Nothing is stored by reading.
 *
 * @example
 * withDefault(new Map([['a', 1]]), () => 0).get('z') // 0
 */
export function withDefault<MapKey extends Key, Value, Default = Value>(
  mapping: Map<MapKey, Value>,
  factory: (key: MapKey, mapping: Map<MapKey, Value>) => Default,
): DefaultView<MapKey, Value | Default>
/**
 * A view of an object in which `factory` answers a miss. Nothing is stored by reading.
 *
 * @example
 * withDefault({ save: 'Speichern' }, (key) => key).get('open') // 'open'
 */
export function withDefault<Fields extends object, Default>(
  mapping: Fields,
  factory: (key: Key, mapping: Fields) => Default,
): DefaultView<Key, Fields[keyof Fields] | Default>
export function withDefault(
  mapping: object,
  factory: (key: never, mapping: never) => unknown,
): DefaultView<unknown, unknown> {
  const answer = (key: unknown): unknown => factory(key as never, mapping as never)
  const backing = attempt('withDefault', () => {
    checkFactory(factory)
    return isArray(mapping)
      ? arrayBacking(mapping as unknown[], answer)
      : mappingBacking(checkMapping(mapping))
  })
  const find = (who: string, key: unknown): { value: unknown } | undefined =>
    attempt(`withDefault.${who}`, () => backing.find(key))

  return {
    get(key: unknown, fallback: unknown = answer) {
      const found = find('get', key)
      if (found) return found.value
      return typeof fallback === 'function' ? (fallback as typeof answer)(key) : fallback
    },
    require: (key) =>
      attempt('withDefault.require', () => (backing.find(key) ?? refuseMissing(key)).value),
    has: (key) => find('has', key) !== undefined,
    set: (key, value) => attempt('withDefault.set', () => backing.store(key, value)),
    get size() {
      return backing.size()
    },
    [Symbol.iterator]: backing.entries,
  }
}

function mappingBacking(mapping: Mapping): Backing {
  const inMap = isMap(mapping)
  return {
    find: (key) => lookUp(mapping, checkPath(key)),
    store: (key, value) => storeAt(mapping, checkPath(key), value),
    size: () => (inMap ? mapping.size : Object.keys(mapping).length),
    entries: () => (inMap ? mapping.entries() : Object.entries(mapping).values()),
  }
}

function arrayBacking(array: unknown[], fill: (index: number) => unknown): Backing {
  function toIndex(key: unknown): number {
    const index = typeof key === 'string' ? otherSpelling(key) : checkKey(key)
    if (isWholeNumber(index, 0)) return index
    mismatch('INVALID_KEY', 'an index must be a whole number, 0 or more', key)
  }

  return {
    find(key) {
      const index = toIndex(key)
      return index < array.length ? { value: array[index] } : undefined
    },
    store(key, value) {
      const index = toIndex(key)
      const { length } = array
      checkItemCount(index - length)
      // The whole gap is made first, so that a factory which throws changes nothing.
      const gap = Array.from({ length: index - length }, (_, offset) => fill(length + offset))
      for (const filler of gap) array.push(filler)
      array[index] = value
    },
    size: () => array.length,
    entries: () => array.entries(),
  }
}
