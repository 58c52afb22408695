// Lite's types are the full entry's, less what it lacks. They come through that entry's index, so
// that a project built with `declaration: true` can name them even if it imports only lite.

import type { AnySlice, Plain } from '../index.js'
import type { Key, Path } from '../keys.js'
import type { DepthOption } from '../keyTypes.js'
import type { SliceBase } from '../slice/factory/members.js'
import type { KeyFor } from '../slice/factory/sliceOptions.js'

type Spellings<LevelKey> = Key extends LevelKey
  ? Key | Extract<LevelKey, Path>
  : LevelKey | (LevelKey extends number ? `${LevelKey}` : never)

/** An object gives its keys back as strings. What compiles with this, compiles with a full slice. */
export type EitherSpelling<SliceKey> = [SliceKey] extends [Path]
  ? { readonly [Level in keyof SliceKey]: Spellings<SliceKey[Level]> }
  : Spellings<SliceKey>

/** What `withTypes` takes for a key. A path has a fixed length. */
export type DeclaredKey = Key | readonly [Key, ...Key[]]

export type LiteDepthFor<Types, SliceDepth extends number> = (Types extends { key: infer SliceKey }
  ? DepthOption<SliceKey>
  : { readonly depth?: SliceDepth }) & {
  /**
   * Turns keys into paths of exactly this length, and the state into nested objects.
   * @example depth: 2
   */
  readonly depth?: number
}

/**
 * The root state of a slice with no `selectState`. The condition always holds. It makes TypeScript
 * spell the result out in a user's declarations, which could not name this type.
 */
export type RootOf<Types, SliceDepth extends number, ReducerPath extends string, Value> = [
  Types,
] extends [unknown]
  ? Record<ReducerPath, Plain<KeyFor<Types, SliceDepth>, Value>>
  : never

type IsSame<A, B> =
  (<Any>() => Any extends A ? 1 : 0) extends <Any>() => Any extends B ? 1 : 0 ? true : false

/**
 * A factory's `SliceDepth` stands last, so that written type arguments keep their places. So the
 * default of its `Root` is for a depth of 1, and is put right here.
 */
export type RootAt<
  Types,
  SliceDepth extends number,
  ReducerPath extends string,
  Value,
  Root,
> = SliceDepth extends 1
  ? Root
  : IsSame<Root, RootOf<Types, 1, ReducerPath, Value>> extends true
    ? RootOf<Types, SliceDepth, ReducerPath, Value>
    : Root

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
