import { listSize, PAGE_SIZE, removeItems, sliceList, type List } from '../collections/list.js'
import { createListIndex } from '../collections/listIndex.js'
import { attempt, refuse } from '../errors.js'
import { checkOptions } from '../input/options.js'
import type { MergingAccumulator } from './accumulator.js'
import { toAccumulator } from './kind.js'
import { checkGroup, LIST_OPTIONS, listKind, type GroupKind, type ListOptions } from './list.js'

/**
 * An ordered set: collects items and ignores a repeat. A missing key reads `[]`.
 *
 * @example
 * unique<string>().add(['a', 'b'], 'a') // ['a', 'b']
 */
export function unique<Item = unknown>(
  options: ListOptions<Item> = {},
): MergingAccumulator<readonly Item[], Item> {
  attempt('unique', () => checkOptions(options, LIST_OPTIONS))
  return toAccumulator(uniqueKind(options))
}

export function uniqueKind(options: ListOptions<never, unknown>): GroupKind {
  const { limit = Infinity } = options
  const base = listKind(options)
  const { idOf, checkId } = base
  const index = createListIndex(idOf)
  const isShort = (held: List): boolean => listSize(held) <= PAGE_SIZE

  function checkInput(input: unknown): unknown {
    const item = base.checkInput(input)
    if (!options.selectId) checkId(item)
    return item
  }

  function has(held: List, id: unknown): boolean {
    return isShort(held) ? base.has(held, id) : index.has(held, id)
  }

  function add(held: List, item: unknown): List {
    if (has(held, idOf(item))) return held
    const next = base.add(held, item)
    if (!isShort(held)) {
      const dropped = sliceList(held, 0, listSize(held) + 1 - listSize(next))
      index.carry(held, next, dropped, [item])
    }
    return next
  }

  function addAll(held: List, items: readonly unknown[]): List {
    // One pass over what is held is cheaper than the index only when as much again comes in.
    if (items.length < listSize(held)) return items.reduce(add, held)
    const ids = sliceList(held).map((item) => idOf(item))
    const present = new Set(ids)
    let oldest = 0
    const fresh = items.filter((item) => {
      const id = idOf(item)
      if (present.has(id)) return false
      present.add(id)
      ids.push(id)
      while (present.size > limit) present.delete(ids[oldest++])
      return true
    })
    return base.addAll(held, fresh)
  }

  return {
    ...base,
    name: 'unique',
    checkInput,
    checkValue: (value) => checkGroup(value, checkInput),
    add,
    merge: addAll,
    addAll,
    store: (items) => addAll([], items),
    has,
    discard(held, id) {
      if (isShort(held)) return base.discard(held, id)
      if (!index.has(held, id)) return held
      const at = index.positionOf(held, id)
      const next = removeItems(held, at, at + 1)
      index.carry(held, next, sliceList(held, at, at + 1), [])
      return next
    },
    verify(stored, savedAs) {
      base.verify(stored, savedAs)
      if (savedAs !== 'unique') return
      const ids = sliceList(stored as List).map((item) => checkId(idOf(item)))
      if (new Set(ids).size < ids.length) refuse('INVALID_STATE', 'an item appears twice.')
    },
  }
}
