import type { ChildKey, KeyArgument, Plain, Prefix } from './paths.js'

/**
 * What a read gives for a missing key: a value, or a function from the key to one.
 *
 * @example
 * const label: Fallback<string, string> = (key) => `No text for ${key}`
 */
export type Fallback<SliceKey, Value> = Value | ((key: SliceKey) => Value)

/**
 * The selectors of every slice. Results are read-only, and the same object while the part they
 * read is unchanged. `Missing` is what a missing key may read besides a `Value`.
 *
 * @example
 * const { selectValue, selectKeys } = votes.selectors
 */
export interface CommonSelectors<Root, SliceKey, Value, Missing = never> {
  /**
   * What is stored, else `fallback`, else the default. Reading stores nothing.
   * @example votes.selectors.selectValue(state, 'cats') // 0 until the first vote
   */
  readonly selectValue: <Other = Missing>(
    state: Root,
    key: KeyArgument<SliceKey>,
    fallback?: Fallback<SliceKey, Other>,
  ) => Value | Exclude<NoInfer<Other>, Value>
  /**
   * What is stored. A missing key throws `MISSING_KEY`.
   * @example votes.selectors.selectRequired(state, 'cats')
   */
  readonly selectRequired: (state: Root, key: KeyArgument<SliceKey>) => Value
  /**
   * Whether anything is stored at a prefix or below it.
   * @example votes.selectors.selectHas(state, 'cats')
   */
  readonly selectHas: (state: Root, prefix: Prefix<SliceKey>) => boolean
  /**
   * The keys one level down, in first-seen order.
   * @example votes.selectors.selectKeys(state) // ['cats', 'dogs']
   */
  readonly selectKeys: <const At extends Prefix<SliceKey> = readonly []>(
    state: Root,
    prefix?: At,
  ) => readonly ChildKey<SliceKey, At>[]
  /**
   * How many keys there are one level down.
   * @example votes.selectors.selectSize(state) // 2
   */
  readonly selectSize: (state: Root, prefix?: Prefix<SliceKey>) => number
  /**
   * Every stored key and value at a prefix or below it, depth first. As a source it loses nothing.
   * @example votes.selectors.selectEntries(state) // [['cats', 3], ['dogs', 1]]
   */
  readonly selectEntries: (
    state: Root,
    prefix?: Prefix<SliceKey>,
  ) => readonly (readonly [key: SliceKey, value: Value])[]
  /**
   * Ordinary nested objects and arrays. An object puts integer keys first.
   * @example votes.selectors.selectPlain(state) // { cats: 3, dogs: 1 }
   */
  readonly selectPlain: <const At extends Prefix<SliceKey> = readonly []>(
    state: Root,
    prefix?: At,
  ) => Plain<SliceKey, Value, At>
}

/**
 * Keys with their totals, ranked.
 *
 * @example
 * const podium: Ranking<string> = [['cats', 3], ['dogs', 1]]
 */
export type Ranking<RankedKey> = readonly (readonly [key: RankedKey, total: number])[]

/**
 * The selectors that tallies and groups share. A group's total is its number of items.
 *
 * @example
 * const { selectTotal, selectTop } = votes.selectors
 */
interface TotalSelectors<Root, SliceKey> {
  /**
   * The sum of the counts, or the number of items, at a prefix and below it.
   * @example votes.selectors.selectTotal(state) // 4
   */
  readonly selectTotal: (state: Root, prefix?: Prefix<SliceKey>) => number
  /**
   * The `n` keys one level down with the largest totals; all without `n`. Ties are in first-seen order.
   * @example votes.selectors.selectTop(state, 1) // [['cats', 3]]
   */
  readonly selectTop: <const At extends Prefix<SliceKey> = readonly []>(
    state: Root,
    n?: number,
    prefix?: At,
  ) => Ranking<ChildKey<SliceKey, At>>
  /**
   * The `n` keys one level down with the smallest totals; all without `n`. Ties are in first-seen order.
   * @example votes.selectors.selectBottom(state, 1) // [['dogs', 1]]
   */
  readonly selectBottom: <const At extends Prefix<SliceKey> = readonly []>(
    state: Root,
    n?: number,
    prefix?: At,
  ) => Ranking<ChildKey<SliceKey, At>>
}

/**
 * The selectors of a tally.
 *
 * @example
 * const local: TallySelectors<SliceState, Key> = votes.getSelectors()
 */
export interface TallySelectors<Root, SliceKey>
  extends CommonSelectors<Root, SliceKey, number>, TotalSelectors<Root, SliceKey> {
  /**
   * Each key, repeated by its count. Counts of zero or less are skipped; a fraction is an error.
   * @example votes.selectors.selectElements(state) // ['cats', 'cats', 'cats', 'dogs']
   */
  readonly selectElements: (state: Root) => readonly SliceKey[]
}

/**
 * The selectors of a group slice.
 *
 * @example
 * const local: GroupSelectors<SliceState, Key, string> = notes.getSelectors()
 */
export interface GroupSelectors<Root, SliceKey, Item, Id = Item>
  extends CommonSelectors<Root, SliceKey, readonly Item[]>, TotalSelectors<Root, SliceKey> {
  /**
   * Part of a group, as `Array.slice` gives it, at the cost of that part.
   * @example notes.selectors.selectRange(state, 'cats', -3) // the newest three
   */
  readonly selectRange: (
    state: Root,
    key: KeyArgument<SliceKey>,
    start: number,
    end?: number,
  ) => readonly Item[]
  /**
   * Whether a group holds an item; with `selectId`, pass the id.
   * @example notes.selectors.selectIncludes(state, 'cats', 'They purr')
   */
  readonly selectIncludes: (state: Root, key: KeyArgument<SliceKey>, item: Id) => boolean
}
