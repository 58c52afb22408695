// The rules of a group: its ids, `unique` and `limit`. How its list is stored is up to the caller.

import { listSize, type List } from '../collections/pagedList.js'
import { mismatch, refuse } from '../errors.js'
import { checkItems } from '../input/items.js'
import { undraft } from '../input/undraft.js'
import { identity, isMap, isObject } from '../objects.js'
import { skipToken } from '../skipToken.js'
import { bufferedSteps } from './bulk.js'
import type { GroupOptions } from './groupOptions.js'
import { defineKind, type Kind } from './kind.js'
import { checkDefined } from './values.js'

export type Items = readonly unknown[]

/** How a stored list is searched and changed. */
export interface ListOperations {
  has(held: List, id: unknown): boolean
  /** Of the first match, or -1. */
  indexOf(held: List, id: unknown): number
  /** How many items are before the first that fails `isBefore`, where all the later ones fail too. */
  countBefore(held: List, isBefore: (item: unknown) => boolean): number
  /** For an index within the list. */
  itemAt(held: List, index: number): unknown
  /** A new array, for a `start` of 0 or more. */
  slice(held: List, start?: number, end?: number): unknown[]
  /** It may change in place a list that it made during the same action. */
  splice(held: List, start: number, count: number, items: Items): List
  toList(items: Items): List
}

/** How a group with a `sortComparer` keeps its order. */
interface Sorting {
  compare(a: unknown, b: unknown): number
  /** A saved list may be from before the comparer. It is sorted at its next write. */
  sorted(held: List): List
}

/** An item's id is what `selectId` gives, or else the item itself. */
export interface GroupKind extends Kind<Items, unknown, List>, ListOperations {
  readonly isUnique: boolean
  readonly limit: number
  readonly order?: Sorting
  addAll(held: List, items: Items): List
  idOf(item: unknown): unknown
  checkId(id: unknown): unknown
  /** Those of `items` that the group would take if they were appended one by one. */
  newAmong(held: List, items: Items, limit: number): Items
  /** A saved list may be from before `unique`. It loses its repeats at its next write. */
  distinct(held: List): List
}

export function groupKind(
  { limit = Infinity, selectId, unique: isUnique = false }: GroupOptions<never, unknown>,
  createOperations: (idOf: (item: unknown) => unknown) => ListOperations,
): GroupKind {
  const idOf = (selectId ?? identity) as (item: unknown) => unknown
  const checkId = selectId ? checkSelectedId : checkPrimitive
  const operations = createOperations(idOf)
  const { has, slice, splice, toList } = operations
  const mayRepeat = new WeakSet<List>()

  function checkInput(input: unknown): unknown {
    const item = checkDefined(input, 'item')
    if (selectId || isUnique) checkId(idOf(item))
    return item
  }

  function newAmong(held: List, items: Items, limit: number): Items {
    if (!isUnique) return items
    if (items.length === 1) return has(held, idOf(items[0])) ? [] : items
    // Where each id is, or will be. Those further back than `limit` have been dropped by then.
    const places = new Map<unknown, number>()
    const size = listSize(held)
    // Only the first items can be dropped on the way. For the rest it is enough to ask `has`.
    const read = items.length >= size ? size : Math.max(size + items.length - limit, 0)
    slice(held, 0, read).forEach((item, at) => places.set(idOf(item), at))
    let end = size
    return items.filter((item) => {
      const id = idOf(item)
      // A saved item that has no id repeats no other.
      if (selectId && (id === undefined || id === null)) return true
      const place = places.get(id) ?? (read < size && has(held, id) ? read : -1)
      if (place >= 0 && (end === size || place >= end - limit)) return false
      places.set(id, end++)
      return true
    })
  }

  function distinct(held: List): List {
    if (!mayRepeat.has(held)) return held
    const items = newAmong([], slice(held), Infinity)
    if (items.length < listSize(held)) return toList(items)
    mayRepeat.delete(held)
    return held
  }

  function addAll(saved: List, items: Items): List {
    const held = distinct(saved)
    const added = newAmong(held, items, limit)
    if (added.length === 0) return held
    const size = listSize(held)
    const dropped = Math.min(size + added.length - limit, size)
    // Room is made first, since an id that is dropped may come in again.
    const rest = dropped > 0 ? splice(held, 0, dropped, []) : held
    return splice(rest, listSize(rest), 0, added.length > limit ? added.slice(-limit) : added)
  }

  const kind = defineKind<Items, unknown>({
    name: isUnique ? 'unique' : 'list',
    initial: () => [],
    checkInput,
    checkValue: (value) => checkGroup(value, checkInput),
    add: (held, item) => addAll(held, [item]) as Items,
    inputsOf: identity,
    bulk: bufferedSteps,
    undraft,
    store: (items) => addAll([], items) as Items,
    verify: (stored) => void (isUnique && mayRepeat.add(stored as List)),
  }) as Kind<Items, unknown, List>
  const rules = { isUnique, limit, idOf, checkId, newAmong, distinct }
  return { ...kind, ...operations, ...rules, merge: addAll, addAll }
}

export function checkGroup(value: unknown, checkItem: (item: unknown) => unknown): unknown[] {
  // A Map is iterable, but in a source it is a level too many rather than a group of pairs.
  if (isMap(value)) mismatch('INVALID_VALUE', 'a group must be a list of items', value)
  return checkItems(value, 'a group', checkItem)
}

function checkSelectedId(id: unknown): unknown {
  if (typeof id === 'string' || Number.isFinite(id)) return id
  const advice = 'Check selectId, and pass the id where an item is looked up.'
  mismatch('INVALID_VALUE', 'an id must be a string or a finite number', id, advice)
}

function checkPrimitive(item: unknown): unknown {
  if (item === skipToken) {
    refuse('INVALID_VALUE', 'an id cannot be skipToken. Write once the id is known.')
  }
  if (!isObject(item) && typeof item !== 'function') return checkDefined(item, 'item')
  const advice = 'Set the selectId option: object identity does not survive saving or time travel.'
  mismatch('INVALID_VALUE', 'an item must be a primitive to be compared', item, advice)
}
