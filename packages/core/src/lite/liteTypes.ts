// Lite's types are the full entry's, less what it lacks. They come through that entry's index, so
// that a project built with `declaration: true` can name them even if it imports only lite.

import type { AnySlice, Plain } from '../index.js'
import type { Key } from '../keys.js'
import type { SliceBase } from '../slice/factory/members.js'

/** An object gives its keys back as strings. What compiles with this, compiles with a full slice. */
export type EitherSpelling<SliceKey> = Key extends SliceKey
  ? Key
  : SliceKey | (SliceKey extends number ? `${SliceKey}` : never)

export type KeyIn<Types> = Types extends { key: infer SliceKey } ? SliceKey : Key

/** The actions and selectors to leave out. As a type alias, a user's declarations would have to name it. */
export interface FullOnly {
  readonly names:
    | 'merge'
    | 'subtract'
    | 'union'
    | 'intersect'
    | 'prune'
    | `select${'Rank' | 'Ranking' | 'Bottom' | 'Range' | 'Required' | 'Elements'}`
}

export interface LiteBase<
  Name extends string,
  ReducerPath extends string,
  Root,
  SliceKey,
  Value,
  Given,
  Sort,
>
  extends
    SliceBase<Name, ReducerPath, Root, SliceKey, Given, Plain<SliceKey, Value>>,
    Pick<AnySlice<EitherSpelling<SliceKey>, Value, never, Sort, never>, '~types'> {
  /** Keeps it out of what needs a full slice. It does not exist at run time. */
  readonly '~lite': true
}
