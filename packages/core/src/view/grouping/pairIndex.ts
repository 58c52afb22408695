import { SortedList } from '../../collections/sortedList.js'
import { comparePositions, positionAt, type Position, type Reorder } from '../sources/rowSource.js'
import { itemsIn } from './itemsIn.js'
import type { Pairs } from './pairs.js'

/** Hears of each pair just after it takes its place, and just before it leaves it or changes. */
export interface PairListener {
  attach(pair: number): void
  detach(pair: number): void
}

/** Finds the pairs of a row, and changes them. Only edits need it, so the first one builds it. */
export class PairIndex {
  /** The pairs whose rows are due to be asked again. */
  readonly stale = new Set<number>()
  private readonly pairs: Pairs
  private readonly listener: PairListener
  private readonly sorted: SortedList<number>
  private readonly free: number[] = []

  /** The pairs are still in the source's order, as a recount leaves them. */
  constructor(pairs: Pairs, listener: PairListener) {
    this.pairs = pairs
    this.listener = listener
    const all = new Array<number>(pairs.length)
    for (let pair = 0; pair < all.length; pair++) all[pair] = pair
    this.sorted = new SortedList(pairs.compare, all)
  }

  /** In the source's order. */
  list(): number[] {
    return itemsIn(this.sorted)
  }

  /** The pairs from `start` on are a row's new ones. They take the place of those that it had. */
  replaceRow(position: Position, start: number): void {
    const { pairs, listener, free } = this
    const count = pairs.length - start
    const old = this.pairsAt(position)
    if (old.length === count) {
      old.forEach((pair, at) => {
        const isChanged = !pairs.areAlike(pair, start + at)
        this.stale.delete(pair)
        if (isChanged) listener.detach(pair)
        pairs.move(start + at, pair)
        if (isChanged) listener.attach(pair)
      })
      pairs.length = start
      return
    }
    for (const pair of old) this.remove(pair)
    const reused = free.splice(Math.max(free.length - count, 0)).sort((a, b) => a - b)
    pairs.length = start
    for (let at = 0; at < count; at++) {
      const pair = reused[at] ?? pairs.length++
      pairs.move(start + at, pair)
      this.put(pair)
    }
  }

  reorder({ prefix, removed, moved, renumbered }: Reorder): void {
    const { positions, length } = this.pairs
    const pairsAt = (index: number): number[] => this.pairsAt(positionAt(prefix, index))
    const indexOf = (pair: number): number => (positions[pair] as number[])[prefix!.length]!
    function setIndex(pair: number, index: number): void {
      // The pairs of a row share one array.
      positions[pair] = prefix
        ? (positions[pair] as number[]).map((each, level) =>
            level === prefix.length ? index : each,
          )
        : index
    }

    for (const index of removed) for (const pair of pairsAt(index)) this.remove(pair)
    const moving = moved.map(([from]) => pairsAt(from))
    for (const pair of moving.flat()) this.take(pair)
    if (renumbered && prefix) {
      for (const pair of this.pairsAt(prefix)) setIndex(pair, renumbered[indexOf(pair)]!)
    } else if (renumbered) {
      for (let pair = 0; pair < length; pair++) {
        positions[pair] = renumbered[positions[pair] as number] ?? 0
      }
    }
    moving.forEach((pairs, at) => {
      for (const pair of pairs) {
        setIndex(pair, moved[at]![1])
        this.put(pair)
      }
    })
  }

  /** The pairs of the row at a position, or of all the rows below it. */
  private pairsAt(position: Position): number[] {
    const { positions } = this.pairs
    return itemsIn(this.sorted, (pair) => comparePositions(positions[pair]!, position))
  }

  private put(pair: number): void {
    this.sorted.add(pair)
    this.listener.attach(pair)
  }

  private take(pair: number): void {
    this.listener.detach(pair)
    this.sorted.delete(pair)
  }

  private remove(pair: number): void {
    this.take(pair)
    this.stale.delete(pair)
    this.pairs.clear(pair)
    this.free.push(pair)
  }
}
