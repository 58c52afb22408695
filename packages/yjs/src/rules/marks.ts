// Which of a key's records still count. A removal or a set marks how far it had seen
// each writer's records, and so cancels those and no others.

import { sign, subtract, type Decimal } from './decimal.js'
import { compare, hash } from './fields.js'
import { INITIAL_WRITER, isInitialWriter } from './ids.js'
import type { StoredRecord } from './replica.js'

/** How far one writer's records had been seen, and its running total by then. */
export interface Mark {
  readonly writer: string
  readonly seq: number
  readonly total: Decimal
}

/** A record about a key. Its type says which fields it uses; the others are zero or empty. */
export interface KeyRecord extends Mark {
  readonly stored: StoredRecord
  readonly type: string
  /** The `seq` of the earliest write in it that a mark must cancel for the record to go. */
  readonly first: number
  readonly rank: number
  readonly basis: number
  readonly value: unknown
  readonly marks: readonly Mark[]
  /** The records that a part was written over, each by its writer and its `first`. */
  readonly over: readonly Mark[]
  /** Whether it stands for another record, less what has been overwritten. */
  readonly isCopy: boolean
}

export type Marks = Map<string, Mark>

export interface Survivors {
  /** The marks in force, by the writer that they cancel. */
  readonly marks: Marks
  /** The writes that those leave. */
  readonly live: readonly KeyRecord[]
  /** The sets that nothing has cancelled. The first wins. */
  readonly sets: readonly KeyRecord[]
  /** Whether the key starts from its default, unless it was set. */
  readonly usesDefault: boolean
}

/** Keeps the furthest mark on each writer. */
export function furthest(marks: Iterable<Mark>, into: Marks = new Map()): Marks {
  for (const mark of marks) {
    const held = into.get(mark.writer)
    if (!held || (mark.seq - held.seq || byTotal(mark, held)) > 0) into.set(mark.writer, mark)
  }
  return into
}

/** Honest marks with one `seq` have one total. Others must still be told apart alike everywhere. */
function byTotal(a: Mark, b: Mark): number {
  return sign(subtract(a.total, b.total))
}

export function marksOf(records: readonly KeyRecord[]): Marks {
  const marks: Marks = new Map()
  for (const record of records) furthest(record.marks, marks)
  return marks
}

export function outlives({ writer, first }: KeyRecord, marks: Marks): boolean {
  const mark =
    marks.get(writer) ?? (isInitialWriter(writer) ? marks.get(INITIAL_WRITER) : undefined)
  return first > (mark?.seq ?? 0)
}

/** The records that can never count again. What only a set cancels does, should that set lose. */
export function cancelledForGood(records: readonly KeyRecord[], { sets }: Survivors): KeyRecord[] {
  const lasting = marksOf(records.filter((record) => !sets.includes(record)))
  return records.filter((record) =>
    record.type === 'set' ? !sets.includes(record) : record.first > 0 && !outlives(record, lasting),
  )
}

/** A hash that changes with the marks in force, the winning set and the given parts. */
export function basisOf({ marks, sets }: Survivors, parts: readonly Mark[] = []): number {
  const text = [[...marks.values()], sets.slice(0, 1), parts]
    .map((list) => list.map(({ seq, writer }) => `${seq} ${writer}`).sort())
    .join(';')
  return hash(text)
}

export function findSurvivors(records: readonly KeyRecord[]): Survivors {
  const all = marksOf(records)
  const sets = records
    .filter((record) => record.type === 'set' && outlives(record, all))
    .sort((a, b) => compare(b.writer, a.writer) || b.seq - a.seq)
  // A set that loses cancels nothing: what the winner had not seen adds on top.
  const losers = new Set(sets.slice(1))
  const marks = losers.size > 0 ? marksOf(records.filter((record) => !losers.has(record))) : all
  const live = records.filter((record) => record.type !== 'set' && outlives(record, marks))
  const starts = live.filter((record) => record.type === 'start')
  return {
    marks,
    live,
    sets,
    usesDefault: starts.length === 0 || starts.some((start) => start.value),
  }
}

/** The marks that would cancel all these records, less those in force already. */
export function marksToCancel(records: readonly KeyRecord[], { marks }: Survivors): Mark[] {
  const totals = furthest(records.filter((record) => record.type === 'sum'))
  // Another `initial` may yet take the place of this one.
  const anyInitial = records
    .filter(({ writer }) => isInitialWriter(writer))
    .map((record) => ({ ...record, writer: INITIAL_WRITER }))
  return [...furthest(anyInitial, furthest(records)).values()]
    .filter(({ writer, seq }) => seq > (marks.get(writer)?.seq ?? 0))
    .map(({ writer, seq }) => ({ writer, seq, total: totals.get(writer)?.total ?? 0 }))
}
