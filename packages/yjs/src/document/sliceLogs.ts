// A slice's part of a Yjs document: a top-level map of logs. A log of format 1 is one writer's own.
// Groups are written to logs of format 2, which all writers share. docs/sync-format.md specifies both.

import {
  AbstractType,
  Array as YArray,
  createID,
  createRelativePositionFromTypeIndex,
  Doc,
  getItem,
  getState,
  type Map as YMap,
  type Transaction,
} from 'yjs'
import { createWriterId, INITIAL_WRITER, isFormat1Writer, MAX_ID_LENGTH } from '../rules/ids.js'
import type { Host, StoredRecord } from '../rules/replica.js'
import {
  addErasure,
  appendToLog,
  eraseFromPage,
  isExtension,
  isYArray,
  openLog,
  readMore,
  recordsOn,
  type Erasures,
  type Log,
  type Place,
} from './log.js'
import type { IndexedRecord, RecordIndex } from './recordIndex.js'

/** A log is compacted once it has doubled, and grown by this many records. */
const SLACK = 200
/** Unless compacting leaves at most this share of a log, it is not worth sending again. */
const WORTH_COMPACTING = 3 / 4

/** In characters: how much of older records may be copied along with one new record. */
const COPY_ALLOWANCE = 10_000
/** Of so many logs of format 2, a page that knows only format 1 is sure to have met one. */
const ENOUGH_NOTICES = 20

/** A header that some other slice or release could have written. */
const FOREIGN_HEADER = /^1\/[a-z]+\/(any|[1-9]\d*)$|^([2-9]|[1-9]\d+)\//

export interface LogOptions {
  readonly name: string
  /** The slice's kind and depth, such as `sum/1`. */
  readonly shape: string
  readonly usesSharedLog: boolean
  /** A tally has no format 2. */
  readonly hasFormat2: boolean
  readonly writer: string
  readonly index: RecordIndex
  /** The records of the slice's `initial`. They count, unwritten, until the document has a log. */
  readonly initial: readonly Place[]
  onMalformed(error: unknown, writer: string): void
  onForeign(header: string): void
}

/** Keeps a record index and a document alike. */
export interface SliceLogs extends Pick<Host, 'erase' | 'referTo' | 'isErased'> {
  /** Whether the document has logs under this name, and none is for this slice. */
  isForeign(): boolean
  isChangedBy(transaction: Transaction): boolean
  /** Reads what a transaction changed, or everything. */
  read(transaction?: Transaction): void
  /** Adds a local record to the index, to be sent. Throws for a malformed one. */
  write(text: string): void
  /** Puts a shorter text in a record's place, if the record is there and the text not too long. */
  copy(record: StoredRecord, text: string): void
  hasUnsent(): boolean
  /** Call it within a transaction. */
  send(): void
}

