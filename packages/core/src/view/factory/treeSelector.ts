import type { Tree } from '../../collections/tree.js'
import { cached, isObject } from '../../objects.js'
import type { Schema } from '../../read/schema.js'
import { snapshotOf, snapshotOfRoot } from '../sources/drafts.js'
import { createBadRows } from './badRows.js'
import { createInputCheck } from './inputCheck.js'
import { share } from './share.js'
import { createUpdate, isSame, type OwnRules, type Selected } from './update.js'
import type { CheckedViewOptions } from './viewOptions.js'

/**
 * Stands for a source. V8 keeps a WeakMap's values through its quick collections, so if a read held
 * the source itself, every edit's array would outlive them, and an edit take several times as long.
 */
interface Token {
  latest?: Read
}

interface Read {
  /** With a token in place of the source. */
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
  const tokens = new WeakMap<object, Token>()
  let last: Read | undefined
  /** Set once a selector has given two values for one root. Only the root then tells what is new. */
  let goesByRoot = false

  const withToken = (selected: Selected): Selected =>
    selected.map((each, at) =>
      at === 0 && isObject(each) ? cached(tokens, each, () => ({})) : each,
    )

  /** So `select(current) === select(previous)` wherever the two are equal, in whichever order. */
  function readAgain(read: Read): Tree {
    read.tree = share(read.tree, last?.tree, schema.depth, rules.keepOld)
    return (last = read).tree
  }

  return function selectTree(root): Tree {
    const ofRoot = goesByRoot && reads.get(root as object)
    if (ofRoot) return readAgain(ofRoot)
    const given = select(root)
    if (last && areSame(last.selected, withToken(given))) return last.tree

    const snapshot = root === given[0] ? root : snapshotOfRoot(root)
    if (!isSame(snapshot, root)) return selectTree(snapshot)
    const snapshots = given.map(snapshotOf)
    const selected = withToken(snapshots)
    const token = selected[0] as Token | undefined
    const seen = reads.get(root as object)
    for (const read of [seen, token?.latest]) {
      if (read && areSame(read.selected, selected)) return readAgain(read)
    }
    checkInputs?.(given, () => seen?.selected ?? select(root))
    // If the selectors agree with themselves, they read something that was changed in place.
    if (seen && !areSame(given, select(root))) {
      goesByRoot = true
      return readAgain(seen)
    }

    const read = (last = { selected, tree: update(snapshots, root, last?.tree) })
    if (isObject(root)) reads.set(root, read)
    if (isObject(token)) token.latest = read
    flush()
    return read.tree
  }
}
