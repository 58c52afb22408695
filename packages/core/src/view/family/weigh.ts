import { tableSize, type Table } from '../../collections/table.js'
import { isArray, isIterable, isObject } from '../../objects.js'
import { INTERNALS } from '../../read/internals.js'
import type { ViewReading } from '../grouping/footprint.js'

// Weights are in rows, at about twenty bytes each.
const EMPTY_VIEW = 350
const BUCKET = 8
/** A view of a large table is never small: a search box that finds little would keep a thousand. */
const SOURCE_ROW = 1 / 16

export function viewReadingOf(value: unknown): ViewReading | undefined {
  const reading = (value as { [INTERNALS]?: ViewReading } | undefined)?.[INTERNALS]
  return reading?.footprint && reading
}

/**
 * How much a view keeps alive. Views that read one table, or one other view, keep it once, so what
 * is in `seen` weighs nothing, and the rest joins it. Those read on different states keep one each.
 */
export function weigh({ footprint }: ViewReading, seen: WeakSet<object>): number {
  const { sources, selection, rowCount, pairCount, bucketCount } = footprint
  const isNew = (part: unknown): part is object =>
    isObject(part) && !seen.has(part) && !!seen.add(part)

  let weight = Math.max(EMPTY_VIEW, rowCount * SOURCE_ROW) + pairCount + bucketCount * BUCKET
  for (const upstream of sources.map(viewReadingOf)) {
    // By its selection, since it may have grown since it was last weighed.
    if (upstream && isNew(upstream.footprint.selection)) weight += weigh(upstream, seen)
  }
  if (!selection) return weight
  if (isNew(selection.from)) weight += rowCount
  for (const input of selection.inputs) if (isNew(input)) weight += sizeOf(input)
  selection.joins.forEach((table, at) => {
    if (typeof sources[at + 1] !== 'function') {
      if (isNew(table)) weight += tableSize(table as Table)
    } else if (isNew(table) || (isIterable(table) && !Object.isFrozen(table))) {
      // Each view builds its own index of a list that is not frozen.
      weight += sizeOf(table)
    }
  })
  return weight
}

function sizeOf(table: object): number {
  const { ids = table, size } = table as { ids?: unknown; size?: unknown }
  return isArray(ids) ? ids.length : Number(size) || Object.keys(table).length
}
