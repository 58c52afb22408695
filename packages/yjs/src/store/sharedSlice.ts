// A slice as it should read: what the document holds, and then the local writes that are held back.
// Those are kept as actions, to be applied again to whatever the document holds by then.

import type { Doc, Transaction } from 'yjs'
import type { Change } from '../rules/replica.js'
import { openDocumentSlice, type Report } from './documentSlice.js'
import { forEachDifference } from './keyWrites.js'
import {
  groupKindOf,
  type AppliedAction,
  type ReducerRun,
  type SyncPort,
  type Tree,
} from './syncPorts.js'

export interface SharedSlice {
  /** The slice that is in the store now. A hot reload brings another. */
  port: SyncPort
  isChangedBy(transaction: Transaction): boolean
  /** Reads what a transaction changed, or everything. */
  read(transaction?: Transaction): void
  /** Takes local writes. Without any, it only takes note of whose reducer ran. */
  record(run: ReducerRun): void
  /** Applies the held writes to the document, if they need wait no longer. */
  release(): void
  /** What differs from the values as they were last given out or written. */
  flush(): Change[]
  /** Every key. */
  snapshot(): Change[]
  /** Whether `flush` cannot tell what changed, and it takes a snapshot. */
  isStale(): boolean
  hasUnsent(): boolean
  /** Call it within a transaction. */
  send(): void
}

export function shareSlice(
  doc: Doc,
  firstPort: SyncPort,
  isReady: () => boolean,
  report: Report,
): SharedSlice {
  let copy = openDocumentSlice(doc, firstPort, report)
  /** The local writes that the document lacks, one entry for each run of the reducer. */
  let unsent: (readonly AppliedAction[])[] = []
  /** Whether those are held back, and so are not in `copy`. */
  let isHeld = false
  let isStale = false

  const mustWait = (): boolean => !isReady() || copy.logs.isForeign()

  /** Starts again from the document, as a new writer. */
  function reopen(): void {
    do {
      copy = openDocumentSlice(doc, shared.port, report)
      copy.logs.read()
    } while (copy.isRetired)
    isHeld = unsent.length > 0
    isStale = true
  }

  const undo = (error: unknown): void =>
    report('INVALID_VALUE', 'a write could not be shared, and is undone:', error)

  function write(run: ReducerRun): boolean {
    try {
      copy.record(run)
      return true
    } catch (error) {
      undo(error)
      reopen()
      return false
    }
  }

  /** Applies the unsent writes to what the document holds. A run applies whole or not at all. */
  function replay(onRefused?: (error: unknown) => void): [Tree, ReducerRun[]] {
    const { port } = shared
    const group = groupKindOf(port)?.sync ?? { spliceLog: undefined }
    const outer = group.spliceLog
    let tree = port.patch(port.writer.empty, { changes: copy.replica.snapshot() })
    const spliceLog = (group.spliceLog = new Map())
    const runs = unsent.flatMap((steps) => {
      try {
        let after = tree
        const applied = steps.map((step) => ({
          ...step,
          before: after,
          after: (after = port.apply(after, step.action)),
        }))
        tree = after
        return { port, applied, spliceLog }
      } catch (error) {
        onRefused?.(error)
        return []
      }
    })
    group.spliceLog = outer
    return [tree, runs]
  }

  function release(): void {
    while (isHeld && !mustWait()) {
      const [, runs] = replay(undo)
      isHeld = false
      isStale = true
      unsent = runs.map(({ applied }) => applied)
      const failed = runs.findIndex((run) => !write(run))
      if (failed >= 0) unsent.splice(failed, 1)
    }
  }

  const shared: SharedSlice = {
    port: firstPort,
    isChangedBy: (transaction) => copy.logs.isChangedBy(transaction),
    read(transaction) {
      copy.logs.read(transaction)
      if (copy.isRetired) reopen()
      isStale ||= isHeld
      release()
    },
    record(run) {
      if (run.port !== shared.port) {
        shared.port = run.port
        reopen()
      }
      if (run.applied.length > 0) {
        // A write to a stale state is applied again as well, since its splices would not fit.
        if (!isHeld && (isStale || mustWait())) {
          if (unsent.length > 0) reopen()
          isHeld = true
        }
        if (isHeld || write(run)) unsent.push(run.applied)
      }
      release()
      if (!isHeld && !copy.logs.hasUnsent()) unsent = []
    },
    release,
    flush: () => (isHeld ? [] : copy.replica.flush()),
    snapshot() {
      isStale = false
      if (!isHeld) return copy.replica.snapshot()
      const { port } = shared
      const changes: Change[] = []
      forEachDifference(port, port.writer.empty, replay()[0], (key, _, stored) => {
        changes.push({ key, value: port.writer.kind.read(stored) })
      })
      return changes
    },
    isStale: () => isStale,
    hasUnsent: () => !isHeld && copy.logs.hasUnsent(),
    send() {
      copy.logs.send()
      unsent = []
    },
  }
  return shared
}
