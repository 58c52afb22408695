import { listSize, type List } from '../collections/pagedList.js'
import { mismatch } from '../errors.js'
import { checkGroup, type GroupKind, type Items } from './groupKind.js'

/** The kind with its groups always sorted, and equals in order of arrival. */
export function sortedKind(base: GroupKind, comparer?: (a: never, b: never) => number): GroupKind {
  if (!comparer) return base
  const { isUnique, limit, has, idOf, newAmong, distinct, countBefore, slice, toList } = base
  /** The lists in which no item is before the one to its left. */
  const inOrder = new WeakSet<List>()

  function signOf(a: unknown, b: unknown): number {
    const order: unknown = comparer!(a as never, b as never)
    if (typeof order === 'number') return Math.sign(order) || 0
    const advice = 'Give a - b, or the result of localeCompare.'
    mismatch('INVALID_VALUE', 'sortComparer must return a number', order, advice)
  }

  // Asked both ways, a comparer such as `a > b ? 1 : -1` still shows which items are equal.
  const compare = (a: unknown, b: unknown): number => signOf(a, b) - signOf(b, a)
  const isSorted = (items: Items): boolean =>
    items.every((item, at) => at === 0 || compare(items[at - 1], item) <= 0)

  function sorted(held: List): List {
    if (inOrder.has(held)) return held
    const items = slice(held)
    if (!isSorted(items)) return toList(items.sort(compare))
    inOrder.add(held)
    return held
  }

  // Where NaN makes an item equal to all others, taking it out can leave the rest out of order.
  function splice(held: List, start: number, count: number, items: Items): List {
    const next = base.splice(held, start, count, items)
    const around = slice(next, Math.max(start - 1, 0), start + items.length + 1)
    if (inOrder.has(held) && isSorted(around)) inOrder.add(next)
    else inOrder.delete(next)
    return next
  }

  const trim = (held: List): List =>
    listSize(held) > limit ? splice(held, 0, listSize(held) - limit, []) : held

  function add(saved: List, item: unknown): List {
    const held = distinct(saved)
    if (isUnique && has(held, idOf(item))) return held
    const list = sorted(held)
    const index = countBefore(list, (each) => compare(item, each) >= 0)
    // It would be dropped at once.
    if (index === 0 && listSize(list) === limit) return list
    return trim(splice(list, index, 0, [item]))
  }

  function addAll(saved: List, items: Items): List {
    const held = distinct(saved)
    // Whether an id comes in again depends on what the limit has dropped so far.
    const isStepwise = items.length <= listSize(held) || (isUnique && limit < Infinity)
    if (isStepwise) return items.reduce(add, held)
    const all = slice(held).concat(newAmong(held, items, Infinity))
    return trim(toList(all.sort(compare)))
  }

  function checkInput(input: unknown): unknown {
    const item = base.checkInput(input)
    // An item that cannot be compared must not get in first, and then have all others refused.
    signOf(item, item)
    return item
  }

  return {
    ...base,
    order: { compare, sorted },
    splice,
    checkInput,
    checkValue: (value) => checkGroup(value, checkInput),
    add,
    merge: addAll,
    addAll,
    store: (items) => addAll([], items),
  }
}
