// The way into a slice. Only types come from the core's files: its code is reached through the
// slice itself, which may be from either build.

import { TallyError, type TallyErrorCode } from 'redux-tally'
import type { PagedGroupKind as GroupKind } from '../../../core/src/accumulators/pagedGroup.js'
import type { SpliceLog } from '../../../core/src/accumulators/spliceLog.js'
import type { List } from '../../../core/src/collections/pagedList.js'
import type { Tree } from '../../../core/src/collections/tree.js'
import type { Internals } from '../../../core/src/read/internals.js'
import type { Applied, SyncHook } from '../../../core/src/slice/tree/syncHook.js'

export type { Applied, GroupKind, List, SpliceLog, Tree }

export interface SliceInternals extends SyncHook, Pick<Internals, 'selectData' | 'storage'> {
  readonly name: string
  /** The kind and the depth, such as `sum/1`. */
  readonly sort: string
  /** The kind again, if it is a group's. */
  readonly group: GroupKind | undefined
  /** Throws if the slice is not in the root state. */
  selectSlice(root: unknown): unknown
}

export function refuse(message: string, code: TallyErrorCode = 'INVALID_OPTION'): never {
  throw new TallyError(code, `startSyncing: ${message}`)
}

export function internalsOf(slice: unknown): SliceInternals {
  const internals = (
    Object(slice) as Record<symbol, (Internals & { sync?: SyncHook }) | undefined>
  )[Symbol.for('redux-tally/internals')]
  if (!internals?.sync) {
    refuse('each slice must be made by redux-tally. To share a view, sync the slice that it reads.')
  }
  const { sync, storage, selectData } = internals
  const { name, initial } = sync.options
  if (initial !== undefined) {
    refuse(
      `${name} has the initial option, which every peer would add again. Use default, or dispatch ensure.`,
    )
  }
  const { kind } = sync.rules
  if (!kind.merge) {
    refuse(`the accumulator of ${name} has no merge, which it takes to join two peers' results.`)
  }
  const { selectSlice } = slice as SliceInternals
  const sort = storage.marker.replace(/^\d+\//, '')
  const group = kind.patch && (kind as GroupKind)
  return { ...sync, name, sort, group, storage, selectData, selectSlice }
}
