// Which trees a slice need not check. The record lies beside the trees and not on them, so that
// neither a draft nor a copy passes for one.

import { isPaged, keySetOf, type Table } from '../collections/table.js'
import { isArray } from '../objects.js'

export interface Trust {
  /** `parent` is the tree that a write made this one from. */
  add(tree: Table, parent?: Table): void
  has(tree: Table): boolean
}

/** A table less its keys. If it held them, it would keep its own `WeakMap` entry alive for longer. */
interface Counts {
  values: unknown
  readonly size: number | undefined
  readonly nextOrder: number | undefined
}

/** A run is worth starting once this many writes in a row have changed counts alone. */
const RUN_STARTS_AT = 32

/**
 * Adding each tree to a `WeakSet` makes an increment about a quarter slower. So in a run of writes
 * that leave a flat tally's keys as they are, only the newest counts are remembered. An older tree
 * of the run that comes back, as by undo, is checked where it differs from those.
 */
export function createTrust(isFlatTally: boolean): Trust {
  const trees = new WeakSet<Table>()
  const runs = new WeakMap<object, Counts>()
  let writesInARow = 0
  /** That of the tree last asked about, which a write is about to replace. */
  let run: Counts | undefined

  return {
    add(tree, parent) {
      const keys = keySetOf(tree)
      writesInARow = isFlatTally && parent && keySetOf(parent) === keys ? writesInARow + 1 : 0
      if (writesInARow >= RUN_STARTS_AT) {
        if (run?.values === parent![1]) return void (run.values = tree[1])
        if (!runs.has(keys)) runs.set(keys, { values: tree[1], size: tree[2], nextOrder: tree[3] })
      }
      run = undefined
      trees.add(tree)
    },
    has(tree) {
      run = isFlatTally ? runs.get(keySetOf(tree)) : undefined
      if (!run || tree[2] !== run.size || tree[3] !== run.nextOrder) return trees.has(tree)
      if (tree[1] === run.values || trees.has(tree)) return true
      const isSound = isPaged(tree) && hasShapeOf(tree[1], run.values)
      if (isSound) trees.add(tree)
      return isSound
    },
  }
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
