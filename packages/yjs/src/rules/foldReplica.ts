// The rules of an accumulator that can merge. A key's value is its set or its default, merged with
// each writer's partial results in a fixed order.

import { createKeyStates, readSeq, survivorsOf, wholeValues, type KeyState } from './keyStates.js'
import { byRank, check, checkCount, compare, highest, nextCount, sameData } from './fields.js'
import { allowsErasure } from './ids.js'
import type { Address, Host, Replica, Write } from './replica.js'
import type { IsClose } from './rounding.js'
import { basisOf, marksOf, outlives, type KeyRecord } from './marks.js'

export interface FoldRules {
  /** Whether the slice has a default of its own, which no partial result includes. */
  readonly hasDefault: boolean
  defaultOf(address: Address): unknown
  checkValue(value: unknown): unknown
  merge(a: unknown, b: unknown): unknown
  readonly isClose: IsClose
}

interface FoldWrite extends Write<unknown> {
  /** A partial result with the write's inputs folded in. `undefined` begins a new one. */
  foldInto(part: unknown): unknown
}

export interface FoldReplica extends Replica {
  write(write: FoldWrite): void
}

type Part = Pick<KeyRecord, 'writer' | 'first' | 'rank' | 'value'>

/** Erasing a set means writing its marks again. One with more than these stays. */
const MAX_CARRIED_MARKS = 100

function inFieldOrder(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value
  return Object.entries(value).sort(([a], [b]) => compare(a, b))
}

export function createFoldReplica(host: Host, rules: FoldRules): FoldReplica {
  const keys = createKeyStates(host, {
    readers: {
      part([seq, first, rank, value]) {
        const { seq: last } = readSeq(seq)
        check(checkCount(first, 'first') <= last, 'first')
        return {
          seq: last,
          first: first as number,
          rank: checkCount(rank, 'rank'),
          value: value === undefined ? value : rules.checkValue(value),
        }
      },
      exact: ([basis, value]) => ({
        basis: checkCount(basis, 'basis'),
        value: rules.checkValue(value),
      }),
    },
    checkValue: rules.checkValue,
    changeOf: wholeValues(host, valueOf),
    mayErase: ({ writer, marks }) => allowsErasure(writer) && marks.length <= MAX_CARRIED_MARKS,
    isObsolete(record, state) {
      // The latest record stays, since the next `seq` follows from it.
      if (record.type !== 'part' || record.seq + 1 >= keys.nextSeq(state)) return false
      const { sets } = survivorsOf(state)
      const lasting = marksOf(state.records.filter((each) => !sets.includes(each)))
      return record.value === undefined || !outlives(record, lasting)
    },
  })

  function partsOf(state: KeyState): KeyRecord[] {
    return survivorsOf(state)
      .live.filter(({ type, value }) => type === 'part' && value !== undefined)
      .sort((a, b) => byRank(a, b) || a.first - b.first)
  }

  /** The key's base, if it has one, and then the parts' values. */
  function operandsOf(state: KeyState, parts: readonly Part[]): unknown[] {
    const { sets, usesDefault } = survivorsOf(state)
    const startsFromDefault = parts.length === 0 || (usesDefault && rules.hasDefault)
    let base = sets[0]?.value
    if (base === undefined && startsFromDefault) base = rules.defaultOf(state.address)
    const values = parts.map(({ value }) => value)
    return base === undefined ? values : [base, ...values]
  }

  /** A part that cannot be merged, as when a product would be infinite, is left out. */
  function mergeAll(operands: readonly unknown[], onError: (error: unknown) => void): unknown {
    let merged: unknown
    for (const value of operands) {
      try {
        merged = merged === undefined ? value : rules.merge(merged, value)
      } catch (error) {
        onError(error)
      }
    }
    return merged === undefined ? merged : rules.checkValue(merged)
  }

  function valueOf(state: KeyState): unknown {
    const parts = partsOf(state)
    const operands = operandsOf(state, parts)
    const merged = mergeAll(operands, (error) => host.report(state.address, error))
    const candidates = state.records.filter(({ type }) => type === 'exact')
    if (candidates.length === 0) return merged
    const basis = basisOf(survivorsOf(state), parts)
    const exact = candidates.filter(
      (each) => each.basis === basis && rules.isClose(each.value, merged, operands),
    )
    return exact.length > 0 ? highest(exact)!.value : merged
  }

  /** Whether a part in place of others gives the value that a write came to. */
  function fits(state: KeyState, after: unknown, part: Part, replaced: readonly Part[]): boolean {
    const others: Part[] = partsOf(state).filter((each) => !replaced.includes(each))
    let isWhole = true
    const operands = operandsOf(state, [...others, part].sort(byRank))
    const merged = mergeAll(operands, () => (isWhole = false))
    return isWhole && rules.isClose(after, merged, operands)
  }

  /** The part that stands for a write, and those of this peer's that it replaces. */
  function plan(state: KeyState, { after, foldInto }: FoldWrite): [Part, ...Part[]] | undefined {
    const parts = partsOf(state)
    const own = parts.filter(({ writer }) => writer === host.writer).reverse()
    const [latest] = own
    // A set that has lost may yet win, and would then drop all of a part that it had seen.
    const isOpen = latest && outlives(latest, marksOf(state.records))
    const extended = isOpen && { ...latest, value: foldInto(latest.value) }
    if (extended && fits(state, after, extended, [latest])) return [extended]

    // Where order matters, as for a record, the write must come after all that this peer has seen.
    const rank = nextCount(parts.map((part) => part.rank))
    const part = {
      writer: host.writer,
      first: keys.nextSeq(state),
      rank,
      value: foldInto(undefined),
    }
    if (!fits(state, after, part, [])) return undefined
    const replaced: Part[] = []
    let later = part.value
    for (const earlier of own) {
      const both = rules.merge(earlier.value, later)
      const isOverwritten = sameData(inFieldOrder(both), inFieldOrder(later))
      if (isOverwritten && fits(state, after, part, [...replaced, earlier])) replaced.push(earlier)
      later = both
    }
    return [part, ...replaced]
  }

  function add(state: KeyState, write: FoldWrite): void {
    const { address, effect, after } = write
    if (rules.hasDefault && state.shown === undefined) keys.start(state, effect === 'add')
    let planned: Part[] | undefined
    try {
      planned = plan(state, write)
    } catch {
      // A partial result can be out of range where the whole is not.
    }
    const [part, ...replaced] = planned ?? []
    // With an accumulator whose `merge` disagrees with its `add`, no part gives the right value.
    if (!part) return void keys.set(state, after)

    host.emit('part', address, keys.nextSeq(state), part.first, part.rank, part.value)
    for (const { first, rank } of replaced) host.emit('part', address, first, first, rank)
    if (sameData(valueOf(state), after)) return
    host.emit('exact', address, basisOf(survivorsOf(state), partsOf(state)), after)
  }

  return {
    ...keys,
    remove: (prefix) => keys.under(prefix).forEach(keys.remove),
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
