// Where a bulk action's rows gather. They must stay small up to the item limit, or on a small heap
// an endless iterator would end in a crash instead of a refusal.

import type { Address, Key, Path } from '../keys.js'
import { checkItemCount } from '../limits.js'
import { isArray } from '../objects.js'

const CHUNK_SIZE = 8192

/** An array built in chunks. One that grows in place needs over twice its size while it is copied. */
class ChunkedColumn<Item> {
  private readonly full: Item[][] = []
  private last: Item[] = []

  push(item: Item): void {
    if (this.last.push(item) < CHUNK_SIZE) return
    this.full.push(this.last.slice())
    this.last = []
  }

  toArray(): Item[] {
    return ([] as Item[]).concat(...this.full, this.last)
  }
}

/** Lays paths end to end, since a short array takes several times the room of its keys. */
export class PathColumn {
  private readonly keys = new ChunkedColumn<Key>()
  private lengths = new Uint8Array(16)
  private count = 0

  push(path: readonly Key[]): void {
    if (this.count === this.lengths.length) {
      const grown = new Uint8Array(this.count * 2)
      grown.set(this.lengths)
      this.lengths = grown
    }
    this.lengths[this.count++] = path.length
    for (const key of path) this.keys.push(key)
  }

  toArray(): Address[] {
    const keys = this.keys.toArray()
    let start = 0
    return Array.from(this.lengths.subarray(0, this.count), (length) =>
      keys.slice(start, (start += length)),
    )
  }
}

/** The same for paths of one length. */
export function createFixedPathColumn(depth: number): Column<Address> {
  const column = new ChunkedColumn<Key>()
  return {
    push: (path) => (path as Path).forEach((key) => column.push(key)),
    toArray() {
      const keys = column.toArray()
      return Array.from({ length: keys.length / depth }, (_, at) =>
        keys.slice(at * depth, (at + 1) * depth),
      )
    },
  }
}

export interface Column<Item> {
  push(item: Item): void
  toArray(): Item[]
}

/** An array has an end, so the column for its rows can be made at once, at its full size. */
export function createColumn<Item>(rows?: unknown): Column<Item> {
  if (!isArray(rows)) return new ChunkedColumn()
  checkItemCount(rows.length)
  const items = new Array<Item>(rows.length)
  let count = 0
  return {
    push: (item) => void (items[count++] = item),
    toArray: () => (count < items.length ? items.slice(0, count) : items),
  }
}
