// The rules of an accumulator that can merge: which records a local write comes to, and which it
// takes out of the document.

import { check, checkCount, nextCount, sameData } from './fields.js'
import { createFoldValues, partsOf, rethrow, type Part, type ValueRules } from './foldValues.js'
import {
  createKeyStates,
  readMarks,
  readSeq,
  survivorsOf,
  wholeValues,
  writeMarks,
  type KeyState,
} from './keyStates.js'
import {
  basisOf,
  cancelledForGood,
  marksOf,
  outlives,
  type KeyRecord,
  type Survivors,
} from './marks.js'
import { findRests, isEmptyRest, markOn, readRest, writeRest, type RestOf } from './overwriting.js'
import type { Host, Replica, Write } from './replica.js'

export interface FoldRules extends ValueRules {
  /** Only for a kind whose values hold a user's data. */
  readonly restOf?: RestOf | undefined
}

interface FoldWrite extends Write<unknown> {
  /** A partial result with the write's inputs folded in. `undefined` begins a new one. */
  foldInto(part: unknown): unknown
}

export interface FoldReplica extends Replica {
  write(write: FoldWrite): void
}

/** How many of a key's other records one write may name, copy, or carry the marks of. */
const MAX_OTHERS = 100

function readPart(seq: unknown, first: unknown, rank: unknown): Partial<KeyRecord> {
  const { seq: last } = readSeq(seq)
  check(checkCount(first, 'first') <= last, 'first')
  return { seq: last, first: first as number, rank: checkCount(rank, 'rank') }
}

function readOver(field: unknown = []): KeyRecord['over'] {
  const over = readMarks(field)
  check(over.length <= MAX_OTHERS, 'list of marks')
  return over
}

/** What a key's value is made from, or would be should another set win. */
const sourcesOf = (state: KeyState): KeyRecord[] => [...survivorsOf(state).sets, ...partsOf(state)]

