import { tableSize } from '../../collections/table.js'
import { createRanking, createTotal, type Measure } from '../../collections/totals.js'
import { mismatch } from '../../errors.js'
import { isWholeNumber } from '../../input/options.js'
import { sameJson } from '../../objects.js'
import { about, NOTHING, type Reader, type TreeSelector, type TreeSelectors } from './reader.js'

export function totalSelectors(
  { locate, remember, settle }: Reader,
  measure: Measure,
  toNumber: (units: number) => number,
): TreeSelectors {
  const total = createTotal(measure)

  function createRankSelector(sign: 1 | -1): TreeSelector {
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
      const branch = locate(tree, prefix)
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
    selectTotal: (tree, prefix) => toNumber(total(locate(tree, prefix))),
    selectTop: createRankSelector(1),
    selectBottom: createRankSelector(-1),
  }
}
