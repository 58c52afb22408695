import { appendItems, listSize, sliceList, type List } from '../collections/pagedList.js'
import { countBefore } from '../collections/listSearch.js'
import { mismatch } from '../errors.js'
import { checkGroup, type GroupKind, type Items } from './groupKind.js'
import { patcher } from './spliceLog.js'

/** How a group with a `sortComparer` keeps its order. */
export interface Sorting {
  compare(a: unknown, b: unknown): number
  /** A saved list may be from before the comparer. It is sorted at its next write. */
  sorted(held: List): List
}

/** The kind with its groups always sorted, and equals in order of arrival. */
export function sortedKind(base: GroupKind, comparer: (a: never, b: never) => number): GroupKind {
  const { isUnique, limit, has, idOf, newAmong } = base
  const inOrder = new WeakSet<List>()

  function compare(a: unknown, b: unknown): number {
    const order: unknown = comparer(a as never, b as never)
    if (typeof order === 'number' && !Number.isNaN(order)) return order
    const advice = 'Check that every item has what it compares.'
    mismatch('INVALID_VALUE', 'sortComparer must return a number', order, advice)
  }

  function sorted(held: List): List {
    if (inOrder.has(held)) return held
    const items = sliceList(held)
    const isSorted = items.every((item, at) => at === 0 || compare(item, items[at - 1]) >= 0)
    const list = isSorted ? held : appendItems([], items.sort(compare))
    inOrder.add(list)
    return list
  }

  function splice(held: List, start: number, count: number, items: Items): List {
    const next = base.splice(held, start, count, items)
    if (inOrder.has(held)) inOrder.add(next)
    return next
  }

  const trim = (held: List): List =>
    listSize(held) > limit ? splice(held, 0, listSize(held) - limit, []) : held

  function add(held: List, item: unknown): List {
    if (isUnique && has(held, idOf(item))) return held
    const list = sorted(held)
    return trim(
      splice(
        list,
        countBefore(list, (each) => compare(item, each) >= 0),
        0,
        [item],
      ),
    )
  }

  function addAll(held: List, items: Items): List {
    // Whether an id comes in again depends on what the limit has dropped so far.
    const isStepwise = items.length <= listSize(held) || (isUnique && limit < Infinity)
    if (isStepwise) return items.reduce(add, held)
    const all = sliceList(held).concat(newAmong(held, items, Infinity))
    const list = appendItems([], all.sort(compare))
    inOrder.add(list)
    return trim(list)
  }

  function checkInput(input: unknown): unknown {
    const item = base.checkInput(input)
    // An item that cannot be compared must not get in first, and then have all others refused.
    compare(item, item)
    return item
  }

  return {
    ...base,
    order: { compare, sorted },
    splice,
    patch: patcher(splice, newAmong),
    checkInput,
    checkValue: (value) => checkGroup(value, checkInput),
    add,
    merge: addAll,
    addAll,
    store: (items) => addAll([], items),
  }
}
