// Reads a slice's part of a Yjs document, a top-level map of logs, into a record index. A log of
// format 1 is one writer's own, and all writers share one of format 2. See docs/sync-format.md.

import { AbstractType, Array as YArray, type Doc, type Map as YMap, type Transaction } from 'yjs'
import { MAX_ID_LENGTH } from '../rules/ids.js'
import { openBeginnings, type Beginnings } from './beginnings.js'
import { isExtension, isYArray, openLog, readMore, recordsOn, type Log, type Place } from './log.js'
import type { RecordIndex } from './recordIndex.js'

/** A header that some other slice or release could have written. */
const FOREIGN_HEADER = /^1\/[a-z]+\/(any|[1-9]\d*)$|^([2-9]|[1-9]\d+)\//

export interface ReaderOptions {
  readonly name: string
  /** The slice's kind and depth, such as `sum/1`. */
  readonly shape: string
  /** A tally has no format 2. */
  readonly hasFormat2: boolean
  readonly writer: string
  readonly index: RecordIndex
  /** The records of the slice's `initial`. They count, unwritten, until the document has a log. */
  readonly initial: readonly Place[]
  onMalformed(error: unknown, writer: string): void
  onForeign(header: string): void
}

export interface LogReader {
  /** The keys of the logs of format 2. */
  readonly sharedLogs: ReadonlySet<string>
  readonly beginnings: Beginnings
  /** Whether a peer has removed this writer's log. The others keep it until it has a successor. */
  owesLog: boolean
  /** Whether the document has logs under this name, and none is for this slice. */
  isForeign(): boolean
  isChangedBy(transaction: Transaction): boolean
  /** Reads what a transaction changed, or everything. */
  read(transaction?: Transaction): void
  /** Whether the document has been written to. An empty log may come ahead of that. */
  isBegun(): boolean
  /** Puts an empty log in the document, in the place of any under that key. */
  createLog(key: string, format: 1 | 2): Log
  /** A transaction that has not been read yet may have removed it. */
  liveLog(key: string | undefined): Log | undefined
  logOf(page: YArray<unknown>): Log | undefined
}

