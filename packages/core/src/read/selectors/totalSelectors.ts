import { createLeaders, createRanks, toRanked, type Ranked } from '../../collections/ranks.js'
import { getEntry, tableSize } from '../../collections/table.js'
import type { Total } from '../../collections/totals.js'
import { branchAt, isEmpty } from '../../collections/tree.js'
import { createWeakValues } from '../../collections/weakValues.js'
import { mismatch } from '../../errors.js'
import { toWindow } from '../../input/indexes.js'
import { isWholeNumber } from '../../input/options.js'
import { checkKey, IF_ABSENT_IN_READ, type Key } from '../../keys.js'
import type { ChildKey, Prefix, Skippable, Start } from '../../keyTypes.js'
import { cached, isArray, lastOf, sameJson } from '../../objects.js'
import type { Schema } from '../schema.js'
import type { TreeSelector, TreeSelectors } from './bindSelectors.js'
import { branchToRead, type BranchAtPath } from './readKeys.js'
import { cacheKey, NOTHING, type ResultCache } from './resultCache.js'

/**
 * Keys with their totals, ranked.
 *
 * @example
 * const podium: Ranking<string> = [['cats', 3], ['dogs', 1]]
 */
export type Ranking<RankedKey> = readonly (readonly [key: RankedKey, total: number])[]

/**
 * Where a key stands in a ranking.
 *
 * @example
 * const label = ({ rank }: Rank) => `No. ${rank}`
 */
export interface Rank {
  /** 1 plus the number of larger totals, so ties share it. */
  readonly rank: number
  /** Its place in the ranking, from 0. */
  readonly index: number
}

/**
 * The selectors that tallies and groups share. A group's total is its number of items.
 *
 * @example
 * const { selectTotal, selectTop } = votes.selectors
 */
export interface TotalSelectors<Root, SliceKey> {
  /**
   * The sum of the counts, or the number of items, at a prefix and below it.
   * @example votes.selectors.selectTotal(state) // 4
   */
  readonly selectTotal: (state: Root, prefix?: Skippable<Prefix<SliceKey>>) => number
  /**
   * The `n` keys one level down with the largest totals; all without `n`. Ties are in first-seen order.
   * @example votes.selectors.selectTop(state, 1) // [['cats', 3]]
   */
  readonly selectTop: <const At extends Skippable<Prefix<SliceKey>> = readonly []>(
    state: Root,
    n?: number,
    prefix?: At,
  ) => Ranking<ChildKey<SliceKey, At>>
  /**
   * The `n` keys one level down with the smallest totals; all without `n`. Ties are in first-seen order.
   * @example votes.selectors.selectBottom(state, 1) // [['dogs', 1]]
   */
  readonly selectBottom: <const At extends Skippable<Prefix<SliceKey>> = readonly []>(
    state: Root,
    n?: number,
    prefix?: At,
  ) => Ranking<ChildKey<SliceKey, At>>
  /**
   * Where a key stands among those with the same parent, or `undefined` for a missing one.
   * @example votes.selectors.selectRank(state, 'dogs') // { rank: 2, index: 1 }
   */
  readonly selectRank: (state: Root, prefix: Skippable<Start<SliceKey>>) => Rank | undefined
  /**
   * Part of the ranking that `selectTop` begins, as `Array.slice` gives it, at the cost of that part.
   * @example votes.selectors.selectRanking(state, 20, 30) // the third page of ten
   */
  readonly selectRanking: <const At extends Skippable<Prefix<SliceKey>> = readonly []>(
    state: Root,
    start: number,
    end?: number,
    prefix?: At,
  ) => Ranking<ChildKey<SliceKey, At>>
}

export function totalSelectors<Stored>(
  { depth }: Schema,
  { memoize, reuseLast }: ResultCache,
  total: Total<Stored>,
  toNumber: (units: number) => number,
): TreeSelectors<Stored> {
  const ranksOf = createRanks(total)
  const lastRanks = createWeakValues<Rank>()

  function toRanking(
    { path }: BranchAtPath<Stored>,
    question: string,
    ranked: readonly Ranked[],
  ): Ranking<Key> {
    const rows = ranked.map((row) => Object.freeze([row.key, toNumber(row.total)] as const))
    return reuseLast(cacheKey(path, question), rows, sameJson)
  }

  function createTopSelector(sign: 1 | -1): TreeSelector<Stored> {
    const leadersOf = createLeaders(total, sign)
    return (tree, n = Infinity, prefix) => {
      if (n !== Infinity && !isWholeNumber(n, 0)) {
        mismatch(
          'INVALID_VALUE',
          'n must be a whole number, 0 or more',
          n,
          'Leave it out for all keys.',
        )
      }
      const branch = branchToRead(tree, depth, prefix)
      const count = Math.min(n, tableSize(branch.children))
      if (count === 0) return NOTHING
      const question = `rank ${sign * count}`
      return memoize(branch.children, question, () =>
        toRanking(branch, question, leadersOf(branch, count)),
      )
    }
  }

  return {
    selectTotal: (tree, prefix) => toNumber(total(branchToRead(tree, depth, prefix))),
    selectTop: createTopSelector(1),
    selectBottom: createTopSelector(-1),
    selectRank(tree, prefix) {
      const branch = branchToRead(tree, depth, prefix ?? checkKey(prefix, IF_ABSENT_IN_READ))
      const { path, below } = branch
      if (isArray(prefix) && prefix.length === 0) {
        mismatch('INVALID_KEY', 'prefix must have a key', prefix)
      }
      if (isEmpty(branch)) return undefined
      const siblings = branchAt(tree, depth, path.slice(0, -1)).children
      const ranks = ranksOf(siblings, below)
      const own = toRanked(total, getEntry(siblings, lastOf(path)!), below)
      const rank = ranks.indexOf({ key: own.key, total: own.total, order: -Infinity }) + 1
      const index = ranks.indexOf(own)
      // Equal results are one object, whichever key they are about.
      return cached(lastRanks, `${rank} ${index}`, () => Object.freeze({ rank, index }))
    },
    selectRanking(tree, start, end, prefix) {
      const branch = branchToRead(tree, depth, prefix)
      const [from, to] = toWindow(tableSize(branch.children), start, end)
      if (from >= to) return NOTHING
      const question = `ranking ${from} ${to}`
      return memoize(branch.children, question, () => {
        const ranks = ranksOf(branch.children, branch.below - 1)
        return toRanking(
          branch,
          question,
          Array.from({ length: to - from }, (_, at) => ranks.at(from + at)!),
        )
      })
    },
  }
}
