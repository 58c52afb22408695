import { keySetOf, tableEntries, tableSize } from '../../collections/table.js'
import {
  forEachValue,
  isEmpty,
  storedPath,
  toBranch,
  type Branch,
  type Tree,
} from '../../collections/tree.js'
import { LIKE_OWN_VALUE, OWN_VALUE } from '../../input/nestedSource.js'
import {
  ANY_DEPTH,
  checkKey,
  IF_ABSENT_IN_READ,
  refuseMissing,
  type Address,
  type Path,
} from '../../keys.js'
import type { ChildKey, KeyArgument, KeyToRead, Plain, Prefix, Skippable } from '../../keyTypes.js'
import { sameJson, setOwn } from '../../objects.js'
import { isSkipped } from '../../skipToken.js'
import { readMissing, type Fallback, type FallbackValue } from '../defaults.js'
import type { Schema } from '../schema.js'
import type { DataSelectors } from './bindSelectors.js'
import { addressToRead, branchToRead, storedAt, type BranchAtPath } from './readKeys.js'
import { cacheKey, NOTHING, type ResultCache } from './resultCache.js'

/**
 * The type of `selectValue`. A skipped key may read `Skipped`, unless the fallback is a value. The
 * plain call comes first for calls, and last for `Parameters` and `ReturnType`.
 *
 * @example
 * const count: ValueSelector<RootState, Key, number, never, never> = votes.selectors.selectValue
 */
export interface ValueSelector<Root, SliceKey, Value, Missing, Skipped> {
  <Other = Missing>(
    state: Root,
    key: KeyArgument<SliceKey>,
    fallback?: Fallback<SliceKey, Other>,
  ): Value | Exclude<NoInfer<Other>, Value>
  <Other>(
    state: Root,
    key: KeyToRead<SliceKey>,
    fallback: FallbackValue<Other>,
  ): Value | Exclude<NoInfer<Other>, Value>
  <Other = Missing>(
    state: Root,
    key: KeyToRead<SliceKey>,
    fallback?: Fallback<SliceKey, Other>,
  ): Value | Exclude<NoInfer<Other>, Value> | Skipped
  <Other = Missing>(
    state: Root,
    key: KeyArgument<SliceKey>,
    fallback?: Fallback<SliceKey, Other>,
  ): Value | Exclude<NoInfer<Other>, Value>
}

/**
 * The selectors of every slice. Results are read-only, and the same object while the part they
 * read is unchanged. `Missing` is what a missing key may read besides a `Value`, and
 * `Skipped` is `undefined` where the accumulator has no empty value for a skipped key.
 *
 * @example
 * const { selectValue, selectKeys } = votes.selectors
 */
export interface CommonSelectors<Root, SliceKey, Value, Missing = never, Skipped = never> {
  /**
   * What is stored, else `fallback`, else the default. Reading stores nothing.
   * @example votes.selectors.selectValue(state, 'cats') // 0 until the first vote
   */
  readonly selectValue: ValueSelector<Root, SliceKey, Value, Missing, Skipped>
  /**
   * What is stored. A missing key throws `MISSING_KEY`.
   * @example votes.selectors.selectRequired(state, 'cats')
   */
  readonly selectRequired: {
    (state: Root, key: KeyToRead<SliceKey>): Value
    (state: Root, key: KeyArgument<SliceKey>): Value
  }
  /**
   * Whether anything is stored at a prefix or below it.
   * @example votes.selectors.selectHas(state, 'cats')
   */
  readonly selectHas: (state: Root, prefix: Skippable<Prefix<SliceKey>>) => boolean
  /**
   * The keys one level down, in first-seen order.
   * @example votes.selectors.selectKeys(state) // ['cats', 'dogs']
   */
  readonly selectKeys: <const At extends Skippable<Prefix<SliceKey>> = readonly []>(
    state: Root,
    prefix?: At,
  ) => readonly ChildKey<SliceKey, At>[]
  /**
   * How many keys there are one level down.
   * @example votes.selectors.selectSize(state) // 2
   */
  readonly selectSize: (state: Root, prefix?: Skippable<Prefix<SliceKey>>) => number
  /**
   * Every stored key and value at a prefix or below it, depth first. As a source it loses nothing.
   * @example votes.selectors.selectEntries(state) // [['cats', 3], ['dogs', 1]]
   */
  readonly selectEntries: (
    state: Root,
    prefix?: Skippable<Prefix<SliceKey>>,
  ) => readonly (readonly [key: SliceKey, value: Value])[]
  /**
   * Ordinary nested objects and arrays. An object puts integer keys first.
   * @example votes.selectors.selectPlain(state) // { cats: 3, dogs: 1 }
   */
  readonly selectPlain: <const At extends Skippable<Prefix<SliceKey>> = readonly []>(
    state: Root,
    prefix?: At,
  ) => Plain<SliceKey, Value, At>
}

