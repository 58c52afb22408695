import type { Arithmetic } from '../../accumulators/decimals.js'
import type { Table } from '../../collections/table.js'
import { forEachValue } from '../../collections/tree.js'
import { mismatch } from '../../errors.js'
import { showKey, type Address } from '../../keys.js'
import { checkItemCount } from '../../limits.js'
import type { CommonSelectors } from './common.js'
import type { Reader, TreeSelectors } from './reader.js'
import { totalSelectors, type TotalSelectors } from './totals.js'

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

export function tallySelectors(reader: Reader, arithmetic: Arithmetic): TreeSelectors {
  return {
    ...totalSelectors(reader, arithmetic, arithmetic.toNumber),
    selectElements: (tree) =>
      reader.remember(tree, 'elements', () =>
        Object.freeze(listElements(tree, reader.schema.depth)),
      ),
  }
}

function listElements(tree: Table, depth: number): Address[] {
  const runs: [address: Address, count: number][] = []
  let length = 0
  forEachValue(tree, depth, (address, stored) => {
    const count = stored as number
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
