// What the merge rules offer and ask for. They know neither Redux nor Yjs: records go in, in any
// order, and values come out that depend only on which records are held.

import type { Key, Path } from 'redux-tally'

/** Where a value lives: a key at depth 1, a path otherwise. */
export type Address = Key | Path

/** As the arguments of `Array.splice`. */
export type Splice<Item = unknown> = readonly [start: number, count: number, items: readonly Item[]]

/** What must change at a key. With neither `value` nor `splices`, the key goes. */
export interface Change {
  readonly key: Address
  readonly value?: unknown
  readonly splices?: readonly Splice[]
}

/** A record that has been checked, and can be put among the others or taken out again. */
export interface Fact {
  /** A writer's later record replaces its earlier one in the same slot. */
  readonly slot: string
  add(): void
  remove(): void
  /** Whether its writer may forget it. */
  isObsolete?(): boolean
}

/** What the rules need from whoever runs them. */
export interface Host {
  /** The id under which this peer writes. */
  readonly writer: string
  /** Throws for what is no key or path of the slice. */
  checkAddress(key: unknown): Address
  /** Writes a record, which is read back and added before this returns. */
  emit(...fields: unknown[]): void
  /** Tells of a key whose records do not add up to a value. */
  report(address: Address, error: unknown): void
}

/** One peer's copy of a shared slice. Each sort of slice adds its own ways to write. */
export interface Replica {
  /** Throws for a malformed record. */
  read(writer: string, fields: readonly unknown[]): Fact
  /** Cancels all that is known at a prefix and below it. */
  remove(prefix: Path): void
  /** What differs from the values as they were last given out or written. */
  flush(): Change[]
  /** Every key, for a reader that holds none. */
  snapshot(): Change[]
}

/** How a write treats what a key holds. `add` starts a missing key from its default; `merge` does not. */
export type Intent = 'add' | 'merge' | 'set' | 'ensure'

/** A local write to one key, and what it came to. `undefined` is a missing key. */
export interface Write<Value> {
  readonly address: Address
  readonly intent: Intent
  readonly after: Value | undefined
}
