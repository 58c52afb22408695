// The rules of a tally. A key's value is its set or its default, plus each writer's running total
// beyond the mark on it, plus an offset.

import { createCells, readSeq, standingOf, wholeValues, type Cell } from './cells.js'
import {
  add,
  amountBetween,
  subtract,
  toDecimal,
  toField,
  toNumber,
  type Decimal,
} from './decimal.js'
import { check, checkCount, highest, nextCount } from './fields.js'
import type { Address, Host, Replica, Write } from './replica.js'
import { basisOf, type KeyRecord } from './standing.js'

export interface SumRules {
  /** What a missing key starts from. */
  defaultOf(address: Address): number
  /** What a key with this sum shows, if anything. Throws for a sum that is out of range. */
  show(sum: number): number | undefined
}

export interface Sums extends Replica {
  write(write: Write<number>): void
}

/** The largest sums, in floating point and then for each number of decimals. */
function ceilings(): number[] {
  const exact = Array.from({ length: 16 }, (_, decimals) => Number(`9e${15 - decimals}`))
  return [Number.MAX_VALUE, ...exact]
}

export function createSums(host: Host, rules: SumRules): Sums {
  const cells = createCells(host, {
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
    changeOf: wholeValues(host, (cell) => show(cell, (error) => host.report(cell.address, error))),
  })

  /** An offset lapses when a removal or a set that it had not seen cancels what it made up for. */
  function offsetOf(cell: Cell): KeyRecord | undefined {
    const offsets = cell.records.filter(({ type }) => type === 'offset')
    if (offsets.length === 0) return undefined
    const basis = basisOf(standingOf(cell))
    return highest(offsets.filter((offset) => offset.basis === basis))
  }

  function sumOf(cell: Cell): Decimal {
    const { live, marks, sets, usesDefault } = standingOf(cell)
    let sum = toDecimal(sets[0]?.value ?? (usesDefault ? rules.defaultOf(cell.address) : 0))
    for (const { type, writer, total } of live) {
      if (type === 'sum') sum = add(sum, subtract(total, marks.get(writer)?.total ?? 0))
    }
    return add(sum, offsetOf(cell)?.total ?? 0)
  }

  /** Writes that were each in range may add up to a sum that is not. It stops at the limit. */
  function show(cell: Cell, onOverflow?: (error: unknown) => void): number | undefined {
    const sum = toNumber(sumOf(cell))
    try {
      return rules.show(sum)
    } catch (error) {
      onOverflow?.(error)
    }
    for (const ceiling of ceilings()) {
      try {
        return rules.show(Math.sign(sum) * ceiling)
      } catch {
        // The slice has more decimals than this ceiling leaves room for.
      }
    }
    return undefined
  }

  function count(cell: Cell, usesDefault: boolean, after: number | undefined): void {
    const { address, records } = cell
    let before = cell.shown as number | undefined
    if (before === undefined) {
      const start = rules.defaultOf(address)
      if (start !== 0) cells.start(cell, usesDefault)
      before = usesDefault ? start : 0
      // A bound lifts a new key into its range on every peer. That is no amount to count.
      if (rules.show(before) === after) before = after
    }
    const own = records.find(({ type, writer }) => type === 'sum' && writer === host.writer)
    const total = add(own?.total ?? 0, amountBetween(before ?? 0, after ?? 0))
    host.emit('sum', address, cells.nextSeq(cell), toField(total))
    if (show(cell) === after) return

    // The write went from the value shown, and a bound, a bag or rounding had hidden part of the
    // sum. Peers that make up for that at the same time must not each do so: one offset wins.
    const offset = offsetOf(cell)
    const missing = subtract(toDecimal(after ?? 0), sumOf(cell))
    const rank = nextCount([offset?.rank ?? 0])
    host.emit(
      'offset',
      address,
      rank,
      basisOf(standingOf(cell)),
      toField(add(offset?.total ?? 0, missing)),
    )
  }

  return {
    ...cells,
    remove: (prefix) => cells.under(prefix).forEach(cells.remove),
    write({ address, intent, after }) {
      const cell = cells.touch(address)
      if (intent === 'ensure') cells.start(cell, standingOf(cell).usesDefault)
      else if (intent !== 'set') count(cell, intent === 'add', after)
      else if (after === undefined) cells.remove(cell)
      else cells.set(cell, after)
      cell.shown = after
    },
  }
}
