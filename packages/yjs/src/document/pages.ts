// One writer's log in a Yjs array: a header, and then pages of records. Yjs copies a run of array
// entries whenever one joins it, so only short pages keep a write's cost from growing with the log.

import { Array as YArray } from 'yjs'

const PAGE_SIZE = 100

/** A log, and what it held when it was last read or written. */
export interface Log {
  readonly array: YArray<unknown>
  /** The header, and then the pages. */
  entries: unknown[]
  readonly pages: Map<unknown, unknown[]>
  /** The number of records. */
  length: number
}

function isExtension(next: readonly unknown[], held: readonly unknown[]): boolean {
  return next.length >= held.length && held.every((entry, index) => entry === next[index])
}

/** Anything else in a page's place counts as a page of one record, which is malformed. */
function readPage(log: Log, page: unknown): unknown[] {
  const records: unknown[] = page instanceof YArray ? page.toArray() : [null]
  log.pages.set(page, records)
  return records
}

export function openLog(array: YArray<unknown>): Log {
  return { array, entries: [], pages: new Map(), length: 0 }
}

/**
 * The records that have joined the end of a log, given which of its arrays changed. `undefined` if
 * anything else happened to it, and it must be read afresh.
 */
export function readMore(log: Log, changed: ReadonlySet<unknown>): unknown[] | undefined {
  const known = log.entries.length
  const more: unknown[][] = []
  for (const page of changed) {
    const held = log.pages.get(page)
    if (!held) continue
    const records = readPage(log, page)
    if (!isExtension(records, held)) return undefined
    if (records.length > held.length && page !== log.entries[known - 1]) return undefined
    more.push(records.slice(held.length))
  }
  if (changed.has(log.array)) {
    const entries = log.array.toArray()
    if (!isExtension(entries, log.entries)) return undefined
    for (const page of entries.slice(Math.max(known, 1))) more.push(readPage(log, page))
    log.entries = entries
  }
  const records = more.flat()
  log.length += records.length
  return records
}

export function createLog(header: string): Log {
  const array = new YArray<unknown>()
  array.push([header])
  return { ...openLog(array), entries: [header] }
}

/** For a log that is in its document. */
export function appendToLog(log: Log, records: readonly string[]): void {
  let page = log.entries[log.entries.length - 1]
  if (!(page instanceof YArray) || page.length >= PAGE_SIZE) {
    log.array.push([(page = new YArray())])
    log.entries.push(page)
  }
  ;(page as YArray<unknown>).push(records as string[])
  log.pages.set(page, (log.pages.get(page) ?? []).concat(records))
  log.length += records.length
}
