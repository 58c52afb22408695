import type { Address } from '../../keys.js'

/**
 * A place in a view's source: a row, or something that holds rows. Together they mirror the source,
 * and remember what `by` said of each row. One with an `address` is a write: a row that counts, or
 * one of the several keys of a row.
 */
export class Spot {
  readonly parent: Spot | undefined
  /** Ascends among siblings. It may be changed while the order of those that are filed is not. */
  index: number
  row: unknown
  below: Spot[] | Map<string | undefined, Spot> | undefined
  address: Address | undefined
  input: unknown
  /** Where the write is filed, once it is. */
  cell: object | undefined

  constructor(parent: Spot | undefined, index: number) {
    this.parent = parent
    this.index = index
    this.row = this.below = this.address = this.input = this.cell = undefined
  }
}

/** Told what happens to the spots of a source, while they are brought up to date. */
export interface Changes {
  /** Asks `where` and `by` about a row that is new at this spot. An array's rows have no `id`. */
  setRow(spot: Spot, row: unknown, id?: unknown): void
  /** Announces this many changes, so that a recount can be chosen before any is made. */
  expect(count: number): void
  /** Takes out all at a spot and below. It must come before the spot moves. */
  remove(spot: Spot): void
  /** Puts it in again, at its new place. */
  add(spot: Spot): void
}

/** The order of rows in the source. */
export function compareSpots(a: Spot, b: Spot): number {
  if (a.parent !== b.parent) {
    let deeper = levelOf(a) - levelOf(b)
    for (; deeper > 0; deeper--) a = a.parent!
    for (; deeper < 0; deeper++) b = b.parent!
    while (a.parent !== b.parent) {
      a = a.parent!
      b = b.parent!
    }
  }
  return a.index - b.index
}

function levelOf({ parent }: Spot): number {
  return parent ? 1 + levelOf(parent) : 0
}

/** Visits the writes at a spot and below, in the source's order. */
export function forEachWrite(spot: Spot, visit: (write: Spot) => void): void {
  const { address, below } = spot
  if (address !== undefined) return visit(spot)
  if (!below) return
  for (const part of Array.isArray(below) ? below : [...below.values()].sort(compareSpots)) {
    forEachWrite(part, visit)
  }
}
