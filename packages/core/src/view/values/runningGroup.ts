import type { GroupKind } from '../../accumulators/groupKind.js'
import { bisect } from '../../collections/bisect.js'
import { appendItems, listSize, removeItems, type List } from '../../collections/pagedList.js'
import { SortedList } from '../../collections/sortedList.js'
import { cached } from '../../objects.js'
import type { Aggregate, Inputs, Running } from './running.js'
import { runningFold, type Follow } from './runningFold.js'

type Comparer = (a: never, b: never) => number

export function runningGroup(kind: GroupKind, sortComparer?: Comparer): Aggregate {
  // In a `unique` group with a `limit`, what stays depends on every step.
  if (kind.isUnique && kind.limit < Infinity) return runningFold(kind)
  // An item that gives NaN ties with items that do not tie with each other. Where it lands then
  // depends on the steps of the sort, so only sorting them all agrees with a slice.
  const isOrdered = (item: unknown): boolean =>
    !sortComparer || !Number.isNaN(sortComparer(item as never, item as never))
  const follow: Follow = (members, pairs, start) =>
    listSize(start as List) === 0 && members.every((pair) => isOrdered(pairs.inputs[pair]))
      ? followGroup(kind, members, pairs, isOrdered)
      : undefined
  return runningFold(kind, follow, !!sortComparer)
}

function followGroup(
  { isUnique, limit, order, idOf, splice }: GroupKind,
  members: readonly number[],
  pairs: Inputs,
  isOrdered: (item: unknown) => boolean,
): Running {
  const itemOf = (pair: number): unknown => pairs.inputs[pair]
  const compare = order
    ? (a: number, b: number) => order.compare(itemOf(a), itemOf(b)) || pairs.compare(a, b)
    : pairs.compare

  /** In a `unique` group: the pairs with each id, in the source's order. The first is shown. */
  const repeats = new Map<unknown, number[]>()
  const repeatsOf = (pair: number): number[] => cached(repeats, idOf(itemOf(pair)), () => [])
  const indexAmong = (others: number[], pair: number): number =>
    bisect(others, (other) => pairs.compare(other, pair) < 0)

  const firsts = members.filter((pair) => !isUnique || repeatsOf(pair).push(pair) === 1)
  const shown = new SortedList(compare, order ? firsts.sort(compare) : firsts)
  let list = appendItems([], firsts.map(itemOf))

  function show(pair: number | undefined): boolean {
    if (pair === undefined) return true
    list = splice(list, shown.indexOf(pair), 0, [itemOf(pair)])
    shown.add(pair)
    return isOrdered(itemOf(pair))
  }

  function hide(pair: number | undefined): boolean {
    if (pair === undefined) return true
    const index = shown.indexOf(pair)
    // Otherwise the comparer contradicts itself.
    if (shown.at(index) !== pair) return false
    list = splice(list, index, 1, [])
    shown.delete(pair)
    return true
  }

  function addUnique(pair: number): boolean {
    const others = repeatsOf(pair)
    others.splice(indexAmong(others, pair), 0, pair)
    return others[0] !== pair || (hide(others[1]) && show(pair))
  }

  function removeUnique(pair: number): boolean {
    const others = repeatsOf(pair)
    const index = indexAmong(others, pair)
    others.splice(index, 1)
    if (others.length === 0) repeats.delete(idOf(itemOf(pair)))
    return index > 0 || (hide(pair) && show(others[0]))
  }

  const [add, remove] = isUnique ? [addUnique, removeUnique] : [show, hide]
  return {
    change: (pair, isAdded) => (isAdded ? add(pair) : remove(pair)),
    result: (start) =>
      listSize(start as List) > 0 ? undefined : removeItems(list, 0, listSize(list) - limit),
  }
}