export function createFoldReplica(host: Host, rules: FoldRules): FoldReplica {
  const { restOf, checkValue } = rules
  const values = createFoldValues(rules)
  const valueOf = (state: KeyState): unknown =>
    values.valueOf(state, (error) => host.report(state.address, error))
  const changeOf = wholeValues(host, valueOf)
  /** The keys that may have dead or overwritten records. */
  const unswept = new Set<KeyState>()
  const keys = createKeyStates(host, {
    readers: {
      part: ([seq, first, rank, value, over]) => ({
        ...readPart(seq, first, rank),
        value: value === undefined ? value : checkValue(value),
        over: readOver(over),
      }),
      copy([type, seq, first, rank, rest, marks]) {
        check(restOf && (type === 'part' || type === 'set'), 'type')
        return {
          type,
          ...readPart(seq, first, rank),
          value: readRest(rest, checkValue),
          ...(type === 'set' ? { marks: readMarks(marks) } : { over: readOver(marks) }),
        }
      },
      exact: ([basis, value]) => ({ basis: checkCount(basis, 'basis'), value: checkValue(value) }),
    },
    checkValue,
    holdsData: !!restOf,
    changeOf(state) {
      if (state.records.some(({ marks, over }) => marks.length + over.length > 0)) {
        unswept.add(state)
      }
      return changeOf(state)
    },
    mayErase: ({ marks }) => marks.length <= MAX_OTHERS,
    isObsolete(record, state) {
      if (record.type === 'part' && record.value === undefined) {
        if (record !== lastOwnPart(state)) return true
      }
      if (!deadOf(state).has(record)) return false
      if (record.marks.length === 0) return true
      const carried = marksOf(state.records.filter(({ type }) => type === 'remove'))
      return record.marks.every(({ writer, seq }) => seq <= (carried.get(writer)?.seq ?? 0))
    },
  })

  const dead = new WeakMap<Survivors, Set<KeyRecord>>()

  function deadOf(state: KeyState): Set<KeyRecord> {
    const survivors = survivorsOf(state)
    if (!dead.has(survivors)) {
      dead.set(survivors, new Set(cancelledForGood(state.records, survivors)))
    }
    return dead.get(survivors)!
  }

  function lastOwnPart({ records }: KeyState): KeyRecord | undefined {
    let last: KeyRecord | undefined
    for (const record of records) {
      const isOwn = record.type === 'part' && record.writer === host.writer
      if (isOwn && !(last && last.first > record.first)) last = record
    }
    return last
  }

  /** Whether a part, perhaps in place of another, gives the value that a write came to. */
  function fits(state: KeyState, after: unknown, part: Part, replaced?: Part): boolean {
    try {
      const { merged, operands } = values.trial(state, replaced, part)
      return rules.isClose(after, merged, operands)
    } catch {
      return false
    }
  }

  /** The part that stands for a write. */
  function plan(state: KeyState, { after, foldInto }: FoldWrite): Part | undefined {
    const last = lastOwnPart(state)
    // Only where it is needed, since a new partial result can be out of range where a longer is not.
    const fresh = restOf && foldInto(undefined)
    const overwritten = restOf
      ? sourcesOf(state).filter(
          ({ value }) => value !== undefined && restOf(value, fresh) !== value,
        )
      : []
    // A set that has lost may yet win, and would then drop all of a part that it had seen. And only
    // a new part is sure to be removed together with what it overwrites.
    const isOpen =
      last?.value !== undefined &&
      !last.isCopy &&
      // Fields that join a part that peers have seen would go with it, or bring its old ones back.
      !(rules.mergeMany && host.referTo(last.stored)) &&
      outlives(last, marksOf(state.records)) &&
      overwritten.every((each) => each === last)
    const extended = isOpen && { ...last, value: foldInto(last.value) }
    if (extended && fits(state, after, extended, last)) return extended

    const part = {
      writer: host.writer,
      first: keys.nextSeq(state),
      // Where order matters, as for a record, the write must come after all that this peer has seen.
      rank: nextCount(partsOf(state).map(({ rank }) => rank)),
      value: restOf ? fresh : foldInto(undefined),
      over: overwritten.slice(-MAX_OTHERS).map(markOn),
    }
    return fits(state, after, part) ? part : undefined
  }

  function copy(state: KeyState, record: KeyRecord, rest?: unknown): void {
    const { stored, type, seq, first, rank, marks, over } = record
    if (!rest && type === 'part' && record.writer === host.writer) {
      // A writer can withdraw its own part in format 1, which older pages go on reading.
      return host.emit(type, state.address, seq, first, rank)
    }
    const named = writeMarks(type === 'set' ? marks : rest ? over : [])
    host.copy(stored, 'copy', state.address, type, seq, first, rank, writeRest(rest ?? {}), named)
  }

  function isNeedless(state: KeyState, record: KeyRecord): boolean {
    try {
      return sameData(values.trial(state, record).merged, values.valueOf(state, rethrow))
    } catch {
      return false
    }
  }

  function eraseOverwritten(state: KeyState): void {
    if (!restOf) return
    // An `exact` holds a whole value, and says nothing once its basis has changed.
    for (const { stored, basis } of state.records.filter(({ type }) => type === 'exact')) {
      if (basis !== basisOf(survivorsOf(state), partsOf(state))) host.erase(stored)
    }
    for (const [record, rest] of findRests(sourcesOf(state), restOf).slice(-MAX_OTHERS)) {
      if (isEmptyRest(rest) && isNeedless(state, record)) copy(state, record)
      else if (writeRest(rest).length > 0) copy(state, record, rest)
    }
  }

  function add(state: KeyState, write: FoldWrite): void {
    const { address, effect, after } = write
    if (rules.hasDefault && state.shown === undefined) keys.start(state, effect === 'add')
    let part: Part | undefined
    try {
      part = plan(state, write)
    } catch {
      // A partial result can be out of range where the whole is not.
    }
    // With an accumulator whose `merge` disagrees with its `add`, no part gives the right value.
    if (!part) return void keys.set(state, after)

    const over = part.over.length > 0 ? [writeMarks(part.over)] : []
    host.emit('part', address, keys.nextSeq(state), part.first, part.rank, part.value, ...over)
    eraseOverwritten(state)
    if (sameData(valueOf(state), after)) return
    host.emit('exact', address, basisOf(survivorsOf(state), partsOf(state)), after)
  }

  /** Takes out what came too late for a removal or an overwrite, and what older pages left. */
  function sweep(state: KeyState): void {
    for (const { stored, marks } of deadOf(state)) if (marks.length === 0) host.erase(stored)
    if (restOf) {
      // An older page's set holds marks that must stay, and does not erase what they cancel.
      const sources = new Set(sourcesOf(state))
      for (const record of [...state.records]) {
        const hasValue = record.type === 'set' || record.type === 'part'
        if (hasValue && record.value !== undefined && !sources.has(record)) copy(state, record)
      }
    }
    eraseOverwritten(state)
    state.survivors = undefined
  }

  return {
    ...keys,
    read(stored, fields) {
      check(stored.owner, 'log')
      return keys.read(stored, fields)
    },
    remove: (prefix) => keys.under(prefix).forEach(keys.remove),
    sweep() {
      unswept.forEach(sweep)
      unswept.clear()
    },
    write(write) {
      const { address, effect, after } = write
      const state = keys.touch(address)
      if (after === undefined) keys.remove(state)
      else if (effect === 'ensure') keys.start(state, survivorsOf(state).usesDefault)
      else if (effect === 'set') keys.set(state, after)
      else add(state, write)
      state.shown = after
    },
  }
}
