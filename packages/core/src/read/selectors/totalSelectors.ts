import { createRanks, toRanked } from '../../collections/ranks.js'
import { createRecentMap } from '../../collections/recentMap.js'
import { getEntry, tableSize } from '../../collections/table.js'
import type { Total } from '../../collections/totals.js'
import { branchAt, isEmpty, type Tree } from '../../collections/tree.js'
import { mismatch } from '../../errors.js'
import { checkCount, toWindow } from '../../input/indexes.js'
import { checkKey, IF_ABSENT_IN_READ, type Key } from '../../keys.js'
import type { ChildKey, Prefix, Skippable, Start } from '../../keyTypes.js'
import { cached, isArray, lastOf } from '../../objects.js'
import type { Schema } from '../schema.js'
import type { DataSelectors } from './bindSelectors.js'
import { branchToRead, type BranchAtPath } from './readKeys.js'
import { NOTHING, RECENT_ROWS, type ResultCache } from './resultCache.js'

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
  cache: ResultCache,
  total: Total<Stored>,
  toNumber: (units: number) => number,
): DataSelectors<Tree<Stored>, TotalSelectors<never, Key>> {
  const ranksBy = { top: createRanks(total, 1), bottom: createRanks(total, -1) }
  const lastRanks = createRecentMap<Rank>(RECENT_ROWS)

  function readRanking(
    { children, below, path }: BranchAtPath<Stored>,
    order: keyof typeof ranksBy,
    start: unknown,
    end: unknown,
  ): Ranking<Key> {
    const [from, to] = toWindow(tableSize(children), start, end)
    if (from >= to) return NOTHING
    return cache.window(children, path, `${order} ${from} ${to}`, () => {
      const ranks = ranksBy[order](children, below - 1)
      return Array.from({ length: to - from }, (_, at) => {
        const { key, total } = ranks.at(from + at)!
        return Object.freeze([key, toNumber(total)] as const)
      })
    })
  }

  return {
    selectTotal: (getTree, prefix) => toNumber(total(branchToRead(getTree, depth, prefix))),
    selectTop: (getTree, n, prefix) =>
      readRanking(branchToRead(getTree, depth, prefix), 'top', 0, checkCount(n)),
    selectBottom: (getTree, n, prefix) =>
      readRanking(branchToRead(getTree, depth, prefix), 'bottom', 0, checkCount(n)),
    selectRanking: (getTree, start, end, prefix) =>
      readRanking(branchToRead(getTree, depth, prefix), 'top', start, end),
    selectRank(getTree, prefix) {
      const branch = branchToRead(getTree, depth, prefix ?? checkKey(prefix, IF_ABSENT_IN_READ))
      const { tree, path, below } = branch
      if (isArray(prefix) && prefix.length === 0) {
        mismatch('INVALID_KEY', 'prefix must have a key', prefix)
      }
      if (isEmpty(branch)) return undefined
      const siblings = branchAt(tree, depth, path.slice(0, -1)).children
      const ranks = ranksBy.top(siblings, below)
      const own = toRanked(total, getEntry(siblings, lastOf(path)!), below)
      const rank = ranks.indexOf({ key: own.key, total: own.total, order: -Infinity }) + 1
      const index = ranks.indexOf(own)
      // Equal results are one object, whichever key they are about.
      return cached(lastRanks, `${rank} ${index}`, () => Object.freeze({ rank, index }))
    },
  }
}
