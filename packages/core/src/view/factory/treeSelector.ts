import type { Tree } from '../../collections/tree.js'
import { isObject } from '../../objects.js'
import type { Schema } from '../../read/schema.js'
import { snapshotOf, snapshotOfRoot } from '../sources/drafts.js'
import { createBadRows } from './badRows.js'
import { createInputCheck } from './inputCheck.js'
import { share } from './share.js'
import { createUpdate, isSame, type OwnRules, type Selected } from './update.js'
import type { CheckedViewOptions } from './viewOptions.js'

interface Read {
  readonly selected: Selected
  tree: Tree
}

const areSame = (a: Selected, b: Selected): boolean => a.every((each, at) => isSame(each, b[at]))

/** Makes the function from a root state to the view's tree. It works only for a state that is new. */
export function createTreeSelector(
  options: CheckedViewOptions,
  schema: Schema,
  rules: OwnRules,
): (root: unknown) => Tree {
  const [report, flush] = createBadRows(options.name, options.onError)
  const [selectors, update] = createUpdate(options, schema, rules, report)
  const select = (root: unknown): Selected => selectors.map((selector) => selector(root))
  const checkInputs = createInputCheck(options)

  /** By root and by source, so that another store's state or an earlier one still has its tree. */
  const reads = new WeakMap<object, Read>()
  let last: Read | undefined
  /** Set once a selector has given two values for one root. Only the root then tells what is new. */
  let goesByRoot = false

  /** So `select(current) === select(previous)` wherever the two are equal, in whichever order. */
  function readAgain(read: Read): Tree {
    read.tree = share(read.tree, last?.tree, schema.depth, rules.keepOld)
    return (last = read).tree
  }

  return function selectTree(root): Tree {
    const ofRoot = goesByRoot && reads.get(root as object)
    if (ofRoot) return readAgain(ofRoot)
    const given = select(root)
    if (last && areSame(last.selected, given)) return last.tree

    const snapshot = root === given[0] ? root : snapshotOfRoot(root)
    if (!isSame(snapshot, root)) return selectTree(snapshot)
    const selected = given.map(snapshotOf)
    const seen = reads.get(root as object)
    for (const read of [seen, reads.get(selected[0] as object)]) {
      if (read && areSame(read.selected, selected)) return readAgain(read)
    }
    checkInputs?.(given, () => seen?.selected ?? select(root))
    // If the selectors agree with themselves, they read something that was changed in place.
    if (seen && !areSame(given, select(root))) {
      goesByRoot = true
      return readAgain(seen)
    }

    const read = (last = { selected, tree: update(selected, root, last?.tree) })
    for (const part of [root, selected[0]]) if (isObject(part)) reads.set(part, read)
    flush()
    return read.tree
  }
}
