// The keys of a shared slice, with the three records that every sort of slice uses: `start`, `set`
// and `remove`.

import type { Path } from 'redux-tally'
import { LATEST } from './clock.js'
import { toDecimal, toField } from './decimal.js'
import { check, checkArray, checkCount, nextCount, sameData } from './fields.js'
import { checkId } from './ids.js'
import { createPathMap } from './pathMap.js'
import type { Address, Change, Host, ParsedRecord, StoredRecord } from './replica.js'
import {
  findSurvivors,
  furthest,
  marksOf,
  marksToCancel,
  outlives,
  type KeyRecord,
  type Mark,
  type Survivors,
} from './marks.js'

/** All that is known about one key. */
export interface KeyState {
  /** Spelled as by the write that last brought the key to life. */
  address: Address
  readonly name: string
  readonly records: KeyRecord[]
  survivors: Survivors | undefined
  /** This peer's highest `seq` so far. The record that had it may have been erased. */
  lastSeq: number
  /** The value as it was last given out or written. */
  shown: unknown
}

/** Reads the fields that follow a record's type and key. */
type RecordReader = (fields: readonly unknown[]) => Partial<KeyRecord>

export interface KeyRules {
  readonly readers: Readonly<Record<string, RecordReader>>
  /** Checks the value of a `set`. */
  checkValue(value: unknown): unknown
  /** Brings a key's `shown` up to date, and says what that changed. */
  changeOf(state: KeyState): Change | undefined
  isObsolete?(record: KeyRecord, state: KeyState): boolean
  /** Whether a removal or a set takes a record that it cancels for good out of the document. */
  mayErase?(record: KeyRecord): boolean
  /** Whether a key has items, whose records are not among the key's own. */
  hasItems?(state: KeyState): boolean
  /** Whether values hold a user's data. A set then cancels for good, even if it loses. */
  readonly holdsData?: boolean
}

