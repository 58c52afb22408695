// What a view needs of its `from`, whether that is a selector, a slice or another view.

/**
 * Where a row is in its source. It is a number that ascends along the rows, or in a source with
 * levels, one such number for each level.
 */
export type Position = number | readonly number[]

/** For two positions in one source. One that is the start of the other is equal to it. */
export function comparePositions(a: Position, b: Position): number {
  if (typeof a === 'number') return a - (b as number)
  for (let level = 0; level < a.length; level++) {
    const other = (b as readonly number[])[level]
    if (other !== undefined && other !== a[level]) return a[level]! - other
  }
  return 0
}

/** `prefix` is `undefined` in a source without levels. */
export function positionAt(prefix: readonly number[] | undefined, index: number): Position {
  // A spread would leave spare room in each array.
  return prefix?.concat(index) ?? index
}

/** Some rows, as columns. */
export interface Rows {
  readonly values: readonly unknown[]
  /** An array's rows have none. */
  readonly ids?: readonly unknown[] | undefined
  /** Without them, a row's position is its index here. */
  readonly positions?: readonly Position[] | undefined
}

export interface Move {
  readonly from: number
  readonly to: number
}

/** What happened to the order of one array, table or group. The numbers are positions in it. */
export interface Reorder {
  readonly prefix?: readonly number[] | undefined
  readonly removed: readonly number[]
  readonly moved: readonly Move[]
  /** By old position, the new one of each row that was neither removed nor moved. */
  readonly renumbered?: ArrayLike<number> | undefined
}

export interface RowChanges {
  /** Outer levels come first. */
  readonly reorders: readonly Reorder[]
  /** The new rows, at their final positions. Each replaces the row that is there, if any. */
  readonly added: Rows
}

/** A `Snapshot` is the source at one moment, in a form that cannot change. */
export interface RowSource<Snapshot = unknown> {
  /** Gives what the rows are in. While that is the same object, so are they. */
  select(root: unknown): unknown
  snapshot(selected: unknown, previous: Snapshot | undefined): Snapshot
  list(snapshot: Snapshot): Rows
  /** `undefined` where most rows are new or out of place. There were about `count` before. */
  diff(before: Snapshot, after: Snapshot, count: number): RowChanges | undefined
  /** For a slice or a view, whose rows are listed in their stored form: a row as users see it. */
  readonly read?: ((stored: unknown) => unknown) | undefined
}

/** Up to this many of `count` rows are asked one by one. Past it, all are asked again. */
export function changeLimit(count: number): number {
  return Math.max(count / 2, 32)
}
