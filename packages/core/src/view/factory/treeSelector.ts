import { isDraft } from '@reduxjs/toolkit'
import { EMPTY_TABLE } from '../../collections/table.js'
import type { Tree } from '../../collections/tree.js'
import { withCaller } from '../../errors.js'
import { cached, isObject } from '../../objects.js'
import { readingOf } from '../../read/internals.js'
import type { Schema } from '../../read/schema.js'
import { followCollection, type Follower } from '../rows/collection.js'
import type { Questions } from '../rows/filing.js'
import { Spot, type Changes } from '../rows/spot.js'
import { followTree } from '../rows/tree.js'
import type { StartRunning } from '../values/running.js'
import type { CheckedViewOptions } from './options.js'
import { createRecount } from './recount.js'

declare const console: { error(...data: unknown[]): void }

/** Makes the function from a root state to the view's tree. */
export function createTreeSelector<Stored>(
  options: CheckedViewOptions,
  schema: Schema<unknown, unknown, Stored>,
  startRunning: StartRunning<Stored> | undefined,
  questions: Questions,
): (root: unknown) => Tree<Stored> {
  const { name, from, onError = (error, row) => console.error(error, row) } = options
  const selectSource = typeof from === 'function' ? from : readingOf(from).selectData

  function follow(root: Spot, changes: Changes): Follower<unknown> {
    if (typeof from === 'function') return followCollection(root, changes)
    return followTree(
      root,
      changes,
      readingOf(from).schema,
      'selectRange' in from.selectors,
    ) as Follower<unknown>
  }

  /** Told once the tree is whole, since `onError` may read the view. */
  const failures: [error: unknown, row: unknown][] = []
  const reportedRows = new WeakSet<object>()
  const reportedPrimitives = new WeakMap<Spot, unknown>()

  function report(error: unknown, spot: Spot): void {
    const { row } = spot
    if (
      isObject(row)
        ? reportedRows.has(row)
        : reportedPrimitives.has(spot) && Object.is(reportedPrimitives.get(spot), row)
    ) {
      return
    }
    if (isObject(row)) reportedRows.add(row)
    else reportedPrimitives.set(spot, row)
    failures.push([withCaller(error, name), row])
  }

  // A source that comes back, as from another store or by time travel, still has its tree.
  const trees = new WeakMap<object, Tree<Stored>>()
  let recount: ReturnType<typeof createRecount<unknown, Stored>> | undefined
  let lastSource: unknown
  let lastTree: Tree<Stored> = EMPTY_TABLE

  function treeOf(source: unknown): Tree<Stored> {
    // Whatever throws in the middle of a recount leaves it of no use.
    const running = recount ?? createRecount({ schema, startRunning, report, questions, follow })
    recount = undefined
    const tree = running(source, lastTree)
    recount = running
    return tree
  }

  return (root) => {
    const source = selectSource(root)
    if (source === lastSource) return lastTree
    // A draft stays the same object while it changes.
    const isSettled = isObject(source) && !isDraft(source)
    const tree = (lastTree = isSettled
      ? cached(trees, source, () => treeOf(source))
      : treeOf(source))
    lastSource = isSettled || !source ? source : NO_SOURCE
    if (failures.length > 0) for (const [error, row] of failures.splice(0)) onError(error, row)
    return tree
  }
}

const NO_SOURCE = {}
