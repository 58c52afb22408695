import { createRecentMap } from '../../collections/recentMap.js'
import type { Path } from '../../keys.js'
import { cached, isArray, isObject, isPlainObject, lastOf, sameJson } from '../../objects.js'
import type { Schema } from '../schema.js'

export const NOTHING: readonly never[] = /* @__PURE__ */ Object.freeze([])

/** How many rows of results stay the same objects. Scrolling must not keep every window it passed. */
export const RECENT_ROWS = 10_000

type Rows = readonly unknown[]

/** An empty result takes room too. */
const weigh = ({ length }: { readonly length: number }): number => length || 1

/** Rows that end in an object are held by that object, so that they go when it leaves the state. */
type LastResult = Rows | { readonly length: number; readonly byLastObject: WeakMap<object, Rows> }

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

/**
 * With `holdsItems`, a window keeps its items alive, to compare them with equal ones that replace
 * them. A view needs that, since a refetch replaces all its rows.
 */
export function createResultCache<Value, Stored>(
  { kind }: Schema<Value, unknown, Stored>,
  { holdsItems = false } = {},
): ResultCache<Value, Stored> {
  const values = new WeakMap<object, Value>()
  const resultsByPart = new WeakMap<object, Map<string, unknown>>()
  const lastResults = createRecentMap<LastResult>(RECENT_ROWS, weigh)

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
      // An entry ends in its value.
      const lastRow = lastOf(rows)
      const end = (isArray(lastRow) ? lastOf(lastRow) : !holdsItems && lastRow) as object
      const held = lastResults.get(name)
      const last = (isArray(held) ? held : held?.byLastObject.get(end)) as Row[] | undefined
      const { length } = Object.freeze(rows)
      if (last?.length === length && last.every((row, at) => sameRow(row, rows[at]!))) return last
      lastResults.set(
        name,
        isObject(end) ? { length, byLastObject: new WeakMap([[end, rows]]) } : rows,
      )
      return rows
    },
    window<Row>(part: object, path: Path, name: string, compute: () => Row[]) {
      const recent = cache.memoize(part, 'windows', () =>
        createRecentMap<readonly Row[]>(RECENT_ROWS, weigh),
      )
      return cached(recent, name, () => cache.reuseLast(cacheKey(path, name), compute(), sameJson))
    },
  }
  return cache
}

/** Names a result about a prefix. */
export function cacheKey(path: Path, name: string): string {
  return name + JSON.stringify(path.map(String))
}
