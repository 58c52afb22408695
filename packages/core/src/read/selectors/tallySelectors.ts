import type { Total } from '../../collections/totals.js'
import { forEachValue, type Tree } from '../../collections/tree.js'
import { mismatch } from '../../errors.js'
import { showKey, type Address } from '../../keys.js'
import { checkItemCount, MAX_ITEMS } from '../../limits.js'
import type { Schema } from '../schema.js'
import type { DataSelectors } from './bindSelectors.js'
import type { CommonSelectors, Uncommon } from './commonSelectors.js'
import type { ResultCache } from './resultCache.js'
import { totalSelectors, type TotalSelectors } from './totalSelectors.js'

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

export function tallySelectors(
  schema: Schema,
  cache: ResultCache,
  total: Total<number>,
  toNumber: (units: number) => number,
  isSynced?: () => unknown,
): DataSelectors<Tree<number>, Uncommon<TallySelectors<never, Address>>> {
  return {
    ...totalSelectors(schema, cache, total, toNumber),
    selectElements(getTree) {
      const tree = getTree()
      return cache.memoize(tree, 'elements', () =>
        Object.freeze(listElements(tree, schema.depth, isSynced?.())),
      )
    },
  }
}

/** A peer's count must not make a selector throw, so a synced tally lists what it can. */
function listElements(tree: Tree<number>, depth: number, isSynced: unknown): Address[] {
  const runs: [address: Address, count: number][] = []
  let length = 0
  forEachValue(tree, depth, (address, count) => {
    if (isSynced) count = length + count > MAX_ITEMS ? 0 : Math.floor(count)
    if (count <= 0) return
    if (!Number.isInteger(count)) {
      const advice = 'Use selectEntries for fractions.'
      mismatch('INVALID_VALUE', `the count at ${showKey(address)} must be whole`, count, advice)
    }
    checkItemCount((length += count))
    runs.push([Object.freeze(address), count])
  })

  const elements = new Array<Address>(length)
  let start = 0
  for (const [address, count] of runs) elements.fill(address, start, (start += count))
  return elements
}
