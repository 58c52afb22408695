// Which trees a slice need not check. The record lies beside the trees and not on them, so that
// neither a draft nor a copy passes for one.

import { isPaged, keySetOf, type Table } from '../collections/table.js'
import { isArray } from '../objects.js'

export interface Trust {
  /** `parent` is the tree that a write made this one from. */
  add(tree: Table, parent?: Table): void
  has(tree: Table): boolean
}

/**
 * Adding each tree to a `WeakSet` makes an increment about a quarter slower. So a flat tally
 * remembers only the newest tree with each set of keys. An older one that comes back, as by undo,
 * is checked where it differs from that.
 */
export function createTrust(isFlatTally: boolean): Trust {
  const trees = new WeakSet<Table>()
  const newestByKeys = new WeakMap<object, { tree: Table }>()

  return {
    add(tree, parent) {
      if (!isFlatTally) return void trees.add(tree)
      const newest = newestByKeys.get(keySetOf(tree))
      if (!newest) return void newestByKeys.set(keySetOf(tree), { tree })
      // Another store may still be at that tree.
      if (newest.tree !== parent) trees.add(newest.tree)
      newest.tree = tree
    },
    has(tree) {
      const newest = newestByKeys.get(keySetOf(tree))?.tree
      if (tree === newest || trees.has(tree)) return true
      const isSound = newest !== undefined && differsInCountsOnly(tree, newest)
      if (isSound) trees.add(tree)
      return isSound
    },
  }
}

function differsInCountsOnly(tree: Table, sound: Table): boolean {
  if (!isPaged(tree) || !isPaged(sound)) return false
  const [, counts, size, nextOrder] = sound
  return tree[2] === size && tree[3] === nextOrder && hasShapeOf(tree[1], counts)
}

function hasShapeOf(node: unknown, sound: unknown): boolean {
  if (node === sound) return true
  if (!isArray(sound)) return Number.isFinite(node)
  return (
    isArray(node) &&
    node.length === sound.length &&
    sound.every((part, index) => hasShapeOf(node[index], part))
  )
}
