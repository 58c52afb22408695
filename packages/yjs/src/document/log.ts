// A log in a Yjs array: a header, and then pages of records. Yjs copies a run of array entries
// whenever one joins it, so only short pages keep a write's cost from growing with the log.

import { Array as YArray } from 'yjs'

const PAGE_SIZE = 100

/** Where a record is, or is about to be. */
export interface Place {
  readonly text: unknown
  page?: unknown
}

/** A log, and what it held when it was last read or written. */
export interface Log {
  readonly array: YArray<unknown>
  readonly header: unknown
  /** The header, and then the pages. */
  entries: unknown[]
  readonly pages: Map<unknown, unknown[]>
  /** The number of records that have joined it. */
  length: number
  /** How many of them this peer has put on the last page. */
  written: number
}

export const isYArray = (value: unknown): value is YArray<unknown> => value instanceof YArray

export function isExtension(next: readonly unknown[], held: readonly unknown[]): boolean {
  return next.length >= held.length && held.every((entry, index) => entry === next[index])
}

/** Anything else in a page's place counts as a page of one record, which is malformed. */
export const recordsOn = (page: unknown): unknown[] => (isYArray(page) ? page.toArray() : [null])

export function openLog(array: YArray<unknown>): Log {
  return { array, header: array.get(0), entries: [], pages: new Map(), length: 0, written: 0 }
}

/**
 * The records that have joined the end of a log, and those that were erased, given which of its
 * arrays changed. `undefined` if anything else happened to it, and it must be read afresh.
 */
export function readMore(
  log: Log,
  changed: ReadonlySet<unknown>,
): [added: Place[], erased: Place[]] | undefined {
  const known = log.entries.length
  const added: Place[] = []
  const erased: Place[] = []
  const readPage = (page: unknown, held: readonly unknown[]): boolean => {
    const records = recordsOn(page)
    log.pages.set(page, records)
    if (!isExtension(records, held)) {
      const left = new Set(records)
      for (const text of held) if (!left.has(text)) erased.push({ text, page })
      held = held.filter((text) => left.has(text))
      if (!isExtension(records, held)) return false
    }
    for (const text of records.slice(held.length)) added.push({ text, page })
    return true
  }
  for (const page of changed) {
    const held = log.pages.get(page)
    const count = added.length
    if (held && !readPage(page, held)) return undefined
    if (added.length > count && page !== log.entries[known - 1]) return undefined
  }
  if (changed.has(log.array)) {
    const entries = log.array.toArray()
    if (!isExtension(entries, log.entries)) return undefined
    for (const page of entries.slice(Math.max(known, 1))) readPage(page, [])
    log.entries = entries
  }
  log.length += added.length
  return [added, erased]
}

/** For a log that is in its document. It tells each record its page. */
export function appendToLog(log: Log, records: readonly Place[]): void {
  const { array, entries, pages } = log
  for (let start = 0; start < records.length; start += PAGE_SIZE) {
    let page = entries[entries.length - 1]
    // What is erased from a page leaves a trace there, so it is full by what was written, too.
    if (!isYArray(page) || Math.max(page.length, log.written) >= PAGE_SIZE) {
      array.push([(page = new YArray())])
      entries.push(page)
      log.written = 0
    }
    const texts = records.slice(start, start + PAGE_SIZE).map((place) => {
      place.page = page
      return place.text as string
    })
    ;(page as YArray<unknown>).push(texts)
    pages.set(page, (pages.get(page) ?? []).concat(texts))
    log.written += texts.length
    log.length += texts.length
  }
}

/** Records to erase: the texts on each page. */
export type Erasures = Map<unknown, Set<unknown>>

export function addErasure(erasures: Erasures, { page, text }: Place): void {
  erasures.set(page, (erasures.get(page) ?? new Set()).add(text))
}

export function eraseFromPage(page: YArray<unknown>, texts: ReadonlySet<unknown>): void {
  const records = page.toArray()
  for (let end = records.length, at = end - 1; at >= -1; at--) {
    if (at >= 0 && texts.has(records[at])) continue
    if (end > at + 1) page.delete(at + 1, end - at - 1)
    end = at
  }
}
