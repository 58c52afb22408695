import { EMPTY_TABLE } from '../../collections/table.js'
import type { Tree } from '../../collections/tree.js'
import type { Address } from '../../keys.js'
import { Pairs } from '../grouping/pairs.js'
import { recount, type Patch } from '../grouping/recount.js'
import type { Rules } from './rules.js'
import { areSame, isSame, type Selection } from './selection.js'
import { share } from './share.js'
import { checkListedKeys } from './viewOptions.js'

/** Gives the tree for a new state, sharing what it can with `shown`, the tree that was read last. */
export type Update = (selection: Selection, root: unknown, shown: Tree | undefined) => Tree

/** It follows the states that it is given, and must not be called while it runs. */
export function createUpdate(rules: Rules): Update {
  const { source, inputs, joins, schema, keepOld, footprint } = rules
  const pairs = new Pairs(!source.read, !!schema.kind.arithmetic)
  /** What was counted last. It is missing while an update runs, and so after any throw. */
  let counted: { readonly selection: Selection; readonly patch: Patch } | undefined
  let snapshot: unknown
  let listed: readonly Address[]
  let tree: Tree = EMPTY_TABLE

  function count(selection: Selection, root: unknown): Tree {
    const last = counted
    counted = undefined
    if (!last || !isSame(last.selection.from, selection.from)) {
      snapshot = source.snapshot(selection.from, snapshot)
    }
    if (!last || !isSame(last.selection.keys, selection.keys)) {
      listed = checkListedKeys(selection.keys, schema.depth, 'INVALID_SOURCE')
    }
    const tables = joins.map((join, at) => join.open(selection.joins[at], root))

    const patch = last && areSame(last.selection.inputs, selection.inputs) && last.patch
    const patched = patch && patch(tree, snapshot, tables, listed)
    const values =
      !patched && rules.passesInputs
        ? Object.fromEntries(inputs.map(({ name }, at) => [name, selection.inputs[at]]))
        : undefined
    const next = patched
      ? { tree: patched, patch }
      : recount(rules, pairs, values, tree, snapshot, tables, listed)
    counted = { selection, patch: next.patch }
    footprint.selection = selection
    footprint.onCount?.()
    return next.tree
  }

  return (selection, root, shown) => {
    try {
      const next = count(selection, root)
      // The tree that was read last may not be the one that was counted last. Readers may have either.
      return (tree = shown === tree ? next : share(next, shown, schema.depth, keepOld))
    } finally {
      rules.badRows?.remember(snapshot)
    }
  }
}
