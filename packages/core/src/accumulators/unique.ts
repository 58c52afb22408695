import { listSize, PAGE_SIZE, sliceList, spliceList, type List } from '../collections/pagedList.js'
import { createListIndex } from '../collections/listIndex.js'
import { attempt } from '../errors.js'
import { checkOptions } from '../input/options.js'
import type { BuiltInAccumulator } from './accumulator.js'
import { groupKind, scanningLookup, type ListOperations } from './groupKind.js'
import { toAccumulator } from './kind.js'
import { LIST_OPTIONS, type ListOptions } from './list.js'

/**
 * An ordered set: collects items and ignores a repeat. A missing key reads `[]`.
 *
 * @example
 * unique<string>().add(['a', 'b'], 'a') // ['a', 'b']
 */
export function unique<Item = unknown>(
  options: ListOptions<Item> = {},
): BuiltInAccumulator<readonly Item[], Item> {
  attempt('unique', () => checkOptions(options, LIST_OPTIONS))
  return toAccumulator(groupKind(options, indexedLookup))
}

export function indexedLookup(idOf: (item: unknown) => unknown): ListOperations {
  const scan = scanningLookup(idOf)
  const index = createListIndex(idOf)
  const finderFor = (held: List): Pick<ListOperations, 'has' | 'indexOf'> =>
    listSize(held) <= PAGE_SIZE ? scan : index

  return {
    isUnique: true,
    has: (held, id) => finderFor(held).has(held, id),
    indexOf: (held, id) => finderFor(held).indexOf(held, id),
    splice(held, start, count, items) {
      const next = spliceList(held, start, count, items)
      // With as much again coming in, the next lookup may as well build the index anew.
      if (items.length < listSize(held)) index.carry(held, next, start, count)
      return next
    },
    newAmong(held, items, limit) {
      if (items.length === 1) return finderFor(held).has(held, idOf(items[0])) ? [] : items
      // Where each id is, or will be. Those further back than `limit` have been dropped by then.
      const places = new Map<unknown, number>()
      const size = listSize(held)
      // Only the first items can be dropped on the way. For the rest it is enough to ask the index.
      const read = items.length >= size ? size : Math.max(size + items.length - limit, 0)
      sliceList(held, 0, read).forEach((item, at) => places.set(idOf(item), at))
      let end = size
      return items.filter((item) => {
        const id = idOf(item)
        const place = places.get(id) ?? (read < size && finderFor(held).has(held, id) ? read : -1)
        if (place >= 0 && (end === size || place >= end - limit)) return false
        places.set(id, end++)
        return true
      })
    },
  }
}
