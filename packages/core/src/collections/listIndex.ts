import type { Key } from '../keys.js'
import { cached } from '../objects.js'
import { listSize, sliceList, type List } from './pagedList.js'
import { findLeaf, itemAt } from './listSearch.js'
import { findLabels } from './labels.js'
import { changeTable, EMPTY_TABLE, getValue, type Table } from './table.js'
import { EXISTING, toEdit } from './trie.js'

/** The code of `9`. No number, and neither mark of `toKey`, starts with a later character. */
const LAST_DIGIT = 57

/** Finds items by id in lists where no id repeats. */
export interface ListIndex {
  has(list: List, id: unknown): boolean
  /** -1 for an id that the list does not have. */
  indexOf(list: List, id: unknown): number
  /** Derives the index of `next`, in which the `count` items of `list` at `start` were replaced. */
  carry(list: List, next: List, start: number, count: number): void
}

interface Labels {
  readonly byId: Table
  /**
   * The label of a page's first item, which spares a search most of its lookups. Lists share this
   * until a write labels an item again that it did not touch.
   */
  readonly byPage: WeakMap<List, number>
}

/**
 * The index is a table from each id to its label. It lives beside the state, not in it, so nothing
 * saved can disagree with `idOf`. A list gets one on first use, and each write passes it on.
 */
export function createListIndex(idOf: (item: unknown) => unknown): ListIndex {
  const known = new WeakMap<List, Labels>()
  const keyOf = (item: unknown): Key => toKey(idOf(item))
  const labelIn = (byId: Table, list: List, index: number): number =>
    getValue(byId, keyOf(itemAt(list, index))) as number

  /** The labels given are for `list` less the items from `start` up to `end`, and plus `removed`. */
  function relabel(
    { byId, byPage }: Labels,
    removed: readonly unknown[],
    list: List,
    start: number,
    end: number,
  ): Labels {
    const changes = removed.map((item) => toEdit(keyOf(item), undefined, EXISTING))
    if (start < end) {
      const room = findLabels(listSize(list), start, end, (at) => labelIn(byId, list, at))
      if (room.start < start || room.end > end) byPage = new WeakMap()
      sliceList(list, room.start, room.end).forEach((item, offset) => {
        const isNew = room.start + offset >= start && room.start + offset < end
        const value = room.first + offset * room.step
        changes.push(toEdit(keyOf(item), value, isNew ? 0 : EXISTING))
      })
    }
    return { byId: changeTable(byId, changes), byPage }
  }

  const labelsOf = (list: List): Labels =>
    cached(known, list, () =>
      relabel({ byId: EMPTY_TABLE, byPage: new WeakMap() }, [], list, 0, listSize(list)),
    )

  return {
    has: (list, id) => getValue(labelsOf(list).byId, toKey(id)) !== undefined,
    indexOf(list, id) {
      const { byId, byPage } = labelsOf(list)
      const label = getValue(byId, toKey(id)) as number | undefined
      if (label === undefined) return -1
      const { items, start } = findLeaf(
        list,
        (page) => cached(byPage, page, () => labelIn(byId, page, 0)) <= label,
      )
      return start + items.findIndex((item) => idOf(item) === id)
    },
    carry(list, next, start, count) {
      const labels = known.get(list)
      if (!labels) return
      const removed = sliceList(list, start, start + count)
      const end = start + count + listSize(next) - listSize(list)
      const keepsIds =
        count === 1 && end === start + 1 && idOf(removed[0]) === idOf(itemAt(next, start))
      known.set(next, keepsIds ? labels : relabel(labels, removed, next, start, end))
    },
  }
}

/** Unlike keys, the ids `1` and `'1'` differ. Most ids serve as they are, which spares a string. */
function toKey(id: unknown): Key {
  if (typeof id === 'number') return id
  if (typeof id !== 'string') return `!${String(id)}`
  return id.charCodeAt(0) > LAST_DIGIT ? id : `"${id}`
}
