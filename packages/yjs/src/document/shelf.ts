// A slice's part of a Yjs document: a top-level map from each writer to its log.
// docs/sync-format.md is the specification.

import { Array as YArray, type Doc, type Map as YMap, type Transaction } from 'yjs'
import type { Ledger } from '../rules/ledger.js'
import { appendToLog, createLog, openLog, readMore, type Log } from './pages.js'

const FORMAT = 1

/** A log is compacted once it has doubled, and grown by this many records. */
const SLACK = 200
/** Unless compacting leaves at most this share of a log, it is not worth sending again. */
const WORTH_COMPACTING = 3 / 4

export interface ShelfOptions {
  readonly name: string
  /** The slice's kind and depth, such as `sum/1`. */
  readonly sort: string
  readonly writer: string
  readonly ledger: Ledger
  onMalformed(writer: string, error: unknown): void
}

/** Keeps a ledger and a document alike. */
export interface Shelf {
  /** Whether a transaction may have left something to read. */
  isChangedBy(transaction: Transaction): boolean
  /**
   * Reads what a transaction changed, or everything.
   * @returns The header of a log in another format or of another sort, if it meets one.
   */
  read(transaction?: Transaction): string | undefined
  /** Adds records that the ledger holds already. Call it within a transaction. */
  write(records: readonly string[]): void
  /** Takes from the ledger what this peer has not written to the document. */
  revert(): void
}

export function openShelf(doc: Doc, options: ShelfOptions): Shelf {
  const { name, sort, writer: self, ledger, onMalformed } = options
  const header = `${FORMAT}/${sort}`
  const root: YMap<unknown> = doc.getMap(`redux-tally/${name}`)
  const logs = new Map<string, Log>()
  const writers = new WeakMap<object, string>()
  /** Logs that are gone while Yjs waits for an earlier update, which may hold back their successors. */
  const awaited = new Set<string>()
  let compactAt = SLACK

  /** Which of a writer's arrays a transaction changed, for each writer that it concerns. */
  function changesIn({ changed }: Transaction): Map<string, Set<unknown>> {
    const changes = new Map<string, Set<unknown>>()
    const note = (writer: string | null | undefined, array: unknown): void => {
      if (typeof writer !== 'string') return
      changes.set(writer, (changes.get(writer) ?? new Set()).add(array))
    }
    changed.forEach((keys, type) => {
      if (type === (root as object)) keys.forEach((key) => note(key, type))
      else note(writers.get(type) ?? (type.parent && writers.get(type.parent)), type)
    })
    if (!doc.store.pendingStructs) awaited.forEach((writer) => note(writer, root))
    return changes
  }

  function track(writer: string, log: Log): Log {
    logs.set(writer, log)
    writers.set(log.array, writer)
    return log
  }

  function readAfresh(writer: string): string | undefined {
    const array = root.get(writer)
    logs.delete(writer)
    awaited.delete(writer)
    if (array === undefined && writer !== self && doc.store.pendingStructs) {
      awaited.add(writer)
      return undefined
    }
    const log = array instanceof YArray ? track(writer, openLog(array)) : undefined
    const records = log ? readMore(log, new Set([array]))! : []
    const found = log?.entries[0]
    if (found !== header && array !== undefined) {
      if (typeof found === 'string' && isForeign(found)) return found
      onMalformed(writer, new Error('its log has no header.'))
    }
    ledger.replace(writer, found === header ? records : [])
    return undefined
  }

  function readWriter(writer: string, changed: ReadonlySet<unknown>): string | undefined {
    const log = logs.get(writer)
    const isIntact = log && log.array === root.get(writer) && log.entries[0] === header
    const records = isIntact && readMore(log, changed)
    if (!records) return readAfresh(writer)
    ledger.append(writer, records)
    return undefined
  }

  /** All that a new log should hold, if it is time for one. */
  function recordsForNewLog(log: Log | undefined, added: number): string[] | undefined {
    const isUsable = log?.entries[0] === header
    if (isUsable && log.length + added < compactAt) return undefined
    const records = ledger.compact(self)
    const isWorthIt = !isUsable || records.length <= (log.length + added) * WORTH_COMPACTING
    compactAt = 2 * (isWorthIt ? records.length : log.length + added) + SLACK
    return isWorthIt ? records : undefined
  }

  return {
    isChangedBy: (transaction) => changesIn(transaction).size > 0,
    read(transaction) {
      const changes = transaction && changesIn(transaction)
      for (const writer of changes?.keys() ?? [...root.keys()]) {
        const foreign = readWriter(writer, changes?.get(writer) ?? new Set())
        if (foreign) return foreign
      }
      return undefined
    },
    write(records) {
      let log = logs.get(self)
      const all = recordsForNewLog(log, records.length)
      if (all) ledger.replace(self, all)
      if (all) root.set(self, (log = track(self, createLog(header))).array)
      appendToLog(log!, all ?? records)
    },
    revert: () => void readAfresh(self),
  }
}

/** A header that some other slice or release could have written. */
function isForeign(header: string): boolean {
  return /^1\/[a-z]+\/(any|[1-9]\d*)$/.test(header) || Number(/^\d+(?=\/)/.exec(header)) > FORMAT
}
