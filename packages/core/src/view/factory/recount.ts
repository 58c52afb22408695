import type { Tree } from '../../collections/tree.js'
import type { Address } from '../../keys.js'
import { Grouping } from '../grouping/grouping.js'
import type { ViewRules } from '../grouping/viewRules.js'
import type { RowChanges } from '../sources/rowSource.js'

/** What a view's selectors gave for one root state: `from`, `keys`, each `with` and each `join`. */
export type Selected = readonly [source: unknown, keys: unknown, ...inputs: unknown[]]

/** As `===`, but that a NaN is the same from one read to the next. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b)
}

export interface RecountParts {
  readonly rules: ViewRules
  /** The names in `with`; `undefined` if the view has neither that nor `join`. */
  readonly names: readonly string[] | undefined
  checkKeys(keys: unknown): readonly Address[]
  /** Gives a tree that is equal to `next`. */
  share(next: Tree, previous: Tree | undefined): Tree
}

interface Counted {
  readonly selected: Selected
  readonly snapshot: unknown
  readonly listed: readonly Address[]
  readonly grouping: Grouping
  readonly tree: Tree
}

const NO_CHANGES: RowChanges = { reorders: [], added: { values: [] } }

/** Makes the function that gives the tree for each new state, by a patch or else by a recount. */
export function createRecount({
  rules,
  names,
  checkKeys,
  share,
}: RecountParts): (selected: Selected, root: unknown) => Tree {
  const { source, joins } = rules
  let last: Counted | undefined

  return (selected, root) => {
    const before = last
    const isKept = (at: number): boolean => !!before && isSame(before.selected[at], selected[at])
    const snapshot = isKept(0) ? before!.snapshot : source.snapshot(selected[0], before?.snapshot)
    const listed = isKept(1) ? before!.listed : checkKeys(selected[1])
    const firstJoin = selected.length - joins.length
    const tables = joins.map((join, at) => join.open(selected[firstJoin + at], root))

    // Whatever throws from here on leaves the grouping of no use.
    last = undefined
    let grouping = before?.grouping
    let tree: Tree | undefined
    if (before && (names ?? []).every((_, at) => isKept(2 + at))) {
      const { rowCount } = before.grouping
      const changes = isKept(0) ? NO_CHANGES : source.diff(before.snapshot, snapshot, rowCount)
      const rows = source.read ? undefined : source.list(snapshot)
      tree = changes && before.grouping.patch(before.tree, changes, rows, { tables, listed })
    }
    if (!grouping || !tree) {
      const rows = source.list(snapshot)
      const values = names && Object.fromEntries(names.map((name, at) => [name, selected[2 + at]]))
      grouping = new Grouping(rules, rows, values)
      tree = grouping.recount(rows, { tables, listed })
    }
    tree = share(tree, before?.tree)
    last = { selected, snapshot, listed, grouping, tree }
    return tree
  }
}
