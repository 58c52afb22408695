import { cached } from '../objects.js'
import { listSize, sliceList, type List } from './list.js'
import { changeTable, EMPTY_TABLE, getValue, type Change, type Table } from './table.js'

/** Finds items by id in lists where no id repeats. */
export interface ListIndex {
  has(list: List, id: unknown): boolean
  /** For an id that the list has. */
  positionOf(list: List, id: unknown): number
  /** Derives the index of `next`, which is `list` less `removed` and then plus `appended`. */
  carry(list: List, next: List, removed: readonly unknown[], appended: readonly unknown[]): void
}

/** Each id has a stamp, and stamps ascend along the list. */
interface Stamps {
  readonly byId: Table
  readonly next: number
}

/**
 * The index lives beside the state, not in it, so nothing saved can disagree with `idOf`. A list
 * gets one on first use, and each write passes it on.
 */
export function createListIndex(idOf: (item: unknown) => unknown): ListIndex {
  const known = new WeakMap<List, Stamps>()

  function restamp(stamps: Stamps, removed: readonly unknown[], added: readonly unknown[]): Stamps {
    let { next } = stamps
    const changes: Change[] = []
    for (const item of removed) {
      changes.push({ action: 'remove', key: toKey(idOf(item)), value: undefined })
    }
    for (const item of added) {
      changes.push({ action: 'insert', key: toKey(idOf(item)), value: next++ })
    }
    return { byId: changeTable(stamps.byId, changes), next }
  }

  const stampsOf = (list: List): Stamps =>
    cached(known, list, () => restamp({ byId: EMPTY_TABLE, next: 0 }, [], sliceList(list)))
  const stampOf = (list: List, id: unknown): unknown => getValue(stampsOf(list).byId, toKey(id))

  return {
    has: (list, id) => stampOf(list, id) !== undefined,
    positionOf(list, id) {
      const stamp = stampOf(list, id) as number
      let low = 0
      let high = listSize(list) - 1
      while (low < high) {
        const middle = (low + high) >>> 1
        const [item] = sliceList(list, middle, middle + 1)
        if ((stampOf(list, idOf(item)) as number) < stamp) low = middle + 1
        else high = middle
      }
      return low
    },
    carry(list, next, removed, appended) {
      known.set(next, restamp(stampsOf(list), removed, appended))
    },
  }
}

/** Unlike keys, the ids `1` and `'1'` differ. */
function toKey(id: unknown): string {
  return typeof id === 'string' ? `"${id}` : String(id)
}
