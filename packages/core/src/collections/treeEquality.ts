import { keySetOf, tableEntries, tableSize, type Table } from './table.js'
import { someDifference } from './tableDiff.js'
import { toBranch, type Branch, type Tree } from './tree.js'

type SameValue<Stored> = (a: Stored, b: Stored) => boolean

/** Whether two trees read alike: the same keys, order, spelling and values, in whatever form. */
export function sameTree<Stored>(
  a: Tree<Stored>,
  b: Tree<Stored>,
  depth: number,
  sameValue: SameValue<Stored>,
): boolean {
  if (tableSize(a) !== tableSize(b)) return false
  const below = depth - 1
  const differs = someDifference(
    a,
    b,
    (_, before, after) =>
      !sameBranch(
        toBranch<Stored>(before?.value, below),
        toBranch<Stored>(after?.value, below),
        sameValue,
      ),
  )
  return !differs && (keySetOf(a) === keySetOf(b) || sameOrder(a, b))
}

export function sameBranch<Stored>(
  a: Branch<Stored>,
  b: Branch<Stored>,
  sameValue: SameValue<Stored>,
): boolean {
  const hasBoth = a.value !== undefined && b.value !== undefined
  return (
    (a.value === b.value || (hasBoth && sameValue(a.value, b.value))) &&
    sameTree(a.children, b.children, a.below, sameValue)
  )
}

function sameOrder(a: Table, b: Table): boolean {
  const others = tableEntries(b)
  return tableEntries(a).every(({ key }, index) => key === others[index]!.key)
}
