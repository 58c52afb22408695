import { reuse } from '../../accumulators/kind.js'
import type { Tree } from '../../collections/tree.js'
import { refuse } from '../../errors.js'
import { isObject } from '../../objects.js'
import type { Footprint } from '../grouping/footprint.js'
import { snapshotOfRoot } from '../sources/drafts.js'
import { createInputCheck } from './inputCheck.js'
import { oncePerRead } from './oncePerRead.js'
import { createRules } from './rules.js'
import {
  isSame,
  isSameSelection,
  select,
  toTokens,
  withoutDrafts,
  type Selection,
} from './selection.js'
import { share } from './share.js'
import type { Template } from './template.js'
import { createUpdate, type Update } from './update.js'
import type { CheckedViewOptions } from './viewOptions.js'

interface Read {
  /**
   * Not the selection itself, also because V8 keeps a WeakMap's values through its quick collections.
   * Every edit's array would outlive them, and an edit take several times as long.
   */
  readonly tokens: Selection
  tree: Tree
}

/**
 * A loop that compares two states key by key goes back and forth between them. After this many
 * turns they share all that is equal, read or not, and later turns cost nothing.
 */
const LAST_TURN = 8

/** Makes the function from a root state to the view's tree. It works only for a state that is new. */
export function createTreeSelector(
  options: CheckedViewOptions,
  template: Template,
  footprint: Footprint,
): (root: unknown) => Tree {
  const rules = createRules(options, template, footprint)
  const checkInputs = createInputCheck(options.name, rules)

  // Another store's state or an earlier one has its tree for as long as the app holds that state.
  const byRoot = new WeakMap<object, Read>()
  const bySource = new WeakMap<object, Read>()
  let last: Read | undefined
  let lastSelection: Selection | undefined
  /** The tokens of the read before `last`, and how often the two have taken turns. */
  let other: Selection | undefined
  let turns = 0
  /** Set once a selector has given two values for one root. Only the root then tells what is new. */
  let goesByRoot = false

  /** A function of the user's may read the view while it counts. Each level counts on its own. */
  const updates: Update[] = []
  const counting: { readonly root: unknown; readonly selection: Selection }[] = []

  /** So `select(current) === select(previous)` wherever the two are equal, in whichever order. */
  function readAgain(read: Read, selection?: Selection): Tree {
    if (counting.length > 0) return read.tree
    const shown = last?.tree
    setLast(read, selection)
    if (turns <= LAST_TURN) {
      const keepOld =
        turns < LAST_TURN
          ? rules.keepOld
          : (next: unknown, old: unknown) => reuse(rules.schema.kind, next, old)
      read.tree = share(read.tree, shown, rules.schema.depth, keepOld)
    }
    return read.tree
  }

  function setLast(read: Read, selection: Selection | undefined): void {
    lastSelection = selection
    if (read === last) return
    turns = read.tokens === other ? turns + 1 : 0
    other = last?.tokens
    last = read
  }

  function count(selection: Selection, root: unknown): Tree {
    if (counting.some((each) => each.root === root || isSameSelection(each.selection, selection))) {
      refuse('INVALID_OPTION', 'a view cannot read itself on the state that it is counting.')
    }
    const level = counting.push({ root, selection }) - 1
    try {
      const update = (updates[level] ??= createUpdate(rules))
      return update(selection, root, level === 0 ? last?.tree : undefined)
    } finally {
      counting.pop()
      if (updates.length > 1 && level === 0) updates.length = 1
    }
  }

  const selectTree = oncePerRead((root): Tree => {
    const ofRoot = goesByRoot && byRoot.get(root as object)
    if (ofRoot) return readAgain(ofRoot)
    const given = select(rules, root)
    if (lastSelection && isSameSelection(lastSelection, given)) return last!.tree

    const snapshot = root === given.from ? root : snapshotOfRoot(root)
    if (!isSame(snapshot, root)) return selectTree(snapshot)
    const selection = withoutDrafts(given, rules, lastSelection)
    const ofSource = bySource.get(selection.from as object)
    const tokens = toTokens(selection, ofSource?.tokens)
    const seen = byRoot.get(root as object)
    for (const read of [seen, ofSource, last]) {
      if (read && isSameSelection(read.tokens, tokens)) return readAgain(read, selection)
    }
    checkInputs?.(given, root)
    // If the selectors agree with themselves, they read something that was changed in place.
    if (seen && !isSameSelection(given, select(rules, root))) {
      goesByRoot = true
      return readAgain(seen)
    }

    const isOutermost = counting.length === 0
    let read: Read
    try {
      read = { tokens, tree: count(selection, root) }
      // A root that holds drafts is still changing.
      if (isObject(root) && isSameSelection(given, selection)) byRoot.set(root, read)
      if (isObject(selection.from)) bySource.set(selection.from, read)
      if (isOutermost) setLast(read, selection)
    } finally {
      if (isOutermost) rules.badRows?.flush()
    }
    return read.tree
  })
  return selectTree
}