/** Those of `Selectors` that not every slice has. */
export type Uncommon<Selectors> = Omit<Selectors, keyof CommonSelectors<never, Address, unknown>>

type Pair = readonly [key: Address, value: unknown]

const NO_FIELDS = /* @__PURE__ */ Object.freeze({})

export function commonSelectors<Value, Stored>(
  { depth, defaults }: Schema<Value, unknown, Stored>,
  { toValue, memoize, reuseLast }: ResultCache<Value, Stored>,
): DataSelectors<Tree<Stored>, CommonSelectors<never, Address, Value>> {
  const toAddress = (path: Path): Address => (depth === 1 ? path[0]! : path)

  function listEntries({ tree, value, children, path }: BranchAtPath<Stored>): Pair[] {
    const entries: Pair[] = []
    const add = (address: Address, stored: Stored): void => {
      entries.push(Object.freeze([Object.freeze(address), toValue(stored)] as const))
    }
    const prefix = storedPath(tree, depth, path)
    if (value !== undefined) add(toAddress(prefix), value)
    forEachValue(children, depth, add, prefix)
    return entries
  }

  function toPlain({ node, value, children, below }: Branch<Stored>): unknown {
    if (tableSize(children) === 0) return value === undefined ? NO_FIELDS : toValue(value)
    return memoize(node as object, 'plain', () => {
      const plain = value === undefined ? {} : { [OWN_VALUE]: toValue(value) }
      for (const { key, value: child } of tableEntries(children)) {
        const isEscaped = depth === ANY_DEPTH && LIKE_OWN_VALUE.test(String(key))
        setOwn(plain, isEscaped ? `$${key}` : key, toPlain(toBranch(child, below - 1)))
      }
      return Object.freeze(plain)
    })
  }

  return {
    selectValue(getTree, key, fallback) {
      const address = addressToRead(key, depth)
      const stored = storedAt(getTree, depth, address)
      return stored === undefined
        ? readMissing(defaults, toValue, address, fallback)
        : toValue(stored)
    },
    selectRequired(getTree, key) {
      const address = addressToRead(key, depth)
      const stored = storedAt(getTree, depth, address)
      return stored === undefined ? refuseMissing(address ?? key) : toValue(stored)
    },
    // This prefix is not optional: an id that is `undefined` must not ask about the whole slice.
    selectHas: (getTree, prefix) =>
      !isEmpty(branchToRead(getTree, depth, prefix ?? checkKey(prefix, IF_ABSENT_IN_READ))),
    selectSize: (getTree, prefix) => tableSize(branchToRead(getTree, depth, prefix).children),
    selectKeys(getTree, prefix) {
      const { children, path } = branchToRead(getTree, depth, prefix)
      return memoize(keySetOf(children), 'keys', () =>
        reuseLast(
          cacheKey(path, 'keys'),
          tableEntries(children).map((entry) => entry.key),
        ),
      )
    },
    selectEntries(getTree, prefix) {
      const branch = branchToRead(getTree, depth, prefix)
      if (isEmpty(branch)) return NOTHING
      const compute = (): readonly Pair[] =>
        reuseLast(
          cacheKey(branch.path, 'entries'),
          listEntries(branch),
          (a, b) => a[1] === b[1] && sameJson(a[0], b[0]),
        )
      // The spelling of the prefix is part of the answer, and lies outside the branch.
      const name = JSON.stringify(storedPath(branch.tree, depth, branch.path))
      return branch.below === 0 ? compute() : memoize(branch.node as object, name, compute)
    },
    selectPlain(getTree, prefix) {
      const branch = branchToRead(getTree, depth, prefix)
      const isMissingKey = branch.below === 0 && branch.value === undefined
      if (!isMissingKey) return toPlain(branch)
      return toValue(defaults.toRead(isSkipped(prefix) ? undefined : toAddress(branch.path)))
    },
  }
}
