// The keys of a shared slice, with the three records that every sort of slice uses: `start`, `set`
// and `remove`.

import type { Path } from 'redux-tally'
import { toDecimal, toField } from './decimal.js'
import { check, checkArray, checkCount, checkText, nextCount, sameData } from './fields.js'
import { createPathMap } from './pathMap.js'
import type { Address, Change, Fact, Host } from './replica.js'
import {
  findStanding,
  furthest,
  marksToCancel,
  type KeyRecord,
  type Mark,
  type Standing,
} from './standing.js'

/** All that is known about one key. */
export interface Cell {
  /** Spelled as by the write that last brought the key to life. */
  address: Address
  readonly name: string
  readonly records: KeyRecord[]
  standing: Standing | undefined
  /** The value as it was last given out or written. */
  shown: unknown
}

/** Reads the fields that follow a record's type and key. */
type RecordReader = (fields: readonly unknown[]) => Partial<KeyRecord>

export interface CellRules {
  readonly readers: Readonly<Record<string, RecordReader>>
  /** Checks the value of a `set`. */
  checkValue(value: unknown): unknown
  /** Brings a cell's `shown` up to date, and says what that changed. */
  changeOf(cell: Cell): Change | undefined
  isObsolete?(record: KeyRecord, cell: Cell): boolean
}

export interface Cells {
  /** The cell of a key, which the next flush will look at. */
  touch(address: Address): Cell
  read(writer: string, fields: readonly unknown[]): Fact
  /** The cells at a prefix and below it that may hold something, shown or not. */
  under(prefix: Path): Cell[]
  /** The `seq` for this peer's next record about a key. */
  nextSeq(cell: Cell): number
  /** Makes the key exist. */
  start(cell: Cell, usesDefault: boolean): void
  /** Gives the `seq` of the record. */
  set(cell: Cell, value: unknown): number
  remove(cell: Cell): void
  flush(): Change[]
  snapshot(): Change[]
}

export function toPath(address: Address): Path {
  return typeof address === 'object' ? address : [address]
}

/** The same for `1` and `'1'`, which are one key. */
export function nameOf(address: Address): string {
  return typeof address === 'object' ? JSON.stringify(address.map(String)) : String(address)
}

export function standingOf(cell: Cell): Standing {
  return (cell.standing ??= findStanding(cell.records))
}

function isLive(cell: Cell): boolean {
  const { live, sets } = standingOf(cell)
  return live.length + sets.length > 0
}

/** Makes `changeOf` for values that change as a whole. A key whose value cannot be had is missing. */
export function wholeValues(host: Host, valueOf: (cell: Cell) => unknown): CellRules['changeOf'] {
  return (cell) => {
    const { address: key, shown } = cell
    let value: unknown
    try {
      if (isLive(cell)) value = valueOf(cell)
    } catch (error) {
      host.report(key, error)
    }
    cell.shown = value
    if (sameData(value, shown)) return undefined
    return value === undefined ? { key } : { key, value }
  }
}

/** Reads a `seq`, for a record that goes when its latest write is cancelled. */
export function readSeq(field: unknown): { seq: number; first: number } {
  const seq = checkCount(field, 'sequence number')
  return { seq, first: seq }
}

function readMarks(field: unknown): Mark[] {
  return checkArray(field, 'list of marks').map((mark) => {
    const [writer, seq, total = 0] = checkArray(mark, 'mark')
    return { writer: checkText(writer, 'mark'), ...readSeq(seq), total: toDecimal(total) }
  })
}

function writeMarks(marks: Iterable<Mark>): unknown[] {
  return Array.from(marks, ({ writer, seq, total }) =>
    total === 0 ? [writer, seq] : [writer, seq, toField(total)],
  )
}

const NO_MARKS: readonly Mark[] = []

