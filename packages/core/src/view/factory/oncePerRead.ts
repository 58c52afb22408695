import type { Tree } from '../../collections/tree.js'
import { cached } from '../../objects.js'

type TreeSelector = (root: unknown) => Tree

/** The read under way, and the trees of the views that it has reached with the same root. */
let current: { readonly root: unknown; trees: Map<TreeSelector, Tree> | undefined } | undefined

/**
 * Runs a view's selectors once in a read, however many ways lead to it through other views. Nothing
 * is kept for the next read, since a root may be changed in place.
 */
export function oncePerRead(selectTree: TreeSelector): TreeSelector {
  return (root) => {
    const outer = current
    if (outer && outer.root === root) {
      return cached((outer.trees ??= new Map<TreeSelector, Tree>()), selectTree, () =>
        selectTree(root),
      )
    }
    current = { root, trees: undefined }
    try {
      return selectTree(root)
    } finally {
      current = outer
    }
  }
}
