import type { Items } from '../accumulators/groupKind.js'
import { cached } from '../objects.js'

/** Finds items by id in one array, without asking each item for its id again. */
export interface ArrayIndex {
  /** Of the first match, or -1. */
  indexOf(id: unknown): number
  /** Follows the same splice of the array. */
  splice(start: number, count: number, items: Items): void
}

export function createArrayIndex(array: Items, idOf: (item: unknown) => unknown): ArrayIndex {
  /** An id's label is where it first was. Once items have moved, it is only a number to look for. */
  const labelsById = new Map<unknown, number>()
  let itemCount = 0
  let hasMoved = false

  function labelOf(item: unknown): number {
    const place = itemCount++
    return cached(labelsById, idOf(item), () => place)
  }

  const labels = array.map(labelOf)
  return {
    indexOf(id) {
      const label = labelsById.get(id)
      return label === undefined ? -1 : hasMoved ? labels.indexOf(label) : label
    },
    splice(start, count, items) {
      const keepsIds =
        count === 1 && items.length === 1 && labels[start] === labelsById.get(idOf(items[0]))
      if (keepsIds) return
      hasMoved ||= start < labels.length
      labels.splice(start, count, ...items.map(labelOf))
    },
  }
}
