// One writer's copy of a slice in a document: the merge rules, joined to the logs that feed them.

import type { TallyErrorCode } from 'redux-tally'
import type { Doc } from 'yjs'
import { createRecordIndex } from '../document/recordIndex.js'
import { openSliceLogs, type SliceLogs } from '../document/sliceLogs.js'
import { createWriterId } from '../rules/ids.js'
import type { Replica } from '../rules/replica.js'
import { adapterFor } from './adapters/adapterFor.js'
import { initialRecords } from './initialRecords.js'
import { keyWritesOf, removedPrefixes } from './keyWrites.js'
import { groupKindOf, type ReducerRun, type SyncPort } from './syncPorts.js'

export type Report = (code: TallyErrorCode, problem: string, cause?: unknown) => void

export interface DocumentSlice {
  readonly replica: Replica
  readonly logs: SliceLogs
  /** Whether its writer's id can serve no longer. */
  isRetired: boolean
  /** Turns local writes into records. If it throws, this copy must not be used again. */
  record(run: ReducerRun): void
}

const excerpt = (value: unknown): string => JSON.stringify(value).slice(0, 60)

export function openDocumentSlice(doc: Doc, port: SyncPort, report: Report): DocumentSlice {
  const writer = createWriterId(doc.clientID)
  const shape = port.storage.marker.replace(/^\d+\//, '')

  function onMalformed(error: unknown, source: unknown): void {
    const author = typeof source === 'string' ? ` by ${excerpt(source)}` : ''
    report('INVALID_STATE', `skipped a malformed record${author}:`, error)
  }

  const logs: SliceLogs = openSliceLogs(doc, {
    name: port.options.name,
    shape,
    usesSharedLog: !!groupKindOf(port),
    hasFormat2: !port.writer.kind.arithmetic,
    writer,
    index: createRecordIndex((stored, fields) => replica.read(stored, fields), onMalformed),
    initial: initialRecords(port),
    onMalformed,
    onForeign: (header) =>
      report(
        'INVALID_STATE',
        `skipped a log of ${excerpt(header)} (format/kind/depth), which this ${shape} slice cannot sync with. Upgrade redux-tally, or rename the slice.`,
      ),
  })
  const { replica, write } = adapterFor(port, {
    ...logs,
    writer,
    checkAddress: port.writer.checkAddress,
    retire: () => void (slice.isRetired = true),
    report: (address, error) =>
      report('INVALID_VALUE', `the writes to ${excerpt(address)} cannot all be merged:`, error),
  })
  const slice: DocumentSlice = {
    replica,
    logs,
    isRetired: false,
    record({ applied, spliceLog }) {
      for (const step of applied) {
        if (step.verb.intent === 'remove') removedPrefixes(step).forEach(replica.remove)
        else write(keyWritesOf(port, step), step, spliceLog)
      }
      // A peer that only reads sends nothing.
      if (logs.hasUnsent()) replica.sweep?.()
    },
  }
  return slice
}