export function openSliceLogs(doc: Doc, options: LogOptions): SliceLogs {
  const { name, shape, usesSharedLog, hasFormat2, writer: self, index, initial } = options
  const ownHeader = `1/${shape}`
  const sharedHeader = `2/${shape}`
  const root: YMap<unknown> = doc.getMap(`redux-tally/${name}`)
  /** The logs that are for this slice. */
  const logs = new Map<string, Log>()
  const sharedLogs = new Set<string>()
  const foreignLogs = new Set<string>()
  const keys = new WeakMap<object, string>()
  let unsent = new Map<Place, IndexedRecord>()
  /** The unsent copies of other writers' records, with whose they are. */
  let copies = new Map<Place, string>()
  let erased: Erasures = new Map()
  let allowance = 0
  /** Whether what is unsent would mislead a page that knows only format 1. */
  let owesNotice = false
  let compactAt = SLACK
  /** Whether a peer has removed this writer's log. The others keep it until it has a successor. */
  let owesLog = false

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
      ? 'two copies of Yjs are loaded, and a provider uses the other one. Keep only one.'
      : `its log has no header, or its id is not 1 to ${MAX_ID_LENGTH} characters long.`
    options.onMalformed(new Error(problem), key)
  }

  function readLog(key: string, changed: ReadonlySet<unknown>): void {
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
      owesLog = true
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

  function createLog(key: string, header: string): Log {
    const array = root.set(key, new YArray<unknown>())
    array.push([header])
    return track(key, { ...openLog(array), entries: [header] })
  }

  /** Puts a new log in a writer's old one's place. */
  function rewrite(key: string, records: readonly Place[]): void {
    appendToLog(createLog(key, ownHeader), records)
    index.replace(key, records)
  }

  /** A transaction that has not been read yet may have removed it. */
  function liveLog(key: string | undefined): Log | undefined {
    const log = logs.get(key!)
    return log && log.array === root.get(key!) ? log : undefined
  }

  function sendToOwnLog(places: readonly Place[]): void {
    const log = liveLog(self)
    const length = (log?.length ?? 0) + places.length
    if (!log || length >= compactAt) {
      const records = index.compact(self)
      const isWorthIt = !log || records.length <= length * WORTH_COMPACTING
      compactAt = 2 * (isWorthIt ? records.length : length) + SLACK
      if (isWorthIt) return rewrite(self, records)
    }
    appendToLog(log, places)
  }

  function sendToSharedLog(places: readonly Place[]): void {
    const [key] = sharedLogs
    appendToLog(liveLog(key) ?? createLog(self, sharedHeader), places)
    for (const [{ page }, record] of unsent) index.file(page, record)
  }

  /**
   * Writes an empty log of format 2, at which older pages stop and report. It comes from a Yjs client
   * of its own, since Yjs holds back a client's insertions after a gap, but applies its deletions.
   */
  function sendNotice(): void {
    const { clientID } = doc
    doc.clientID = new Doc().clientID
    createLog(createWriterId(doc.clientID), sharedHeader)
    doc.clientID = clientID
  }

  /** Whether the document has been written to. A notice may come ahead of that. */
  function isBegun(): boolean {
    return logs.size > sharedLogs.size || [...logs.values()].some(({ pages }) => pages.size > 0)
  }

  function vacate(place: Place): void {
    if (isYArray(place.page)) addErasure(erased, place)
    else if (!unsent.delete(place)) copies.delete(place)
  }

  return {
    isForeign: () => logs.size === 0 && foreignLogs.size > 0,
    isChangedBy: (transaction) => changesIn(transaction).size > 0,
    read(transaction) {
      const changes = transaction && changesIn(transaction)
      for (const key of changes?.keys() ?? [...root.keys()]) {
        readLog(key, changes?.get(key) ?? new Set())
      }
      if (initial.length > 0 && !logs.has(INITIAL_WRITER)) {
        index.replace(INITIAL_WRITER, isBegun() ? [] : initial)
      }
    },
    write(text) {
      const place = { text }
      unsent.set(place, index.write(usesSharedLog ? undefined : self, place))
      allowance = COPY_ALLOWANCE
    },
    copy(stored, text) {
      const { owner, places } = stored as IndexedRecord
      const isThere = owner === self || places.some(({ page }) => page)
      if (!isThere || text.length > allowance) return
      allowance -= text.length
      const place = { text }
      const record = index.write(owner, place)
      if (owner === self) unsent.set(place, record)
      else copies.set(place, owner!)
      owesNotice ||= sharedLogs.size === 0 || isFormat1Writer(owner)
    },
    erase(stored) {
      const record = stored as IndexedRecord
      index.erase(record)
      record.places.forEach(vacate)
      owesNotice ||= isFormat1Writer(record.owner)
    },
    referTo(stored) {
      const page = (stored as IndexedRecord).places[0]?.page
      const at = recordsOn(page).indexOf(stored.text)
      const id = at >= 0 && createRelativePositionFromTypeIndex(page as YArray<unknown>, at).item
      return id ? [id.client, id.clock] : undefined
    },
    isErased: ([client, clock]) =>
      clock < getState(doc.store, client) && getItem(doc.store, createID(client, clock)).deleted,
    hasUnsent: () => owesLog || unsent.size + copies.size + erased.size > 0,
    send() {
      // Under one key, so that of several peers' copies the document keeps one.
      if (initial.length > 0 && !isBegun()) {
        rewrite(INITIAL_WRITER, index.compact(INITIAL_WRITER))
      }
      index.takeReplaced().forEach(vacate)
      erased.forEach((texts, key) => {
        const page = key as YArray<unknown>
        const pages = logs.get(keys.get(page.parent!)!)?.pages
        eraseFromPage(page, texts)
        if (pages?.has(page)) {
          pages.set(
            page,
            pages.get(page)!.filter((text) => !texts.has(text)),
          )
        }
      })
      const places = [...unsent.keys()]
      if (owesLog || places.length > 0) (usesSharedLog ? sendToSharedLog : sendToOwnLog)(places)
      // These come last: a peer that lacks their logs holds back all that follows them.
      copies.forEach((owner, place) => {
        const log = liveLog(owner)
        if (log) appendToLog(log, [place])
      })
      if (owesNotice && sharedLogs.size < ENOUGH_NOTICES) sendNotice()
      owesLog = owesNotice = false
      unsent = new Map()
      copies = new Map()
      erased = new Map()
    },
  }
}
