import { tableSize } from '../../collections/table.js'
import { createRanking, type Total } from '../../collections/totals.js'
import { mismatch } from '../../errors.js'
import { isWholeNumber } from '../../input/options.js'
import type { ChildKey, Prefix } from '../../keyTypes.js'
import { sameJson } from '../../objects.js'
import type { Schema } from '../schema.js'
import type { TreeSelector, TreeSelectors } from './bind.js'
import { locate } from './locate.js'
import { about, NOTHING, type ResultCache } from './results.js'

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
export interface TotalSelectors<Root, SliceKey> {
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

export function totalSelectors<Stored>(
  { depth }: Schema,
  { remember, settle }: ResultCache,
  total: Total<Stored>,
  toNumber: (units: number) => number,
): TreeSelectors<Stored> {
  function createRankSelector(sign: 1 | -1): TreeSelector<Stored> {
    const rank = createRanking(total, sign)
    return (tree, n = Infinity, prefix) => {
      if (n !== Infinity && !isWholeNumber(n, 0)) {
        mismatch(
          'INVALID_VALUE',
          'n must be a whole number, 0 or more',
          n,
          'Leave it out for all keys.',
        )
      }
      const branch = locate(tree, depth, prefix)
      const count = Math.min(n, tableSize(branch.children))
      if (count === 0) return NOTHING
      const question = `rank ${sign * count}`
      return remember(branch.children, question, () => {
        const rows = rank(branch, count).map((row) => Object.freeze([row.key, toNumber(row.total)]))
        return settle(about(branch.path, question), rows, sameJson)
      })
    }
  }

  return {
    selectTotal: (tree, prefix) => toNumber(total(locate(tree, depth, prefix))),
    selectTop: createRankSelector(1),
    selectBottom: createRankSelector(-1),
  }
}
