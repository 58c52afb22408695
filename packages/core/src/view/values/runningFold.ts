import type { Kind } from '../../accumulators/kind.js'
import type { Aggregate, Inputs, Running } from './running.js'

/**
 * Starts what follows any change to a key's pairs in log time, or gives `undefined` if it cannot.
 * `members` are in the source's order.
 */
export type Follow = (members: number[], pairs: Inputs, start: unknown) => Running | undefined

/** Past this many changes to a key at once, it is quicker to fold its inputs again. */
const changeLimitFor = (size: number): number => 8 + size / 32

class RunningFold implements Running {
  /** The pairs that are not in `value` yet, and the last of all. */
  private pending: number[] = []
  private last = -1
  private size = 0
  private isStarted = false
  private start: unknown = undefined
  private value: unknown = undefined
  private follower: Running | undefined = undefined
  private changeCount = 0
  private readonly kind: Kind
  private readonly pairs: Inputs
  private readonly follow: Follow | undefined
  private readonly isSorted: boolean

  constructor(kind: Kind, pairs: Inputs, follow: Follow | undefined, isSorted: boolean) {
    this.kind = kind
    this.pairs = pairs
    this.follow = follow
    this.isSorted = isSorted
  }

  change(pair: number, isAdded: boolean): boolean {
    const { follower } = this
    this.size += isAdded ? 1 : -1
    if (follower) {
      return ++this.changeCount <= changeLimitFor(this.size) && follower.change(pair, isAdded)
    }
    // Any fold can go on from where it was.
    const canGoOn =
      !this.isStarted || (isAdded && !this.isSorted && this.pairs.compare(this.last, pair) < 0)
    this.pending.push((this.last = pair))
    return canGoOn
  }

  result(start: unknown): unknown {
    const { kind, pairs, pending } = this
    this.changeCount = 0
    if (!this.isStarted) {
      this.isStarted = true
      this.start = this.value = start
      // A recount folds, and leaves the follower to the first edit, unless it must sort anyway.
      if (this.isSorted || pairs.asked <= changeLimitFor(this.size)) {
        this.follower = this.follow?.(pending, pairs, start)
      }
    } else if (start !== this.start && !kind.same(start, this.start)) {
      // A default may depend on how the key is spelled.
      return undefined
    }
    this.pending = []
    if (this.follower) return this.follower.result(start)
    const { inputs } = pairs
    const added = pending.map((pair) => inputs[pair])
    return (this.value = kind.addAll
      ? kind.addAll(this.value, added)
      : added.reduce((held, input) => kind.add(held, input), this.value))
  }
}

/** The value of any accumulator. Without `follow`, only pairs that come last are cheap. */
export function runningFold(kind: Kind, follow?: Follow, isSorted = false): Aggregate {
  return (pairs) => new RunningFold(kind, pairs, follow, isSorted)
}
