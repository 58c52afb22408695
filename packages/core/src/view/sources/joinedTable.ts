import type { Tree } from '../../collections/tree.js'
import { mismatch } from '../../errors.js'
import { isKey, type Key } from '../../keys.js'
import { cached, hasOwn, isObject, type Fields } from '../../objects.js'
import type { Readable } from '../../read/internals.js'
import { toCollection } from './collection.js'
import { upstreamOf } from './upstream.js'

/** A joined table at one moment. An id is checked, or is `skipToken` to find nothing. */
export interface JoinedTable {
  get(id: unknown): unknown
  has(id: unknown): boolean
  /** What the join selected. For a slice or a view, its tree. */
  readonly selected: unknown
}

/** One of a view's `join`s. */
export interface Join {
  readonly name: string
  /** How many keys an id has, for a slice or a view. */
  readonly depth?: number
  select(root: unknown): unknown
  open(selected: unknown, root: unknown): JoinedTable
}

export function createJoin(name: string, given: Join['select'] | Readable): Join {
  if (typeof given === 'function') {
    let last: JoinedTable | undefined
    const open = (selected: unknown): JoinedTable =>
      last && last.selected === selected ? last : (last = tableOf(selected, `join.${name}`))
    return { name, select: given, open }
  }
  const { depth, selectTree, selectValue, selectHas } = upstreamOf(given)
  return {
    name,
    depth,
    select: selectTree,
    open: (selected: Tree, root) => ({
      selected,
      get: (id) => selectValue(root, id),
      has: (id) => selectHas(root, id),
    }),
  }
}

const tables = new WeakMap<object, JoinedTable>()

/** Views share the index of a collection that cannot change, so a family builds it once. */
function tableOf(selected: unknown, subject: string): JoinedTable {
  const build = (): JoinedTable => toTable(selected, subject)
  return isObject(selected) && Object.isFrozen(selected) ? cached(tables, selected, build) : build()
}

/** Where no item is a row with an id, the items are ids themselves. */
function idsOf(items: readonly unknown[]): readonly unknown[] {
  const ids = items.map((row) => (row as Fields | undefined)?.id)
  return ids.some(isKey) ? ids : items
}

function toTable(selected: unknown, subject: string): JoinedTable {
  const collection = toCollection(selected, subject)
  let byId: Fields
  if ('byId' in collection) {
    byId = collection.byId
  } else {
    const { values, ids = idsOf(values) } = collection
    if (ids.length > 0 && !ids.some(isKey)) {
      const advice = 'Give ids, rows with an id field, or an object or a Map by id.'
      mismatch('INVALID_SOURCE', `${subject} must have ids`, selected, advice)
    }
    byId = Object.create(null) as Fields
    // Backwards, so that the first row with an id is the one that stays.
    for (let at = ids.length; at-- > 0;) if (isKey(ids[at])) byId[ids[at] as Key] = values[at]
  }
  const has = (id: unknown): boolean => hasOwn(byId, id as Key)
  return { selected, has, get: (id) => (has(id) ? byId[id as Key] : undefined) }
}
