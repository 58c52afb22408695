import type { Kind } from '../../accumulators/kind.js'
import type { Aggregate, Inputs, Running } from './running.js'

/**
 * Starts what follows any change to a key's pairs in log time, or gives `undefined` if it cannot.
 * `members` are in the source's order.
 */
export type Follow = (members: number[], pairs: Inputs, start: unknown) => Running | undefined

/** Past this many changes to a key at once, it is quicker to fold its inputs again. */
const changeLimitFor = (size: number): number => 8 + size / 32

function fold(kind: Kind, start: unknown, inputs: readonly unknown[]): unknown {
  const addAll = kind.addAll ?? kind.fold
  return addAll
    ? addAll(start, inputs)
    : inputs.reduce((held, input) => kind.add(held, input), start)
}

/** A fold can go on from where it was, so it takes pairs that come last. */
class Fold implements Running {
  /** The inputs that are not in `value` yet. */
  private pending: unknown[] | undefined = undefined
  private last = -1
  private isStarted = false
  private start: unknown = undefined
  private value: unknown = undefined
  private readonly kind: Kind
  private readonly pairs: Inputs

  constructor(kind: Kind, pairs: Inputs) {
    this.kind = kind
    this.pairs = pairs
  }

  change(pair: number, isAdded: boolean): boolean {
    if (this.isStarted && !(isAdded && this.pairs.compare(this.last, pair) < 0)) return false
    ;(this.pending ??= []).push(this.pairs.inputs[(this.last = pair)])
    return true
  }

  result(start: unknown): unknown {
    const { kind, pending = [] } = this
    if (!this.isStarted) this.start = this.value = start
    // A default may depend on how the key is spelled.
    if (start !== this.start && !kind.same(start, this.start)) return undefined
    this.isStarted = true
    this.pending = undefined
    return (this.value = fold(kind, this.value, pending))
  }
}

/** Gathers a key's pairs for `follow`, and then passes it the changes, while they are few. */
function following(kind: Kind, pairs: Inputs, follow: Follow, isSorted: boolean): Running {
  let members: number[] | undefined = []
  let running: Running | undefined
  let size = 0
  let changeCount = 0
  return {
    change(pair, isAdded) {
      size += isAdded ? 1 : -1
      if (members) return members.push(pair) > 0
      return ++changeCount <= changeLimitFor(size) && !!running?.change(pair, isAdded)
    },
    result(start) {
      const gathered = members
      members = undefined
      changeCount = 0
      if (gathered) running = follow(gathered, pairs, start)
      if (gathered && !running) {
        const plain = new Fold(kind, pairs)
        for (const pair of gathered) plain.change(pair, true)
        // To sort all the items may give another order than to add the last one to the others.
        if (isSorted) return plain.result(start)
        running = plain
      }
      return running?.result(start)
    },
  }
}

/**
 * The value of any accumulator. A recount only folds, and leaves `follow` to a key's first edit,
 * unless the items must be sorted anyway.
 */
export function runningFold(kind: Kind, follow?: Follow, isSorted = false): Aggregate {
  return (pairs, size) =>
    follow && (isSorted || pairs.asked <= changeLimitFor(size))
      ? following(kind, pairs, follow, isSorted)
      : new Fold(kind, pairs)
}
