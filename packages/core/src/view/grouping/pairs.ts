import type { Address } from '../../keys.js'
import { comparePositions, type Position, type Rows } from '../sources/rowSource.js'

interface Column<Value> {
  [pair: number]: Value
  readonly length: number
}

/**
 * All that a view remembers of its rows. A pair links a row to a bucket: to a key that the row
 * counts under, with its amount or item, or to an id that the row looked up in a joined table.
 *
 * A pair is an index into these columns, not an object, so a recount allocates almost nothing. A
 * row that `where` turns down has no pairs. The pairs of one row ascend.
 */
export class Pairs {
  length = 0
  positions: Column<Position>
  bucketIds: Column<number> = new Int32Array(0)
  inputs: Column<unknown>
  /** For the few pairs that spell their key unlike its bucket, as `'1'` for `1`. */
  readonly spellings = new Map<number, Address>()
  /** The source's rows, where a position is an index into them. */
  source: Rows | undefined
  /** Or else each pair's row and its id. */
  private readonly rows: unknown[] = []
  private readonly ids: unknown[] = []
  /** How many more pairs there may soon be. */
  private expected: number

  constructor(rows: Rows, holdsNumbers: boolean) {
    this.source = rows.positions ? undefined : rows
    this.positions = rows.positions ? [] : new Int32Array(0)
    this.inputs = holdsNumbers ? new Float64Array(0) : []
    this.expected = rows.values.length
    // A filter may let few rows through.
    this.resize(this.expected >> 4)
  }

  /** The order of the source. */
  readonly compare = (a: number, b: number): number =>
    comparePositions(this.positions[a]!, this.positions[b]!) || a - b

  /** Its row follows, with `setRow`. */
  push(bucketId: number, input: unknown): void {
    const pair = this.length++
    if (pair === this.bucketIds.length) this.resize(pair + this.expected + (pair >> 3) + 8)
    this.bucketIds[pair] = bucketId
    this.inputs[pair] = input
  }

  setRow(pair: number, position: Position, row: unknown, id: unknown): void {
    this.positions[pair] = position
    if (this.source) return
    this.rows[pair] = row
    this.ids[pair] = id
  }

  rowOf(pair: number): unknown {
    return this.source ? this.source.values[this.positions[pair] as number] : this.rows[pair]
  }

  idOf(pair: number): unknown {
    return this.source ? this.source.ids?.[this.positions[pair] as number] : this.ids[pair]
  }

  /** Whether two pairs bring the same to the same bucket. */
  areAlike(a: number, b: number): boolean {
    return (
      this.bucketIds[a] === this.bucketIds[b] &&
      this.inputs[a] === this.inputs[b] &&
      this.spellings.get(a) === this.spellings.get(b)
    )
  }

  move(from: number, to: number): void {
    if (from === to) return
    const spelling = this.spellings.get(from)
    this.clear(to)
    if (spelling !== undefined) this.spellings.set(to, spelling)
    this.bucketIds[to] = this.bucketIds[from]!
    this.inputs[to] = this.inputs[from]
    this.setRow(to, this.positions[from]!, this.rows[from], this.ids[from])
    this.clear(from)
  }

  /** Lets go of what a pair holds. */
  clear(pair: number): void {
    this.spellings.delete(pair)
    this.inputs[pair] = 0
    this.setRow(pair, 0, 0, 0)
  }

  /** Gives back the room that a recount did not need. */
  trim(): void {
    this.expected = 0
    if (this.bucketIds.length > this.length * 1.25 + 64) this.resize(this.length + 8)
  }

  private resize(size: number): void {
    this.positions = resized(this.positions, size)
    this.bucketIds = resized(this.bucketIds, size)
    this.inputs = resized(this.inputs, size)
  }
}

function resized<Value>(column: Column<Value>, size: number): Column<Value> {
  if (Array.isArray(column)) return Object.assign(column, { length: size })
  const numbers = column as unknown as Int32Array
  const copy = new (numbers.constructor as Int32ArrayConstructor)(size)
  copy.set(numbers.subarray(0, size))
  return copy as Column<unknown> as Column<Value>
}
