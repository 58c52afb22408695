// The way into a slice. Only types come from the core's files: its code is reached through the
// slice itself, which may be from either build.

import { TallyError, type TallyErrorCode } from 'redux-tally'
import type {
  AppliedAction,
  GroupSliceOptions,
  List,
  PayloadField,
  SpliceLog,
  SumOptions,
  SyncedGroupKind,
  SyncedPayload,
  SyncPort,
  Tree,
  VerbName,
} from '../../../core/src/slice/tree/syncPort.js'

export type {
  AppliedAction,
  GroupSliceOptions,
  List,
  PayloadField,
  SpliceLog,
  SumOptions,
  SyncedGroupKind,
  SyncedPayload,
  SyncPort,
  Tree,
  VerbName,
}

/** A slice, and where it is in the root state. */
export interface MountedSlice {
  readonly port: SyncPort
  /** Throws if the slice is not in the root state. */
  selectSlice(root: unknown): unknown
}

/** What one run of a slice's reducer wrote. */
export interface ReducerRun {
  readonly port: SyncPort
  readonly applied: readonly AppliedAction[]
  readonly spliceLog: SpliceLog | undefined
}

type Listener = (run: ReducerRun, state: unknown) => void

export function refuse(message: string, code: TallyErrorCode = 'INVALID_OPTION'): never {
  throw new TallyError(code, `startSyncing: ${message}`)
}

export function toMountedSlice(slice: unknown): MountedSlice {
  const port = (Object(slice) as Record<symbol, { sync?: SyncPort } | undefined>)[
    Symbol.for('redux-tally/internals')
  ]?.sync
  if (!port) {
    refuse(
      "each slice must be from the full 'redux-tally' entry, not lite or optimistic. To share a view, sync the slice that it reads.",
    )
  }
  const { options, writer } = port
  if (!writer.kind.merge) {
    refuse(`the accumulator of ${options.name} has no merge to join peers' results.`)
  }
  return { port, selectSlice: (slice as MountedSlice).selectSlice }
}

export function groupKindOf({ writer: { kind } }: SyncPort): SyncedGroupKind | undefined {
  return kind.isGroup ? (kind as unknown as SyncedGroupKind) : undefined
}

/** Has `listener` hear the slices of a name, and gives the function that ends that. */
export function listenTo(port: SyncPort, listener: Listener): () => void {
  const { listeners, options } = port
  const group = groupKindOf(port)?.sync
  const outer = [listeners.get(options.name), group?.spliceLog] as const
  listeners.set(options.name, (from, applied, state) =>
    listener({ port: from, applied, spliceLog: group?.spliceLog }, state),
  )
  if (group) group.spliceLog = new Map()
  return () => {
    listeners.set(options.name, outer[0])
    if (group) group.spliceLog = outer[1]
  }
}