export interface KeyStates {
  /** The state of a key, which the next flush will look at. */
  touch(address: Address): KeyState
  read(stored: StoredRecord, fields: readonly unknown[]): ParsedRecord
  /** The keys at a prefix and below it that may hold something, shown or not. */
  under(prefix: Path): KeyState[]
  /** The `seq` for this peer's next record about a key. */
  nextSeq(state: KeyState): number
  /** Makes the key exist. */
  start(state: KeyState, usesDefault: boolean): void
  /** Gives the `seq` of the record. */
  set(state: KeyState, value: unknown): number
  remove(state: KeyState): void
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

export function survivorsOf(state: KeyState): Survivors {
  return (state.survivors ??= findSurvivors(state.records))
}

function isLive(state: KeyState): boolean {
  const { live, sets } = survivorsOf(state)
  return live.length + sets.length > 0
}

/** Makes `changeOf` for values that change as a whole. A key whose value cannot be had is missing. */
export function wholeValues(
  host: Host,
  valueOf: (state: KeyState) => unknown,
): KeyRules['changeOf'] {
  return (state) => {
    const { address: key, shown } = state
    let value: unknown
    try {
      if (isLive(state)) value = valueOf(state)
    } catch (error) {
      host.report(key, error)
    }
    state.shown = value
    if (sameData(value, shown)) return undefined
    return value === undefined ? { key } : { key, value }
  }
}

/** Reads a `seq`, for a record that goes when its latest write is cancelled. */
export function readSeq(field: unknown): { seq: number; first: number } {
  const seq = checkCount(field, 'sequence number')
  return { seq, first: seq }
}

export function readMarks(field: unknown): Mark[] {
  return checkArray(field, 'list of marks').map((mark) => {
    const [writer, seq, total = 0] = checkArray(mark, 'mark')
    return { writer: checkId(writer), ...readSeq(seq), total: toDecimal(total) }
  })
}

export function writeMarks(marks: Iterable<Mark>): unknown[] {
  return Array.from(marks, ({ writer, seq, total }) =>
    total === 0 ? [writer, seq] : [writer, seq, toField(total)],
  )
}

const NO_MARKS: readonly Mark[] = []

export function createKeyStates(host: Host, rules: KeyRules): KeyStates {
  const keys = new Map<string, KeyState>()
  const touched = new Set<KeyState>()
  const occupied = createPathMap<KeyState>()
  /** The highest `lastSeq` of the keys that have been forgotten, which none may use again. */
  let lastSeq = 0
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

  function touch(address: Address): KeyState {
    const name = nameOf(address)
    let state = keys.get(name)
    if (!state) {
      state = { address, name, records: [], survivors: undefined, lastSeq, shown: undefined }
      keys.set(name, state)
    }
    if (!touched.has(state)) {
      if (state.shown === undefined) state.address = address
      touched.add(state)
      occupied.set(toPath(address), state)
    }
    return state
  }

  const isExhausting = ({ writer, seq }: Mark): boolean => seq > LATEST && writer === host.writer

  function read(stored: StoredRecord, [name, key, ...fields]: readonly unknown[]): ParsedRecord {
    const writer = stored.owner ?? checkId(fields.shift())
    const reader = readers.get(name)
    check(reader, 'type')
    const address = host.checkAddress(key)
    const {
      type = name,
      seq = 0,
      first = 0,
      rank = 0,
      basis = 0,
      total = 0,
      value,
      marks = NO_MARKS,
      over = NO_MARKS,
    } = reader(fields)
    // Whoever erased it would have to write them again.
    check(stored.owner || type !== 'set' || marks.length === 0, 'list of marks')
    const record = {
      stored,
      type,
      writer,
      seq,
      first,
      rank,
      basis,
      total,
      value,
      marks,
      over,
      isCopy: type !== name,
    } as KeyRecord
    const stateToChange = (): KeyState => {
      const state = touch(address)
      state.survivors = undefined
      return state
    }
    return {
      // A writer may have several parts of one key.
      slot: `${record.type} ${type === 'part' ? first : ''} ${nameOf(address)}`,
      outlastsErasure: first > 0 && !!stored.owner && !!rules.mayErase?.(record),
      erasesReplaced: first > 0 && !!rules.holdsData,
      isCopy: record.isCopy,
      seq,
      add() {
        const state = stateToChange()
        state.records.push(record)
        if (writer === host.writer) state.lastSeq = Math.max(state.lastSeq, seq)
        if (isExhausting(record) || marks.some(isExhausting)) host.retire()
      },
      remove() {
        const { records } = stateToChange()
        records.splice(records.lastIndexOf(record), 1)
      },
      isObsolete: () => rules.isObsolete?.(record, keys.get(nameOf(address))!) ?? false,
    }
  }

  const own = (state: KeyState, type: string): KeyRecord | undefined =>
    state.records.find((record) => record.writer === host.writer && record.type === type)

  const nextSeq = (state: KeyState): number =>
    nextCount([state.lastSeq, survivorsOf(state).marks.get(host.writer)?.seq ?? 0])

  function cancelForGood(state: KeyState, marks: readonly Mark[]): void {
    if (marks.length === 0) return
    const all = furthest(marks, furthest(own(state, 'remove')?.marks ?? []))
    host.emit('remove', state.address, writeMarks(all.values()))
  }

  /** Erases cancelled records, and gives the marks that they held, which must outlast them. */
  function erase(records: readonly KeyRecord[]): Mark[] {
    const dead = records.filter((record) => record.type !== 'remove' && rules.mayErase?.(record))
    for (const { stored } of dead) host.erase(stored)
    return dead.flatMap(({ marks }) => marks)
  }

  /** A record in a shared log needs no mark, since it is gone for good once it is erased. */
  const marksOn = (state: KeyState, records: readonly KeyRecord[]): Mark[] =>
    marksToCancel(
      records.filter(({ stored }) => stored.owner),
      survivorsOf(state),
    )

  function set(state: KeyState, value: unknown): number {
    // The new record takes the slot of this peer's last set.
    const replaced = own(state, 'set')
    const seq = nextSeq(state)
    const marks = marksOn(
      state,
      state.records.filter((record) => record !== replaced),
    )
    // What only this set cancels counts again should it lose. That is not so for earlier sets.
    const lasting = marksOf(state.records)
    const dead = state.records.filter(
      (each) => rules.holdsData || each.type === 'set' || !outlives(each, lasting),
    )
    const [forGood, whileItWins] = rules.holdsData ? [marks, NO_MARKS] : [NO_MARKS, marks]
    cancelForGood(state, [...forGood, ...(replaced?.marks ?? []), ...erase(dead)])
    host.emit('set', state.address, seq, value, writeMarks(whileItWins))
    return seq
  }

  function flush(): Change[] {
    const changes: Change[] = []
    for (const state of touched) {
      const change = rules.changeOf(state)
      if (change) changes.push(change)
      if (state.shown === undefined && !isLive(state)) {
        occupied.set(toPath(state.address), undefined)
        if (state.records.length === 0 && !rules.hasItems?.(state)) {
          keys.delete(state.name)
          lastSeq = Math.max(lastSeq, state.lastSeq)
        }
      }
      state.survivors = undefined
    }
    touched.clear()
    return changes
  }

  return {
    touch,
    read,
    under: occupied.under,
    nextSeq,
    start(state, usesDefault) {
      erase(state.records.filter(({ type, stored }) => type === 'start' && !stored.owner))
      host.emit('start', state.address, nextSeq(state), usesDefault)
    },
    set,
    remove(state) {
      touch(state.address).shown = undefined
      cancelForGood(state, [...marksOn(state, state.records), ...erase(state.records)])
    },
    flush,
    snapshot() {
      for (const state of occupied.under([])) touch(state.address).shown = undefined
      return flush()
    },
  }
}
