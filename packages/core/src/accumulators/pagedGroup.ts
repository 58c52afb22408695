import { sameList } from '../collections/listDiff.js'
import { createListIndex } from '../collections/listIndex.js'
import { countBefore, itemAt } from '../collections/listSearch.js'
import { appendItems, sliceList, type List } from '../collections/pagedList.js'
import { createReverseIndex, type FindPaths } from '../collections/reverseIndex.js'
import { verifyList } from '../collections/verify.js'
import { isArray } from '../objects.js'
import { groupKind, type GroupKind, type Items } from './groupKind.js'
import type { GroupOptions } from './groupOptions.js'
import { sortedKind } from './sorted.js'
import { createSpliceLog, logSplices, patcher, type GroupSyncHook } from './spliceLog.js'
import { checkDefined } from './values.js'

/** A group that is stored as a paged list. */
export interface PagedGroupKind extends GroupKind {
  readonly sync: GroupSyncHook
  /** Tells which groups hold an id. */
  readonly findPaths: FindPaths
}

/** An index costs about as much as this many scans. A `unique` group needs one for every write. */
const SCANS_BEFORE_INDEX = 16

export function pagedGroupKind(options: GroupOptions<never, unknown>): PagedGroupKind {
  const sync = createSpliceLog()
  const unsorted = groupKind(options, (idOf) => {
    const index = createListIndex(idOf, options.unique ? 0 : SCANS_BEFORE_INDEX)
    const splice = logSplices(index.splice, sync)
    return {
      ...index,
      countBefore,
      itemAt,
      slice: sliceList,
      splice,
      toList: (items) => appendItems([], items),
    }
  })
  const kind = sortedKind(unsorted, options.sortComparer)
  return {
    ...kind,
    family: ['list', 'unique'],
    isGroup: true,
    read: toArray,
    toReadable: toArray,
    same: sameList,
    verify(stored) {
      verifyList(stored, (item) => checkDefined(item, 'item'))
      kind.verify(stored)
    },
    sync,
    patch: patcher(kind),
    findPaths: createReverseIndex(kind.idOf, kind.has),
  }
}

function toArray(stored: List): Items {
  return isArray(stored) ? stored : sliceList(stored)
}
