// The records of a slice that count, by where they came from: a writer's own log, or one page of a
// shared log. It parses each once, and hands it to the merge rules.

import { check, checkArray, checkText } from '../rules/fields.js'
import type { ParsedRecord, Replica, StoredRecord } from '../rules/replica.js'
import { addErasure, type Erasures, type Place } from './log.js'

export interface IndexedRecord extends StoredRecord {
  parsed: ParsedRecord
  /** Where it is, and where the records are that it has replaced. */
  places: Place[]
  source?: Source
}

interface Source {
  /** In a shared log nothing replaces anything, so a record's slot is its text. */
  readonly slots: Map<string, IndexedRecord>
  /** The malformed records that have been reported. */
  skipped?: Set<unknown>
}

/** A writer's id for its own log, or a page of a shared log. */
type SourceKey = unknown

export interface RecordIndex {
  /** Adds a local record. Throws for a malformed one, and then changes nothing. */
  write(owner: string | undefined, place: Place): IndexedRecord
  /** Notes the page of a shared log that a local record went to. */
  file(page: SourceKey, record: IndexedRecord): void
  erase(record: IndexedRecord): void
  /** Takes further records of a source. Malformed ones are skipped. */
  append(key: SourceKey, places: readonly Place[]): void
  /** Takes note that a peer has erased some records of a writer's log. */
  drop(owner: string, places: readonly Place[]): void
  /** Takes all the records of a source, in place of those held. */
  replace(key: SourceKey, places: readonly Place[], isSameLog?: boolean): void
  /** Lets go of the erased records that were kept, once what outdoes them has come. */
  settle(): void
  /** The fewest records that say what all of a writer's do. */
  compact(owner: string): Place[]
  /** The places of the replaced records that must not wait for their log to be compacted. */
  takeReplaced(): Place[]
}

/** JSON can spell a number that it cannot hold. Only a text that matches this may have one. */
const HUGE_NUMBER = /\de\+?0*[1-9]\d\d|(?:^|\D)\d{200}/i

function parse(text: string): unknown {
  if (!HUGE_NUMBER.test(text)) return JSON.parse(text)
  return JSON.parse(text, (_, value: unknown) => {
    check(typeof value !== 'number' || Number.isFinite(value), 'number')
    return value
  })
}

/** A copy may land behind a record that its writer had not seen. */
const isLate = ({ parsed }: IndexedRecord, held: IndexedRecord | undefined): boolean =>
  !!parsed.isCopy && !!held && parsed.seq! < held.parsed.seq!

export function createRecordIndex(
  readFields: Replica['read'],
  onMalformed: (error: unknown, key: SourceKey) => void,
): RecordIndex {
  const sources = new Map<SourceKey, Source>()
  /** The records for `takeReplaced` to look at. */
  const crowded = new Set<IndexedRecord>()
  /** The records that outlast their erasure. */
  const lingering = new Set<IndexedRecord>()

  function sourceOf(key: SourceKey): Source {
    if (!sources.has(key)) sources.set(key, { slots: new Map() })
    return sources.get(key)!
  }

  function read(key: SourceKey, given: unknown): IndexedRecord {
    const text = checkText(given, 'form')
    const owner = typeof key === 'string' ? key : undefined
    const record = { text, owner, places: [] as Place[] } as IndexedRecord
    record.parsed = readFields(record, checkArray(parse(text), 'form'))
    return record
  }

  const slotOf = ({ owner, parsed, text }: IndexedRecord): string => (owner ? parsed.slot : text)

  /** The last well-formed record in each slot, and the places of all that have been in it. */
  function readAll(
    key: SourceKey,
    places: readonly Place[],
    isSameLog?: boolean,
    known?: Map<unknown, IndexedRecord>,
  ): Map<string, [IndexedRecord, Place[]]> {
    const source = sourceOf(key)
    const found = new Map<string, [IndexedRecord, Place[]]>()
    for (const place of places) {
      if (source.skipped?.has(place.text)) continue
      try {
        const record = known?.get(place.text) ?? read(key, place.text)
        const slot = slotOf(record)
        const [held = isSameLog ? source.slots.get(slot) : undefined, all = []] =
          found.get(slot) ?? []
        all.push(place)
        found.set(slot, [isLate(record, held) ? held! : record, all])
      } catch (error) {
        ;(source.skipped ??= new Set()).add(place.text)
        onMalformed(error, key)
      }
    }
    return found
  }

  function put(key: SourceKey, record: IndexedRecord, places: Place[], isAll?: boolean): void {
    const source = sourceOf(key)
    const held = source.slots.get(slotOf(record))
    lingering.delete(held!)
    if (held?.text === record.text) {
      record = held
    } else {
      held?.parsed.remove()
      crowded.delete(held!)
      source.slots.set(slotOf(record), record)
      record.source = source
      record.parsed.add()
    }
    if (held && !isAll) for (const place of places) held.places.push(place)
    record.places = held && !isAll ? held.places : places
    if (record.parsed.erasesReplaced && record.places.length > 1) crowded.add(record)
  }

  function erase(record: IndexedRecord): void {
    record.source?.slots.delete(slotOf(record))
    record.parsed.remove()
    crowded.delete(record)
    lingering.delete(record)
  }

  /** Takes the places that are left of some records, and any others. */
  function refill(
    key: SourceKey,
    records: readonly IndexedRecord[],
    places: readonly Place[],
    isSameLog?: boolean,
  ): void {
    const next = readAll(key, places, isSameLog, new Map(records.map((each) => [each.text, each])))
    for (const [record, all] of next.values()) put(key, record, all, true)
    for (const record of records) {
      if (next.has(slotOf(record))) continue
      record.places = []
      if (isSameLog && record.parsed.outlastsErasure) lingering.add(record)
      else erase(record)
    }
  }

  return {
    write(owner, place) {
      const record = read(owner, place.text)
      record.places = [place]
      if (owner) put(owner, record, record.places)
      else record.parsed.add()
      return record
    },
    file(page, record) {
      const source = sourceOf(page)
      // Another peer has written the same, and it counts once.
      if (source.slots.has(record.text)) return record.parsed.remove()
      ;(record.source = source).slots.set(record.text, record)
    },
    erase,
    append(key, places) {
      for (const [record, all] of readAll(key, places, true).values()) put(key, record, all)
    },
    drop(owner, places) {
      const { slots } = sourceOf(owner)
      const erasures: Erasures = new Map()
      for (const place of places) addErasure(erasures, place)
      const records = [...readAll(owner, places).keys()].flatMap((slot) => slots.get(slot) ?? [])
      const left = records.flatMap((record) =>
        record.places.filter(({ page, text }) => !erasures.get(page)?.has(text)),
      )
      refill(owner, records, left, true)
    },
    replace(key, places, isSameLog) {
      const { slots } = sourceOf(key)
      refill(key, [...slots.values()], places, isSameLog)
      if (places.length + slots.size === 0) sources.delete(key)
    },
    settle: () => [...lingering].filter(({ parsed }) => parsed.isObsolete?.()).forEach(erase),
    compact: (owner) =>
      [...sourceOf(owner).slots.values()]
        .filter(({ parsed }) => !parsed.isObsolete?.())
        .map(({ text }) => ({ text })),
    takeReplaced() {
      const replaced: Place[] = []
      for (const record of crowded) {
        for (const place of record.places) if (place.text !== record.text) replaced.push(place)
        record.places = record.places.filter(({ text }) => text === record.text)
      }
      crowded.clear()
      return replaced
    },
  }
}
