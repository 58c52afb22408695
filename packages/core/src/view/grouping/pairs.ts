import type { Address } from '../../keys.js'
import { isArray } from '../../objects.js'
import { comparePositions, type Position, type Rows } from '../sources/rowSource.js'

interface Column<Value> {
  [pair: number]: Value
  readonly length: number
  fill(value: Value, start: number): unknown
}

/** The position of a pair that is not in use. No row has it. */
export const NOWHERE = -1

const NO_INTEGERS = /* @__PURE__ */ new Int32Array()
const NO_NUMBERS = /* @__PURE__ */ new Float64Array()

/**
 * All that a view remembers of its rows. A pair links a row to a bucket: to a key that the row
 * counts under, with its amount or item, or to an id that the row looked up in a joined table.
 *
 * A pair is an index into these columns, not an object, so a recount allocates almost nothing. A
 * row that `where` turns down has no pairs. The pairs of one row are side by side.
 */
export class Pairs {
  length = 0
  /** How many of those are out of use. */
  unused = 0
  positions: Column<Position>
  bucketIds: Column<number> = NO_INTEGERS
  inputs: Column<unknown>
  /** For the few pairs that spell their key unlike its bucket, as `'1'` for `1`. */
  spellings: Map<number, Address> | undefined
  /** A collection's rows, where a position is an index. */
  rows: Rows | undefined
  /** Or else each pair's row, and that row's id. */
  private values: unknown[] = []
  private ids: unknown[] = []
  /** How many rows the update under way asks. */
  asked = 0

  constructor(isIndexed: boolean, holdsNumbers: boolean) {
    this.rows = this.spellings = undefined
    this.positions = isIndexed ? NO_INTEGERS : []
    this.inputs = holdsNumbers ? NO_NUMBERS : []
  }

  /** The order of the source. The `keys` option counts as pairs below 0, which come first. */
  readonly compare = (a: number, b: number): number =>
    (a >= 0 && b >= 0 && comparePositions(this.positions[a]!, this.positions[b]!)) || a - b

  /** Its row follows, with `setRow`. */
  push(bucketId: number, input: unknown): void {
    const pair = this.length++
    // A filter may let few rows through, so room for all is made only in the second step.
    if (pair === this.bucketIds.length) {
      this.resize(pair + 8 + (pair >> 3) + (this.asked >> (pair ? 0 : 5)))
    }
    this.bucketIds[pair] = bucketId
    this.inputs[pair] = input
  }

  setRow(pair: number, position: Position, row?: unknown, id?: unknown): void {
    this.positions[pair] = position
    if (this.rows) return
    this.values[pair] = row
    this.ids[pair] = id
  }

  rowOf(pair: number): unknown {
    return this.rows ? this.rows.values[this.positions[pair] as number] : this.values[pair]
  }

  idOf(pair: number): unknown {
    return this.rows ? this.rows.ids?.[this.positions[pair] as number] : this.ids[pair]
  }

  /** Leaves `from` out of use. With no `to`, that is all. */
  move(from: number, to = from): void {
    const { bucketIds, inputs, spellings } = this
    if (spellings?.size) {
      spellings.delete(to)
      if (spellings.has(from)) spellings.set(to, spellings.get(from)!).delete(from)
    }
    bucketIds[to] = bucketIds[from]!
    inputs[to] = inputs[from]
    this.setRow(to, this.positions[from]!, this.rowOf(from), this.idOf(from))
    inputs[from] = 0
    this.setRow(from, NOWHERE)
  }

  /** Starts a recount of this many rows, in the same columns: large ones are slow to allocate. */
  reset(count: number): void {
    this.asked = count
    this.length = this.unused = 0
    if (!this.rows) this.values.length = this.ids.length = 0
    this.spellings = undefined
  }

  /** Ends it, and lets go of what it did not need. */
  trim(): void {
    if (this.bucketIds.length > this.length * 2 + 256) this.resize(this.length + 8)
    this.inputs.fill(0, this.length)
  }

  private resize(size: number): void {
    this.positions = resized(this.positions, size)
    this.bucketIds = resized(this.bucketIds, size)
    this.inputs = resized(this.inputs, size)
  }
}

function resized<Value>(column: Column<Value>, size: number): Column<Value> {
  if (isArray(column)) return Object.assign(column, { length: size })
  const copy = new (column.constructor as Int32ArrayConstructor)(size)
  const held = column as unknown as Int32Array
  // A small array has no buffer until `subarray` asks for one, which is slow.
  copy.set(size < held.length ? held.subarray(0, size) : held)
  return copy as unknown as Column<Value>
}
