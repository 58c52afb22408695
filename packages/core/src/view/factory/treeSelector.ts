import { EMPTY_TABLE } from '../../collections/table.js'
import type { Tree } from '../../collections/tree.js'
import { isObject } from '../../objects.js'
import { developmentChecks } from '../../state/development.js'
import { snapshotOf, snapshotOfRoot } from '../sources/drafts.js'
import { createRecount, isSame, type RecountParts, type Selected } from './recount.js'
import { share, type CanStay } from './share.js'
import type { Selector } from './viewOptions.js'

declare const console: { warn(...data: unknown[]): void }

export interface TreeSelectorParts extends Omit<RecountParts, 'share'> {
  readonly name: string
  /** In the order of `Selected`. */
  readonly selectors: readonly Selector[]
  readonly canStay: CanStay
  /** Runs once a new tree is whole. */
  afterUpdate(): void
}

interface Result {
  readonly selected: Selected
  tree: Tree
}

const areSame = (a: Selected, b: Selected): boolean => a.every((each, at) => isSame(each, b[at]))

/** Makes the function from a root state to the view's tree. It works only for a state that is new. */
export function createTreeSelector(parts: TreeSelectorParts): (root: unknown) => Tree {
  const { name, names = [], selectors, rules, canStay } = parts
  const select = (root: unknown): Selected =>
    selectors.map((selector) => selector(root)) as unknown as Selected
  const shareWith = (tree: Tree, old: Tree = EMPTY_TABLE): Tree =>
    share(tree, old, rules.schema.depth, canStay)

  /** By root and by source, so that another store's state or an earlier one still has its tree. */
  const results = new WeakMap<object, Result>()
  let last: Result | undefined
  /** Set once a selector has given two values for one root. Only the root then tells what is new. */
  let goesByRoot = false
  let checksInputs = !!developmentChecks()

  // The tree that was read last may not be the one that was counted last. Readers may have either.
  const recount = createRecount({
    ...parts,
    share(next, previous) {
      const tree = shareWith(next, previous)
      return last?.tree === previous ? tree : shareWith(tree, last?.tree)
    },
  })

  /** So `select(current) === select(previous)` wherever the two are equal, in whichever order. */
  function readAgain(result: Result): Tree {
    result.tree = shareWith(result.tree, last?.tree)
    return (last = result).tree
  }

  function warnOfNewInput(selected: Selected, again: Selected): void {
    const inputs = [...names, ...rules.joins.map((join) => join.name)]
    const input = inputs.find((_, at) => !isSame(selected[2 + at], again[2 + at]))
    if (input === undefined) return
    checksInputs = false
    console.warn(
      `${name}: the input ${input} gave a new value for the same state, so rows are asked again for nothing. Select a part of the state, or use createSelector.`,
    )
  }

  return function selectTree(root): Tree {
    const ofRoot = goesByRoot && results.get(root as object)
    if (ofRoot) return readAgain(ofRoot)
    const given = select(root)
    if (last && areSame(last.selected, given)) return last.tree

    const snapshot = root === given[0] ? root : snapshotOfRoot(root)
    if (snapshot !== root && isObject(root)) return selectTree(snapshot)
    const selected = given.map(snapshotOf) as unknown as Selected
    const seen = results.get(root as object)
    const known = [seen, results.get(selected[0] as object)].find(
      (each) => each && areSame(each.selected, selected),
    )
    if (known) return readAgain(known)
    if (checksInputs && given.length > 2) warnOfNewInput(given, seen?.selected ?? select(root))
    // If the selectors agree with themselves, they read something that was changed in place.
    if (seen && !areSame(given, select(root))) {
      goesByRoot = true
      return readAgain(seen)
    }

    const result = (last = { selected, tree: recount(selected, root) })
    if (isObject(root)) results.set(root, result)
    if (isObject(selected[0])) results.set(selected[0], result)
    parts.afterUpdate()
    return result.tree
  }
}
