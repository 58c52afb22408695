// How a group's changes go to sync and come back from it: as splices, at the cost of what changed.

import { listSize, sliceList, spliceList, type List } from '../collections/pagedList.js'
import { itemAt } from '../collections/listSearch.js'
import { mismatch } from '../errors.js'
import { forEachItem } from '../input/items.js'
import { isWholeNumber } from '../input/options.js'
import { isArray } from '../objects.js'
import type { GroupKind, Items } from './groupKind.js'

/** The splice that made each list, and the list that it was made from. */
export type SpliceLog = Map<List, [from: List, start: number, count: number, items: Items]>

const LISTS = { size: listSize, at: itemAt, slice: sliceList, splice: spliceList }

/** What `redux-tally/yjs` needs of a group. */
export interface GroupSyncHook {
  /** Filled while it is there. Nothing in it affects what a write gives. */
  spliceLog?: SpliceLog | undefined
  readonly lists: typeof LISTS
}

export function createSpliceLog(): GroupSyncHook {
  return { lists: LISTS }
}

export function logSplices(splice: GroupKind['splice'], sync: GroupSyncHook): GroupKind['splice'] {
  return (held, start, count, items) => {
    const next = splice(held, start, count, items)
    if (next !== held) sync.spliceLog?.set(next, [held, start, count, items])
    return next
  }
}

/** Replayed on another state, as DevTools may do, splices still leave a valid group. */
export function patcher({ splice, newAmong }: GroupKind): NonNullable<GroupKind['patch']> {
  return (held = [], splices, check) => {
    forEachItem(splices, 'splices', (given) => {
      const [start, count, items] = isArray(given) ? given : []
      if (!isWholeNumber(start, 0) || !isWholeNumber(count, 0)) {
        mismatch('INVALID_VALUE', 'a splice must be [start, count, items]', given)
      }
      const at = Math.min(start, listSize(held))
      if (count > 0) held = splice(held, at, Math.min(count, listSize(held) - at), [])
      const added = newAmong(held, check(items), Infinity)
      if (added.length > 0) held = splice(held, at, 0, added)
    })
    return held
  }
}
