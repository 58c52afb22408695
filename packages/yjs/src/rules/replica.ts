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

/** A record as the document holds it. */
export interface StoredRecord {
  readonly text: string
  /** Whose log it is in. `undefined` in a shared log, where nothing that is erased comes back. */
  readonly owner: string | undefined
}

/** A record that has been checked, and can be put among the others or taken out again. */
export interface ParsedRecord {
  /** In a writer's own log, a later record replaces an earlier one in the same slot. */
  readonly slot: string
  /** Whether it goes on counting when another peer erases it, since what cancels it may be late. */
  readonly outlastsErasure?: boolean
  /** Whether the records that it replaces are erased at once, since they hold a user's data. */
  readonly erasesReplaced?: boolean
  /** A copy replaces no record with a higher `seq`. */
  readonly isCopy?: boolean
  readonly seq?: number
  add(): void
  remove(): void
  /** Whether it can count no more, so that a compacted log may leave it out. */
  isObsolete?(): boolean
}

/** The two numbers by which the document knows a record, even an erased one. */
export type Reference = readonly [client: number, clock: number]

/** What the rules need from whoever runs them. */
export interface Host {
  /** The id under which this peer writes. */
  readonly writer: string
  /** Throws for what is no key or path of the slice. */
  checkAddress(key: unknown): Address
  /** Writes a record, which is read back and added before this returns. */
  emit(...fields: unknown[]): void
  /** Takes a record out of the document, whoever wrote it. It is removed before this returns. */
  erase(record: StoredRecord): void
  /** Puts a record with less in it in the place of one in a writer's own log. It may decline. */
  copy(record: StoredRecord, ...fields: unknown[]): void
  /** `undefined` for a record that has not been sent yet. */
  referTo(record: StoredRecord): Reference | undefined
  /** `false` for a record that is still there, and for one that has not arrived. */
  isErased(reference: Reference): boolean
  /** Asks for another writer's id, since a peer has used up this one's sequence numbers. */
  retire(): void
  /** Tells of a key whose records do not add up to a value. */
  report(address: Address, error: unknown): void
}

/** One peer's copy of a shared slice. Each sort of slice adds its own ways to write. */
export interface Replica {
  /** Throws for a malformed record. */
  read(stored: StoredRecord, fields: readonly unknown[]): ParsedRecord
  /** Cancels all that is known at a prefix and below it. */
  remove(prefix: Path): void
  /** Erases the records that other peers' writes have left dead. */
  sweep?(): void
  /** What differs from the values as they were last given out or written. */
  flush(): Change[]
  /** Every key, for a reader that holds none. */
  snapshot(): Change[]
}

/** A local write to one key, and what it came to. `undefined` is a missing key. */
export interface Write<Value> {
  readonly address: Address
  /** `add` starts a missing key from its default; `merge` does not. */
  readonly effect: 'add' | 'merge' | 'set' | 'ensure'
  readonly after: Value | undefined
}
