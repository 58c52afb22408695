import { findItem, listSize, sliceList, spliceList, type List } from '../collections/pagedList.js'
import { sameList } from '../collections/listDiff.js'
import { verifyList } from '../collections/verify.js'
import { mismatch, refuse } from '../errors.js'
import { undraft } from '../input/undraft.js'
import { checkItems } from '../input/items.js'
import { identity, isArray, isMap, isObject } from '../objects.js'
import { skipToken } from '../skipToken.js'
import { bufferedSteps } from './bulk.js'
import type { Kind } from './kind.js'
import type { ListOptions } from './list.js'
import type { Sorting } from './sorted.js'
import { patcher, logSplices, type GroupSyncHook } from './spliceLog.js'
import { checkDefined } from './values.js'

export type Items = readonly unknown[]

/** How a group finds and changes its items. A `unique` group has an index behind these. */
export interface ListOperations {
  readonly isUnique: boolean
  has(held: List, id: unknown): boolean
  /** Of the first match, or -1. */
  indexOf(held: List, id: unknown): number
  /** The one way in which a group changes. */
  splice(held: List, start: number, count: number, items: Items): List
  /** Those of `items` that the group would take if they were appended one by one. */
  newAmong(held: List, items: Items, limit: number): Items
}

/** An item's id is what `selectId` gives, or else the item itself. */
export interface GroupKind extends Kind<Items, unknown, List>, ListOperations {
  readonly limit: number
  readonly sync: GroupSyncHook
  readonly order: Sorting | undefined
  addAll(held: List, items: Items): List
  idOf(item: unknown): unknown
  checkId(id: unknown): unknown
}

type IdOf = (item: unknown) => unknown

export function scanningLookup(idOf: IdOf): ListOperations {
  const indexOf = (held: List, id: unknown): number => findItem(held, (item) => idOf(item) === id)
  return {
    isUnique: false,
    has: (held, id) => indexOf(held, id) >= 0,
    indexOf,
    splice: spliceList,
    newAmong: (_, items) => items,
  }
}

export function groupKind(
  { limit = Infinity, selectId }: ListOptions<never, unknown>,
  createLookup: (idOf: IdOf) => ListOperations = scanningLookup,
): GroupKind {
  const idOf = (selectId ?? identity) as IdOf
  const checkId = selectId ? checkSelectedId : checkPrimitive
  const lookup = createLookup(idOf)
  const { isUnique, newAmong } = lookup
  const { splice, sync } = logSplices(lookup)

  function checkInput(input: unknown): unknown {
    const item = checkDefined(input, 'item')
    if (selectId || isUnique) checkId(idOf(item))
    return item
  }

  function addAll(held: List, items: Items): List {
    const added = newAmong(held, items, limit)
    if (added.length === 0) return held
    const size = listSize(held)
    const dropped = Math.min(size + added.length - limit, size)
    // Room is made first, since an id that is dropped may come in again.
    const rest = dropped > 0 ? splice(held, 0, dropped, []) : held
    return splice(rest, listSize(rest), 0, added.length > limit ? added.slice(-limit) : added)
  }

  return {
    ...lookup,
    splice,
    sync,
    patch: patcher(splice, newAmong),
    name: isUnique ? 'unique' : 'list',
    family: ['list', 'unique'],
    limit,
    order: undefined,
    initial: () => [],
    checkInput,
    checkValue: (value) => checkGroup(value, checkInput),
    add: (held, item) => addAll(held, [item]),
    merge: addAll,
    inputsOf: identity,
    addAll,
    bulk: bufferedSteps,
    undraft,
    store: (items) => addAll([], items),
    read: toArray,
    toReadable: toArray,
    same: sameList,
    verify(stored, savedAs) {
      verifyList(stored, (item) => checkDefined(item, 'item'))
      if (!isUnique || savedAs !== 'unique') return
      const ids = sliceList(stored as List).map((item) => checkId(idOf(item)))
      if (new Set(ids).size < ids.length) refuse('INVALID_STATE', 'an item appears twice.')
    },
    idOf,
    checkId,
  }
}

function toArray(stored: List): Items {
  return isArray(stored) ? stored : sliceList(stored)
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
