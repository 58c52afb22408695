import { isDraft } from '@reduxjs/toolkit'
import { identity, isObject, lastOf } from '../../objects.js'
import { rowsOf, toCollection } from './collection.js'
import { snapshotOf } from './drafts.js'
import { countSame, diffRows } from './rowDiff.js'
import { changeLimit, type RowChanges, type Rows, type RowSource } from './rowSource.js'

/** A collection's rows in arrays of our own. V8 reads those several times as fast as frozen ones. */
interface Copy extends Rows {
  readonly original: unknown
}

/** The views of one collection share a copy of it, so a view pays only for the rows that count. */
const copies = new WeakMap<object, Copy>()

function sameItems(a: readonly unknown[] = [], b: readonly unknown[] = []): boolean {
  return a.length === b.length && countSame(a, 0, b, 0, a.length) === a.length
}

function copyOf(original: unknown, previous: Copy | undefined): Copy {
  // Old states may live on, as in an undo history, and their copies should not.
  copies.delete(previous?.original as object)
  const known = copies.get(original as object)
  if (known && Object.isFrozen(original)) return known
  const { values, ids } = rowsOf(toCollection(original, 'from'))
  if (known && sameItems(known.values, values) && sameItems(known.ids, ids)) return known

  const own = values === original ? [...values] : values
  // Those of `createDraft`, or of another copy of Immer, may have come this far.
  const hasDrafts = isDraft(own[0]) || isDraft(lastOf(own))
  const copy = { original, ids, values: hasDrafts ? own.map(snapshotOf) : own }
  if (isObject(original)) copies.set(original, copy)
  return copy
}

function diffCopies(before: Copy, after: Copy): RowChanges | undefined {
  const { values, ids } = after
  const limit = changeLimit(Math.max(before.values.length, values.length))
  const diff = !before.ids === !ids && diffRows(before, after, limit)
  if (!diff) return undefined
  const pick = (column: readonly unknown[]): unknown[] => diff.added.map((at) => column[at])
  return {
    reorders: [diff],
    added: { values: pick(values), ids: ids && pick(ids), positions: diff.added },
  }
}

/** The rows that a selector gives. Finding what changed takes one pass over them. */
export function selectorSource(select: (root: unknown) => unknown): RowSource<Copy> {
  return { select, snapshot: copyOf, list: identity, diff: diffCopies }
}