export function createLogReader(doc: Doc, options: ReaderOptions): LogReader {
  const { name, shape, hasFormat2, writer: self, index, initial } = options
  const ownHeader = `1/${shape}`
  const sharedHeader = `2/${shape}`
  const root: YMap<unknown> = doc.getMap(`redux-tally/${name}`)
  /** The logs that are for this slice. */
  const logs = new Map<string, Log>()
  const sharedLogs = new Set<string>()
  const foreignLogs = new Set<string>()
  const keys = new WeakMap<object, string>()
  const beginnings = openBeginnings(root, ownHeader, initial)

  /** Which of a log's arrays a transaction changed, for each log that it concerns. */
  function changesIn({ changed }: Transaction): Map<string, Set<unknown>> {
    const changes = new Map<string, Set<unknown>>()
    const note = (key: string | null | undefined, array: unknown): void => {
      if (typeof key === 'string') changes.set(key, (changes.get(key) ?? new Set()).add(array))
    }
    changed.forEach((names, type) => {
      if (type === (root as object)) names.forEach((key) => note(key, type))
      else note(keys.get(type) ?? (type.parent && keys.get(type.parent)), type)
    })
    return changes
  }

  function track(key: string, log: Log): Log {
    logs.set(key, log)
    if (log.header === sharedHeader) sharedLogs.add(key)
    keys.set(log.array, key)
    return log
  }

  function readPage(log: Log, page: unknown): void {
    const [held = [], records] = [log.pages.get(page), recordsOn(page)]
    const placesFrom = (start: number): Place[] =>
      records.slice(start).map((text) => ({ text, page }))
    log.pages.set(page, records)
    if (isExtension(records, held)) index.append(page, placesFrom(held.length))
    else index.replace(page, placesFrom(0))
  }

  /** Takes a shared log's new entries. Whatever is no page is left out. */
  function setPages(log: Log, entries: unknown[]): void {
    const pages = new Set<unknown>(entries.filter(isYArray))
    log.entries = entries
    for (const page of pages) if (!log.pages.has(page)) readPage(log, page)
    for (const page of log.pages.keys()) {
      if (!pages.has(page) && log.pages.delete(page)) index.replace(page, [])
    }
  }

  function readShared(log: Log, changed: ReadonlySet<unknown>): void {
    for (const page of changed) if (log.pages.has(page)) readPage(log, page)
    if (changed.has(log.array)) setPages(log, log.array.toArray())
  }

  function skip(key: string, value: unknown, header: unknown): void {
    if (typeof header === 'string' && FOREIGN_HEADER.test(header)) {
      foreignLogs.add(key)
      return options.onForeign(header)
    }
    const isOfOtherCopy = !(value instanceof AbstractType) && 'toArray' in Object(value)
    const problem = isOfOtherCopy
      ? 'two copies of Yjs are loaded. Keep only one.'
      : `its log has no header, or its id is not 1 to ${MAX_ID_LENGTH} characters long.`
    options.onMalformed(new Error(problem), key)
  }

  function readLog(key: string, changed: ReadonlySet<unknown>): void {
    if (beginnings.skips(key)) {
      logs.delete(key)
      return index.replace(key, [])
    }
    const value = root.get(key)
    const held = logs.get(key)
    const isSame = !!held && held.array === value && held.header === held.array.get(0)
    if (isSame && sharedLogs.has(key)) return readShared(held, changed)
    const more = isSame && readMore(held, changed)
    if (more) {
      index.append(key, more[0])
      if (more[1].length > 0) index.drop(key, more[1])
      return
    }
    // A writer replaces its log, and never just removes it. But where an update of that writer's is
    // missing, Yjs applies the deletion and holds back the new log. Until then the old one counts.
    if (value === undefined && held?.header === ownHeader) {
      if (key !== self) return
      reader.owesLog = true
    }

    if (held && sharedLogs.delete(key)) setPages(held, [])
    logs.delete(key)
    foreignLogs.delete(key)
    const log = isYArray(value) ? openLog(value) : undefined
    if (log) keys.set(log.array, key)
    const header = key && key.length <= MAX_ID_LENGTH && log?.header
    const records = header === ownHeader && readMore(track(key, log!), new Set([value]))
    index.replace(key, records ? records[0] : [], isSame)
    if (hasFormat2 && header === sharedHeader) setPages(track(key, log!), log!.array.toArray())
    else if (!records && value !== undefined) skip(key, value, header)
  }

  const reader: LogReader = {
    sharedLogs,
    beginnings,
    owesLog: false,
    isForeign: () => logs.size === 0 && foreignLogs.size > 0,
    isChangedBy: (transaction) => changesIn(transaction).size > 0,
    read(transaction) {
      const changes = transaction && changesIn(transaction)
      const changed = [...(changes ?? root).keys()]
      for (const key of changed.flatMap(beginnings.read).concat(changed)) {
        readLog(key, changes?.get(key) ?? new Set())
      }
      index.settle()
      const { ownKey } = beginnings
      if (ownKey && !logs.has(ownKey)) index.replace(ownKey, reader.isBegun() ? [] : initial)
    },
    isBegun: () =>
      logs.size > sharedLogs.size || [...logs.values()].some(({ pages }) => pages.size > 0),
    createLog(key, format) {
      const header = format === 1 ? ownHeader : sharedHeader
      const array = root.set(key, new YArray<unknown>())
      array.push([header])
      return track(key, { ...openLog(array), entries: [header] })
    },
    liveLog(key) {
      const log = logs.get(key!)
      return log && log.array === root.get(key!) ? log : undefined
    },
    logOf: (page) => logs.get(keys.get(page.parent!)!),
  }
  return reader
}
