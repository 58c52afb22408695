// A view's selectors, and what they give for one root state.

import { cached, isObject } from '../../objects.js'
import { createSnapshotter, snapshotOf } from '../sources/drafts.js'
import type { Join } from '../sources/joinedTable.js'
import type { RowSource } from '../sources/rowSource.js'
import type { Selector } from './viewOptions.js'

/** What a view's selectors gave. `inputs` are the values of `with`. */
export interface Selection {
  readonly from: unknown
  readonly keys: unknown
  readonly inputs: readonly unknown[]
  readonly joins: readonly unknown[]
}

/** Where a view finds all that it reads. */
export interface Sources {
  readonly source: RowSource
  readonly selectKeys: Selector
  readonly inputs: readonly { readonly name: string; readonly select: Selector }[]
  readonly joins: readonly Join[]
}

export function select({ source, selectKeys, inputs, joins }: Sources, root: unknown): Selection {
  const run = ({ select }: { readonly select: Selector }): unknown => select(root)
  return {
    from: run(source),
    keys: selectKeys(root),
    inputs: inputs.map(run),
    joins: joins.map(run),
  }
}

/** As `===`, but that a NaN is the same from one read to the next. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b)
}

export function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.every((each, at) => isSame(each, b[at]))
}

export function isSameSelection(a: Selection, b: Selection): boolean {
  return (
    isSame(a.from, b.from) &&
    isSame(a.keys, b.keys) &&
    areSame(a.inputs, b.inputs) &&
    areSame(a.joins, b.joins)
  )
}

const tokens = new WeakMap<object, object>()

function tokenOf(value: unknown): unknown {
  return Object(value) === value ? cached(tokens, value as object, () => ({})) : value
}

/**
 * A selection that compares as this one does, and keeps none of its objects alive. One state's
 * `join` may be the last one's `from`, so a cache that held it would hold every state before.
 * `earlier` is this view's last for the same `from`. To reuse its token saves a `WeakMap` write.
 */
export function toTokens({ from, keys, inputs, joins }: Selection, earlier?: Selection): Selection {
  return {
    from: isObject(from) ? (earlier?.from ?? {}) : from,
    keys: tokenOf(keys),
    inputs: inputs.map(tokenOf),
    joins: joins.map(tokenOf),
  }
}

/** The selection with no draft in it. `known` is an earlier one that has none. */
export function withoutDrafts(given: Selection, sources: Sources, known?: Selection): Selection {
  const snapshot = createSnapshotter()
  // A slice or a view has made its own snapshot.
  return {
    from: sources.source.read ? snapshotOf(given.from) : snapshot(given.from, known?.from),
    keys: snapshot(given.keys, known?.keys),
    inputs: given.inputs.map((each, at) => snapshot(each, known?.inputs[at])),
    joins: given.joins.map((each, at) =>
      sources.joins[at]!.depth ? snapshotOf(each) : snapshot(each, known?.joins[at]),
    ),
  }
}
