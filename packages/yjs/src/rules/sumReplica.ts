// The rules of a tally. A key's value is its set or its default, plus each writer's running total
// beyond the mark on it, plus an offset.

import { createKeyStates, readSeq, survivorsOf, wholeValues, type KeyState } from './keyStates.js'
import {
  add,
  amountBetween,
  subtract,
  toDecimal,
  toField,
  toNumber,
  type Decimal,
} from './decimal.js'
import { byRank, check, checkCount, nextCount } from './fields.js'
import type { Address, Host, Replica, Write } from './replica.js'
import { basisOf, type KeyRecord } from './marks.js'

export interface SumRules {
  /** What a missing key starts from. */
  defaultOf(address: Address): number
  /** The largest sum that is in range. */
  readonly ceiling: number
  /** What a key with this sum shows, if anything. Throws for a sum that is out of range. */
  show(sum: number): number | undefined
}

export interface SumReplica extends Replica {
  /** `repeat` gives what the key would hold if the same action were applied once more. */
  write(write: Write<number>, repeat: () => number): void
}

export function createSumReplica(host: Host, rules: SumRules): SumReplica {
  const keys = createKeyStates(host, {
    readers: {
      sum: ([seq, total]) => ({ ...readSeq(seq), total: toDecimal(total) }),
      offset: ([rank, basis, total]) => ({
        rank: checkCount(rank, 'rank'),
        basis: checkCount(basis, 'basis'),
        total: toDecimal(total),
      }),
    },
    checkValue(value) {
      check(Number.isFinite(value), 'value')
      return value
    },
    changeOf: wholeValues(host, (state) =>
      show(state, (error) => host.report(state.address, error)),
    ),
  })

  /** An offset lapses when a removal or a set that it had not seen cancels what it made up for. */
  function offsetOf(state: KeyState): KeyRecord | undefined {
    const offsets = state.records.filter(({ type }) => type === 'offset')
    if (offsets.length === 0) return undefined
    const basis = basisOf(survivorsOf(state))
    return offsets
      .filter((offset) => offset.basis === basis)
      .sort(byRank)
      .pop()
  }

  function sumOf(state: KeyState): Decimal {
    const { live, marks, sets, usesDefault } = survivorsOf(state)
    let sum = toDecimal(sets[0]?.value ?? (usesDefault ? rules.defaultOf(state.address) : 0))
    for (const { type, writer, total } of live) {
      if (type === 'sum') sum = add(sum, subtract(total, marks.get(writer)?.total ?? 0))
    }
    return add(sum, offsetOf(state)?.total ?? 0)
  }

  /** Writes that were each in range may add up to a sum that is not. It stops at the limit. */
  function show(state: KeyState, onOverflow?: (error: unknown) => void): number | undefined {
    const sum = toNumber(sumOf(state))
    try {
      return rules.show(sum)
    } catch (error) {
      onOverflow?.(error)
      return rules.show(Math.sign(sum) * rules.ceiling)
    }
  }

  function count(state: KeyState, { effect, after }: Write<number>, repeat: () => number): void {
    const { address, records } = state
    let before = state.shown as number | undefined
    let amount: Decimal | undefined
    if (before === undefined) {
      const start = rules.defaultOf(address)
      if (start !== 0) keys.start(state, effect === 'add')
      before = effect === 'add' ? start : 0
      // A bound has lifted the new key into its range, and hides the amount. A second write shows it.
      if (after !== undefined && after !== before && rules.show(before) === after) {
        amount = amountBetween(after, repeat())
      }
    }
    const own = records.find(({ type, writer }) => type === 'sum' && writer === host.writer)
    const total = add(own?.total ?? 0, amount ?? amountBetween(before, after ?? 0))
    host.emit('sum', address, keys.nextSeq(state), toField(total))
    if (amount === undefined ? show(state) === after : toNumber(sumOf(state)) === after) return

    // The write went from the value shown, and a bound, a bag or rounding had hidden part of the
    // sum. Peers that make up for that at the same time must not each do so: one offset wins.
    const offset = offsetOf(state)
    const missing = subtract(toDecimal(after ?? 0), sumOf(state))
    const rank = nextCount([offset?.rank ?? 0])
    const basis = basisOf(survivorsOf(state))
    host.emit('offset', address, rank, basis, toField(add(offset?.total ?? 0, missing)))
    check(show(state) === after, 'offset')
  }

  function overwrite(state: KeyState, after: number | undefined): void {
    if (after === undefined) keys.remove(state)
    else keys.set(state, after)
  }

  return {
    ...keys,
    remove: (prefix) => keys.under(prefix).forEach(keys.remove),
    write(write, repeat) {
      const { address, effect, after } = write
      const state = keys.touch(address)
      if (effect === 'ensure') {
        keys.start(state, survivorsOf(state).usesDefault)
      } else if (effect === 'set') {
        overwrite(state, after)
      } else {
        try {
          count(state, write, repeat)
        } catch {
          // A forged record has left no room to count in.
          overwrite(state, after)
        }
      }
      state.shown = after
    },
  }
}
