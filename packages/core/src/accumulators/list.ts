import {
  appendItems,
  findItem,
  listSize,
  removeItems,
  sameList,
  sliceList,
  type List,
} from '../collections/list.js'
import { verifyList } from '../collections/verify.js'
import { attempt, mismatch } from '../errors.js'
import { checkItems } from '../input/items.js'
import { A_FUNCTION, checkOptions, isWholeNumber, type OptionRules } from '../input/options.js'
import type { Key } from '../keys.js'
import { identity, isArray, isMap, isObject } from '../objects.js'
import type { MergingAccumulator } from './accumulator.js'
import { toAccumulator, type Kind } from './kind.js'
import { checkDefined } from './values.js'

/**
 * Options of {@link list} and `unique`.
 *
 * @example
 * const lastTen: ListOptions<{ id: string }> = { limit: 10, selectId: (post) => post.id }
 */
export interface ListOptions<Item, Id = Key> {
  /** Keeps only this many items, the newest. */
  readonly limit?: number | undefined
  /** Tells items apart, by a string or a number. Objects cannot be compared without it. */
  readonly selectId?: ((item: Item) => Id) | undefined
}

export const LIST_OPTIONS: OptionRules = {
  limit: { wanted: 'a whole number above 0', test: (value) => isWholeNumber(value, 1) },
  selectId: A_FUNCTION,
}

/**
 * Collects items in order. A missing key reads `[]`.
 *
 * @example
 * list<string>({ limit: 2 }).add(['a', 'b'], 'c') // ['b', 'c']
 */
export function list<Item = unknown>(
  options: ListOptions<Item> = {},
): MergingAccumulator<readonly Item[], Item> {
  attempt('list', () => checkOptions(options, LIST_OPTIONS))
  return toAccumulator(listKind(options))
}

/** An item's id is what `selectId` gives, or else the item itself. */
export interface GroupKind extends Kind<readonly unknown[], unknown, List> {
  addAll(held: List, items: readonly unknown[]): List
  idOf(item: unknown): unknown
  checkId(id: unknown): unknown
  has(held: List, id: unknown): boolean
  discard(held: List, id: unknown): List
}

export function listKind({ limit = Infinity, selectId }: ListOptions<never, unknown>): GroupKind {
  const idOf = (selectId ?? identity) as (item: unknown) => unknown
  const checkId = selectId ? checkSelectedId : checkPrimitive
  const indexOf = (held: List, id: unknown): number => findItem(held, (item) => idOf(item) === id)

  function checkInput(input: unknown): unknown {
    const item = checkDefined(input, 'item')
    if (selectId) checkId(idOf(item))
    return item
  }

  function addAll(held: List, items: readonly unknown[]): List {
    if (items.length === 0) return held
    const all = appendItems(held, items)
    return removeItems(all, 0, listSize(all) - limit)
  }

  return {
    name: 'list',
    family: ['list', 'unique'],
    initial: () => [],
    checkInput,
    checkValue: (value) => checkGroup(value, checkInput),
    add: (held, item) => addAll(held, [item]),
    merge: addAll,
    inputsOf: identity,
    addAll,
    store: (items) => addAll([], items),
    read: toArray,
    toReadable: toArray,
    same: sameList,
    verify: (stored) => void verifyList(stored, (item) => checkDefined(item, 'item')),
    idOf,
    checkId,
    has: (held, id) => indexOf(held, id) >= 0,
    discard(held, id) {
      const index = indexOf(held, id)
      return index < 0 ? held : removeItems(held, index, index + 1)
    },
  }
}

function toArray(stored: List): readonly unknown[] {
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
  if (!isObject(item) && typeof item !== 'function') return checkDefined(item, 'item')
  const advice = 'Set the selectId option: object identity does not survive saving or time travel.'
  mismatch('INVALID_VALUE', 'an item must be a primitive to be compared', item, advice)
}
