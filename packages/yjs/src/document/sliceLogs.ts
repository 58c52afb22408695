// Writes a slice's records to its logs in a Yjs document, and erases them there. A local write is in
// the record index at once, and in the document at the next `send`.

import {
  createRelativePositionFromTypeIndex,
  Doc,
  getItem,
  getState,
  type Array as YArray,
} from 'yjs'
import { createWriterId, isFormat1Writer } from '../rules/ids.js'
import type { Host } from '../rules/replica.js'
import {
  addErasure,
  appendToLog,
  eraseFromPage,
  isYArray,
  recordsOn,
  type Erasures,
  type Place,
} from './log.js'
import { createLogReader, type LogReader, type ReaderOptions } from './logReader.js'
import type { IndexedRecord } from './recordIndex.js'

/** A log is compacted once it has doubled, and grown by this many records. */
const SLACK = 200
/** Unless compacting leaves at most this share of a log, it is not worth sending again. */
const WORTH_COMPACTING = 3 / 4

/** In characters: how much of older records may be copied along with one new record. */
const COPY_ALLOWANCE = 10_000
/** Of so many logs of format 2, a page that knows only format 1 is sure to have met one. */
const ENOUGH_NOTICES = 20

export interface LogOptions extends ReaderOptions {
  readonly usesSharedLog: boolean
}

/** Keeps a record index and a document alike. */
export interface SliceLogs
  extends
    Pick<Host, 'emit' | 'copy' | 'erase' | 'referTo' | 'isErased'>,
    Pick<LogReader, 'isForeign' | 'isChangedBy' | 'read'> {
  hasUnsent(): boolean
  /** Call it within a transaction. */
  send(): void
}

export function openSliceLogs(doc: Doc, options: LogOptions): SliceLogs {
  const { usesSharedLog, writer: self, index } = options
  const reader = createLogReader(doc, options)
  const { sharedLogs, beginnings, createLog, liveLog, isForeign, isChangedBy, read } = reader
  let unsent = new Map<Place, IndexedRecord>()
  /** The unsent copies of other writers' records, with whose they are. */
  let copies = new Map<Place, string>()
  let erased: Erasures = new Map()
  let allowance = 0
  /** Whether what is unsent would mislead a page that knows only format 1. */
  let owesNotice = false
  let compactAt = SLACK

  /** Puts a new log in a writer's old one's place. */
  function rewrite(key: string, records: readonly Place[]): void {
    appendToLog(createLog(key, 1), records)
    index.replace(key, records)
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
    appendToLog(liveLog(key) ?? createLog(self, 2), places)
    for (const [{ page }, record] of unsent) index.file(page, record)
  }

  /**
   * Writes an empty log of format 2, at which older pages stop and report. It comes from a Yjs client
   * of its own, since Yjs holds back a client's insertions after a gap, but applies its deletions.
   */
  function sendNotice(): void {
    const { clientID } = doc
    doc.clientID = new Doc().clientID
    createLog(createWriterId(doc.clientID), 2)
    doc.clientID = clientID
  }

  function vacate(place: Place): void {
    if (isYArray(place.page)) addErasure(erased, place)
    else if (!unsent.delete(place)) copies.delete(place)
  }

  return {
    isForeign,
    isChangedBy,
    read,
    emit(...fields) {
      const place = { text: JSON.stringify(fields) }
      unsent.set(place, index.write(usesSharedLog ? undefined : self, place))
      allowance = COPY_ALLOWANCE
    },
    copy(stored, ...fields) {
      const text = JSON.stringify(fields)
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
      clock < getState(doc.store, client) && getItem(doc.store, { client, clock }).deleted,
    hasUnsent: () =>
      reader.owesLog || beginnings.hasUnsent() || unsent.size + copies.size + erased.size > 0,
    send() {
      if (!reader.isBegun()) {
        const { ownKey } = beginnings
        if (ownKey) rewrite(ownKey, index.compact(ownKey))
        beginnings.begin()
      }
      beginnings.send()
      index.takeReplaced().forEach(vacate)
      erased.forEach((texts, key) => {
        const page = key as YArray<unknown>
        const pages = reader.logOf(page)?.pages
        eraseFromPage(page, texts)
        if (pages?.has(page)) {
          pages.set(
            page,
            pages.get(page)!.filter((text) => !texts.has(text)),
          )
        }
      })
      const places = [...unsent.keys()]
      if (reader.owesLog || places.length > 0) {
        ;(usesSharedLog ? sendToSharedLog : sendToOwnLog)(places)
      }
      // These come last: a peer that lacks their logs holds back all that follows them.
      copies.forEach((owner, place) => {
        const log = liveLog(owner)
        if (log) appendToLog(log, [place])
      })
      if (owesNotice && sharedLogs.size < ENOUGH_NOTICES) sendNotice()
      reader.owesLog = owesNotice = false
      unsent = new Map()
      copies = new Map()
      erased = new Map()
    },
  }
}
