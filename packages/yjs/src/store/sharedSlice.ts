// One slice's side of a document: local writes go in, and changes for the store come out.

import { TallyError, type TallyErrorCode } from 'redux-tally'
import type { Doc, Transaction } from 'yjs'
import { openShelf } from '../document/shelf.js'
import { createLedger } from '../rules/ledger.js'
import type { Replica } from '../rules/replica.js'
import { meaningOf } from './intents.js'
import type { Applied, SliceInternals, SpliceLog } from './internals.js'
import { replicaFor } from './replicas/replicaFor.js'

export interface SharedSlice extends Pick<Replica, 'flush' | 'snapshot'> {
  isChangedBy(transaction: Transaction): boolean
  /** Reads what a transaction changed, or everything. `false` if the document is not for this slice. */
  read(transaction?: Transaction): boolean
  /** Turns local writes into records. `false` if that failed, and none of the unsent ones count. */
  record(applied: readonly Applied[], trail: SpliceLog | undefined): boolean
  hasUnsent(): boolean
  /** Writes those records to the document. Call it within a transaction. */
  send(): void
}

const excerpt = (value: unknown): string => JSON.stringify(value).slice(0, 60)

export function shareSlice(
  doc: Doc,
  slice: SliceInternals,
  writer: string,
  report: (error: TallyError) => void,
): SharedSlice {
  const { name, sort, rules } = slice
  let unsent: string[] = []

  function fail(code: TallyErrorCode, problem: string, cause?: unknown): void {
    const detail = cause instanceof Error ? ` ${cause.message}` : ''
    const isLimit = (cause as TallyError | undefined)?.code === 'LIMIT'
    report(new TallyError(isLimit ? 'LIMIT' : code, `${name}/synced: ${problem}${detail}`))
  }

  const onMalformed = (author: string, error: unknown): void =>
    fail('INVALID_STATE', `skipped a malformed record by ${excerpt(author)}:`, error)

  const { replica, write } = replicaFor(slice, {
    writer,
    checkAddress: rules.checkAddress,
    emit(...fields) {
      const text = JSON.stringify(fields)
      ledger.write(writer, text)
      unsent.push(text)
    },
    report: (address, error) =>
      fail('INVALID_VALUE', `the writes to ${excerpt(address)} cannot all be merged:`, error),
  })
  const ledger = createLedger(replica, onMalformed)
  const shelf = openShelf(doc, { name, sort, writer, ledger, onMalformed })

  return {
    flush: replica.flush,
    snapshot: replica.snapshot,
    isChangedBy: shelf.isChangedBy,
    read(transaction) {
      const foreign = shelf.read(transaction)
      if (!foreign) return true
      fail(
        'INVALID_STATE',
        `the document holds ${excerpt(foreign)} under this name (format/kind/depth), so this ${sort} slice is not synced. Upgrade redux-tally, or rename the slice.`,
      )
      return false
    },
    record(applied, trail) {
      try {
        for (const step of applied) {
          const meaning = meaningOf(slice, step, trail)
          meaning.removed.forEach(replica.remove)
          write(meaning)
        }
        return true
      } catch (error) {
        unsent = []
        shelf.revert()
        fail('INVALID_VALUE', 'a write could not be shared, and is undone:', error)
        return false
      }
    },
    hasUnsent: () => unsent.length > 0,
    send: () => shelf.write(unsent.splice(0)),
  }
}
