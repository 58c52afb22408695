import { createWeakValues } from '../../collections/weakValues.js'
import type { Path } from '../../keys.js'
import { cached, isArray, isObject, isPlainObject, sameJson } from '../../objects.js'
import type { Schema } from '../schema.js'

export const NOTHING: readonly never[] = /* @__PURE__ */ Object.freeze([])

/** For each part of a state. Scrolling must not keep every window that it passed. */
const RECENT_WINDOWS = 8

/** Keeps the results of one slice's selectors the same objects while they are equal. */
export interface ResultCache<Value = unknown, Stored = unknown> {
  /** A stored form as users see it. */
  toValue(stored: Stored): Value
  /** Computes once for each `part` of a state and `name`, and lets go with the part. */
  memoize<Result>(part: object, name: string, compute: () => Result): Result
  /** The last result of this name if `rows` are equal to it, though their part of the state is new. */
  reuseLast<Row>(name: string, rows: Row[], sameRow?: (a: Row, b: Row) => boolean): readonly Row[]
  /** Both of the above, for one of the countless windows on the part at `path`. */
  window<Row>(part: object, path: Path, name: string, compute: () => Row[]): readonly Row[]
}

export function createResultCache<Value, Stored>({
  kind,
}: Schema<Value, unknown, Stored>): ResultCache<Value, Stored> {
  const values = new WeakMap<object, Value>()
  const resultsByPart = new WeakMap<object, Map<string, unknown>>()
  // Once nobody has a result, nobody can tell that the next one is another object.
  const lastResults = createWeakValues<readonly unknown[]>()

  const cache: ResultCache<Value, Stored> = {
    toValue(stored) {
      if (!isObject(stored)) return kind.read(stored)
      const known = values.get(stored)
      if (known) return known
      const value = kind.read(stored)
      if (!Object.is(value, stored)) values.set(stored, value)
      if (isArray(value) || isPlainObject(value)) Object.freeze(value)
      return value
    },
    memoize<Result>(part: object, name: string, compute: () => Result) {
      const results = cached(resultsByPart, part, () => new Map<string, unknown>())
      return cached(results, name, compute) as Result
    },
    reuseLast<Row>(name: string, rows: Row[], sameRow: (a: Row, b: Row) => boolean = Object.is) {
      if (rows.length === 0) return NOTHING
      const last = lastResults.get(name) as readonly Row[] | undefined
      if (last?.length === rows.length && last.every((row, at) => sameRow(row, rows[at]!))) {
        return last
      }
      lastResults.set(name, Object.freeze(rows))
      return rows
    },
    window<Row>(part: object, path: Path, name: string, compute: () => Row[]) {
      const recent = cache.memoize(part, 'windows', () => new Map<string, readonly Row[]>())
      if (recent.size > RECENT_WINDOWS) recent.delete(recent.keys().next().value!)
      return cached(recent, name, () => cache.reuseLast(cacheKey(path, name), compute(), sameJson))
    },
  }
  return cache
}

/** Names a result about a prefix. */
export function cacheKey(path: Path, name: string): string {
  return name + JSON.stringify(path.map(String))
}