export function createCells(host: Host, rules: CellRules): Cells {
  const cells = new Map<string, Cell>()
  const touched = new Set<Cell>()
  const occupied = createPathMap<Cell>()
  const readers = new Map<unknown, RecordReader>(
    Object.entries<RecordReader>({
      start([seq, usesDefault]) {
        check(typeof usesDefault === 'boolean', 'flag')
        return { ...readSeq(seq), value: usesDefault }
      },
      set: ([seq, value, marks]) => ({
        ...readSeq(seq),
        value: rules.checkValue(value),
        marks: readMarks(marks),
      }),
      remove: ([marks]) => ({ marks: readMarks(marks) }),
      ...rules.readers,
    }),
  )

  function touch(address: Address): Cell {
    const name = nameOf(address)
    let cell = cells.get(name)
    if (!cell) {
      cell = { address, name, records: [], standing: undefined, shown: undefined }
      cells.set(name, cell)
    }
    if (!touched.has(cell)) {
      if (cell.shown === undefined) cell.address = address
      touched.add(cell)
      occupied.set(toPath(address), cell)
    }
    return cell
  }

  function read(writer: string, [type, key, ...fields]: readonly unknown[]): Fact {
    const reader = readers.get(type)
    check(reader, 'type')
    const address = host.checkAddress(key)
    const {
      seq = 0,
      first = 0,
      rank = 0,
      basis = 0,
      total = 0,
      value,
      marks = NO_MARKS,
    } = reader(fields)
    const record = { type: type as string, writer, seq, first, rank, basis, total, value, marks }
    const recordsToChange = (): KeyRecord[] => {
      const cell = touch(address)
      cell.standing = undefined
      return cell.records
    }
    return {
      // A writer may have several parts of one key.
      slot: `${record.type} ${type === 'part' ? first : ''} ${nameOf(address)}`,
      add: () => void recordsToChange().push(record),
      remove() {
        const records = recordsToChange()
        records.splice(records.lastIndexOf(record), 1)
      },
      isObsolete: () => rules.isObsolete?.(record, cells.get(nameOf(address))!) ?? false,
    }
  }

  const own = (cell: Cell, type: string): KeyRecord | undefined =>
    cell.records.find((record) => record.writer === host.writer && record.type === type)

  function nextSeq(cell: Cell): number {
    const seqs = [standingOf(cell).marks.get(host.writer)?.seq ?? 0]
    for (const { writer, seq } of cell.records) if (writer === host.writer) seqs.push(seq)
    return nextCount(seqs)
  }

  function cancelForGood(cell: Cell, marks: readonly Mark[]): void {
    if (marks.length === 0) return
    const all = furthest(marks, furthest(own(cell, 'remove')?.marks ?? []))
    host.emit('remove', cell.address, writeMarks(all.values()))
  }

  function flush(): Change[] {
    const changes: Change[] = []
    for (const cell of touched) {
      const change = rules.changeOf(cell)
      if (change) changes.push(change)
      if (cell.shown === undefined && !isLive(cell)) occupied.set(toPath(cell.address), undefined)
      cell.standing = undefined
    }
    touched.clear()
    return changes
  }

  return {
    touch,
    read,
    under: occupied.under,
    nextSeq,
    start: (cell, usesDefault) => host.emit('start', cell.address, nextSeq(cell), usesDefault),
    set(cell, value) {
      // The new record takes the slot of this peer's last set, whose marks must outlast it.
      const replaced = own(cell, 'set')
      cancelForGood(cell, replaced?.marks ?? [])
      const others = cell.records.filter((record) => record !== replaced)
      const seq = nextSeq(cell)
      host.emit(
        'set',
        cell.address,
        seq,
        value,
        writeMarks(marksToCancel(others, standingOf(cell))),
      )
      return seq
    },
    remove(cell) {
      touch(cell.address).shown = undefined
      cancelForGood(cell, marksToCancel(cell.records, standingOf(cell)))
    },
    flush,
    snapshot() {
      for (const cell of occupied.under([])) touch(cell.address).shown = undefined
      return flush()
    },
  }
}
