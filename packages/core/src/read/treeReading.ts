import { someDifference } from '../collections/tableDiff.js'
import { branchAt, toBranch, type Branch, type Tree } from '../collections/tree.js'
import { sameBranch } from '../collections/treeEquality.js'
import { checkPrefix, IF_ABSENT_IN_READ } from '../keys.js'
import type { Reading } from './internals.js'
import type { Schema } from './schema.js'
import type { Watched } from './watchers.js'

/** How to watch a slice or a view whose data is a tree, wherever it is found. */
export function treeReading(schema: Schema): Omit<Reading, 'selectData'> {
  const { depth, kind } = schema

  function compare(at: Watched, before: Branch, after: Branch, mark: (at: Watched) => void): void {
    if (at.watchers.size > 0 && !sameBranch(before, after, kind.same)) mark(at)
    if (at.below.size === 0) return
    const below = before.below - 1
    someDifference(before.children, after.children, (key, held, entry) => {
      const child = at.below.get(String(key))
      if (child) compare(child, toBranch(held?.value, below), toBranch(entry?.value, below), mark)
    })
  }

  const top = (tree: Tree): Branch => branchAt(tree, depth, [])
  return {
    schema,
    checkPrefix: (prefix) => checkPrefix(prefix, depth, IF_ABSENT_IN_READ),
    findChanges: (root, before, after, mark) => compare(root, top(before), top(after), mark),
  }
}
