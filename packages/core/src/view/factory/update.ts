import { EMPTY_TABLE } from '../../collections/table.js'
import type { Tree } from '../../collections/tree.js'
import { checkBy } from '../../input/by.js'
import type { Address } from '../../keys.js'
import type { Schema } from '../../read/schema.js'
import { Pairs } from '../grouping/pairs.js'
import { recount, type Patch } from '../grouping/recount.js'
import type { ViewRules } from '../grouping/viewRules.js'
import { createJoin } from '../sources/joinedTable.js'
import type { RowSource } from '../sources/rowSource.js'
import { selectorSource } from '../sources/selectorSource.js'
import { treeSource } from '../sources/treeSource.js'
import { upstreamOf } from '../sources/upstream.js'
import { share } from './share.js'
import {
  checkInputNames,
  checkListedKeys,
  compareKeys,
  type CheckedViewOptions,
  type Selector,
} from './viewOptions.js'

/** What a view's selectors gave for one root state: `from`, `keys`, each `with` and each `join`. */
export type Selected = readonly unknown[]

/** As `===`, but that a NaN is the same from one read to the next. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b)
}

/** Gives the tree for a new state, sharing what it can with `shown`, the tree that was read last. */
export type Update = (selected: Selected, root: unknown, shown: Tree | undefined) => Tree

export type OwnRules = Pick<ViewRules, 'aggregate' | 'counts' | 'keepOld'>

/** Checks a view's options. Gives its selectors, in the order of `Selected`, and its update. */
export function createUpdate(
  options: CheckedViewOptions,
  schema: Schema,
  own: OwnRules,
  report: (error: unknown, row: unknown, id: unknown, read?: Selector) => void,
): [Selector[], Update] {
  const { from, where, keys, sortKeys, with: inputs = {}, join = {} } = options
  const { depth } = schema
  const by = checkBy(options.by) as ViewRules['by']
  checkInputNames(inputs, join)
  const names = Object.keys(inputs)
  const source: RowSource =
    typeof from === 'function'
      ? selectorSource(from)
      : treeSource(upstreamOf(from), names.length > 0)
  const joins = Object.entries(join).map((entry) => createJoin(...entry))
  const fixedKeys = typeof keys === 'function' || checkListedKeys(keys, depth, 'INVALID_OPTION')
  const rules: ViewRules = {
    ...own,
    schema,
    source,
    joins,
    where,
    by,
    sortKeys: sortKeys === true ? compareKeys : sortKeys || undefined,
    report: (error, row, id) => report(error, row, id, source.read),
  }

  const pairs = new Pairs(!source.read, schema.kind.name === 'sum')
  // What was counted last. `patch` is missing while it runs, and so after any throw.
  let before: Selected | undefined
  let snapshot: unknown
  let listed: readonly Address[]
  let tree: Tree = EMPTY_TABLE
  let patch: Patch | undefined

  const update: Update = (selected, root, shown) => {
    const [last, lastPatch] = [before, patch]
    const isKept = (at: number): boolean => !!last && isSame(last[at], selected[at])
    before = patch = undefined
    if (!isKept(0)) snapshot = source.snapshot(selected[0], snapshot)
    if (!isKept(1)) listed = checkListedKeys(selected[1], depth, 'INVALID_SOURCE')
    const tables = joins.map((each, at) => each.open(selected[2 + names.length + at], root))

    let next = names.every((_, at) => isKept(2 + at)) && lastPatch?.(tree, snapshot, tables, listed)
    if (next) {
      patch = lastPatch
    } else {
      const values = Object.fromEntries(names.map((name, at) => [name, selected[2 + at]]))
      const inputs = (options.with ?? options.join) && values
      ;[next, patch] = recount(rules, pairs, inputs, tree, snapshot, tables, listed)
    }
    before = selected
    // The tree that was read last may not be the one that was counted last. Readers may have either.
    return (tree = shown === tree ? next : share(next, shown, depth, own.keepOld))
  }

  const selectors = [
    source.select,
    typeof keys === 'function' ? keys : () => fixedKeys,
    ...Object.values(inputs),
    ...joins.map((each) => each.select),
  ]
  return [selectors, update]
}
