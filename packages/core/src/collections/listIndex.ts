import { cached } from '../objects.js'
import { listSize, sliceList, type List } from './list.js'
import { countBefore, itemAt } from './listSearch.js'
import { findRoom } from './stamps.js'
import { changeTable, EMPTY_TABLE, getValue, type Change, type Table } from './table.js'

/** Finds items by id in lists where no id repeats. */
export interface ListIndex {
  has(list: List, id: unknown): boolean
  /** -1 for an id that the list does not have. */
  indexOf(list: List, id: unknown): number
  /** Derives the index of `next`, in which the `count` items of `list` at `start` were replaced. */
  carry(list: List, next: List, start: number, count: number): void
}

/**
 * The index is a table from each id to its stamp. It lives beside the state, not in it, so nothing
 * saved can disagree with `idOf`. A list gets one on first use, and each write passes it on.
 */
export function createListIndex(idOf: (item: unknown) => unknown): ListIndex {
  const known = new WeakMap<List, Table>()
  const keyOf = (item: unknown): string => toKey(idOf(item))
  const stampIn = (stamps: Table, key: string): number => getValue(stamps, key) as number

  /** `stamps` is for `list` less the items from `start` up to `end`, and plus `removed`. */
  function restamp(
    stamps: Table,
    removed: readonly unknown[],
    list: List,
    start: number,
    end: number,
  ): Table {
    const changes = removed.map((item): Change => ({
      action: 'remove',
      key: keyOf(item),
      value: undefined,
    }))
    if (start < end) {
      const room = findRoom(listSize(list), start, end, (at) =>
        stampIn(stamps, keyOf(itemAt(list, at))),
      )
      sliceList(list, room.start, room.end).forEach((item, offset) => {
        const isNew = room.start + offset >= start && room.start + offset < end
        const value = room.first + offset * room.step
        changes.push({ action: isNew ? 'insert' : 'replace', key: keyOf(item), value })
      })
    }
    return changeTable(stamps, changes)
  }

  const stampsOf = (list: List): Table =>
    cached(known, list, () => restamp(EMPTY_TABLE, [], list, 0, listSize(list)))

  return {
    has: (list, id) => getValue(stampsOf(list), toKey(id)) !== undefined,
    indexOf(list, id) {
      const stamps = stampsOf(list)
      const stamp = getValue(stamps, toKey(id)) as number | undefined
      if (stamp === undefined) return -1
      return countBefore(list, (item) => stampIn(stamps, keyOf(item)) < stamp)
    },
    carry(list, next, start, count) {
      const stamps = known.get(list)
      if (!stamps) return
      const removed = sliceList(list, start, start + count)
      const end = start + count + listSize(next) - listSize(list)
      const keepsIds =
        count === 1 && end === start + 1 && idOf(removed[0]) === idOf(itemAt(next, start))
      known.set(next, keepsIds ? stamps : restamp(stamps, removed, next, start, end))
    },
  }
}

/** Unlike keys, the ids `1` and `'1'` differ. */
function toKey(id: unknown): string {
  return typeof id === 'string' ? `"${id}` : String(id)
}
