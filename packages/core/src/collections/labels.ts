// Labels are numbers that ascend along a sequence, so that two of them tell which item is first.
// They are far apart, which leaves room for items that come in between.

const SPACING = 2 ** 20

/** The items from `start` up to `end` are to be labelled `first`, `first + step` and so on. */
export interface Relabeling {
  readonly start: number
  readonly end: number
  readonly first: number
  readonly step: number
}

/**
 * Finds labels for the new items from `start` up to `end`, in a sequence of `size` items with them.
 * Where the neighbours are too close, it takes in more and more of them, and asks for more room
 * the more it takes. That keeps the amortised cost logarithmic, as in order-maintenance lists.
 */
export function findLabels(
  size: number,
  start: number,
  end: number,
  labelAt: (index: number) => number,
): Relabeling {
  for (let reach = 1; ; reach *= 2) {
    const count = end - start
    const low = start > 0 ? labelAt(start - 1) : undefined
    const high = end < size ? labelAt(end) : undefined
    if (low === undefined || high === undefined) {
      const first = low !== undefined ? low + SPACING : (high ?? 0) - count * SPACING
      const isExact = Math.abs(first) + count * SPACING <= Number.MAX_SAFE_INTEGER
      if (isExact) return { start, end, first, step: SPACING }
    } else {
      const step = Math.floor((high - low) / (count + 1))
      if (step >= reach) return { start, end, first: low + step, step }
    }
    start = Math.max(start - reach, 0)
    end = Math.min(end + reach, size)
  }
}
