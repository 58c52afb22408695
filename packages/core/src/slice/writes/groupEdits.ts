// What the group verbs do to one list. Each gives `held` itself if there is nothing to change.

import type { GroupKind, Items } from '../../accumulators/groupKind.js'
import { listSize, PAGE_SIZE, type List } from '../../collections/pagedList.js'
import { clampIndex } from '../../input/indexes.js'
import { sameJson } from '../../objects.js'

/** Puts items at an index, read as `Array.splice` reads it. */
export function insertAt(kind: GroupKind, held: List, index: number, items: Items): List {
  const added = kind.newAmong(held, items, Infinity)
  if (added.length === 0) return held
  const size = listSize(held)
  const start = clampIndex(index, size)
  const all = kind.splice(held, start, 0, added)
  const excess = listSize(all) - kind.limit
  if (excess <= 0) return all
  // As in Python's deque, what is over the limit drops from the end further from the write.
  const isNearFront = size === 0 ? index <= 0 : start < size - start
  return kind.splice(all, isNearFront ? kind.limit : 0, excess, [])
}

export function discardFirst(kind: GroupKind, held: List, id: unknown): List {
  const index = kind.indexOf(held, id)
  return index < 0 ? held : kind.splice(held, index, 1, [])
}

export function discardEvery(kind: GroupKind, held: List, id: unknown): List {
  // A few matches are found by the index. Many are quicker to drop in one pass.
  for (let count = 0; count < PAGE_SIZE; count++) {
    const index = kind.indexOf(held, id)
    if (index < 0) return held
    held = kind.splice(held, index, 1, [])
  }
  return kind.toList(kind.slice(held).filter((item) => kind.idOf(item) !== id))
}

/** Replaces the first item with an id by what `change` makes of it. */
export function replaceFirst(
  kind: GroupKind,
  held: List,
  id: unknown,
  change: (item: unknown) => unknown,
): List {
  const { order, idOf, indexOf, itemAt, countBefore, splice } = kind
  let list = order?.sorted(held) ?? held
  let index = indexOf(list, id)
  if (index < 0) return held
  const old = itemAt(list, index)
  const item = change(old)
  if (sameJson(item, old)) return list

  const twin = kind.isUnique && idOf(item) !== id ? indexOf(list, idOf(item)) : -1
  if (twin >= 0) {
    list = splice(list, twin, 1, [])
    if (twin < index) index--
  }
  if (!order || order.compare(item, old) === 0) return splice(list, index, 1, [item])

  // Among its new equals it keeps as near to its place as it can, as in a stable sort.
  const rest = splice(list, index, 1, [])
  const earliest = countBefore(rest, (each) => order.compare(each, item) < 0)
  const latest = countBefore(rest, (each) => order.compare(item, each) >= 0)
  return splice(rest, Math.min(Math.max(index, earliest), latest), 0, [item])
}

export function upsertItem(kind: GroupKind, held: List, item: unknown): List {
  const id = kind.idOf(item)
  return kind.has(held, id) ? replaceFirst(kind, held, id, () => item) : kind.add(held, item)
}
