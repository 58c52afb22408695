// `SliceKey` is what a slice's values are filed under: a key type at depth 1, a tuple type at a
// fixed depth, an array type at any depth. Everything here is derived from it.

import type { Key, Path } from './keys.js'
import type { SkipToken } from './skipToken.js'

export type Depth = number | 'any'

/** The `SliceKey` of a slice that declares none. */
export type KeyAt<SliceDepth extends Depth> = SliceDepth extends 1
  ? Key
  : SliceDepth extends number
    ? number extends SliceDepth
      ? Key | Path
      : KeysOfLength<SliceDepth>
    : Path

type KeysOfLength<Length, Keys extends Path = readonly []> = Keys['length'] extends Length | 128
  ? Keys
  : KeysOfLength<Length, readonly [...Keys, Key]>

/** The `depth` option that a declared `SliceKey` calls for. */
export type DepthOption<SliceKey> = [SliceKey] extends [Path]
  ? { readonly depth: number extends SliceKey['length'] ? 'any' : SliceKey['length'] }
  : { readonly depth?: 1 }

/**
 * What names one value of a slice. Where paths may have any length, a bare key is a path of one.
 *
 * @example
 * const route: KeyArgument<[string, string]> = ['SFO', 'JFK']
 */
export type KeyArgument<SliceKey> = SliceKey extends Path
  ? Readonly<SliceKey> | (1 extends SliceKey['length'] ? SliceKey[0] : never)
  : SliceKey

/** A prefix with at least one key. */
export type Start<SliceKey> = SliceKey extends Path
  ? SliceKey[0] | Starts<Readonly<SliceKey>>
  : SliceKey

type Starts<Keys extends Path> = number extends Keys['length']
  ? Keys
  : Keys extends readonly [...infer Shorter extends Path, unknown]
    ? Keys | Starts<Readonly<Shorter>>
    : never

/**
 * The start of a path. A bare key is a path of one, and `[]` is the whole slice.
 *
 * @example
 * const prefixes: Prefix<[string, string]>[] = [[], 'SFO', ['SFO'], ['SFO', 'JFK']]
 */
export type Prefix<SliceKey> = Start<SliceKey> | readonly []

/**
 * A key, path or prefix as a read takes it: `skipToken` may stand for it, or for any of its keys.
 *
 * @example
 * const route: Skippable<[string, string]> = ['SFO', destination ?? skipToken]
 */
export type Skippable<KeyOrPath> =
  SkipToken | KeyOrPath | (KeyOrPath extends Path ? SkippableKeys<KeyOrPath> : never)

type SkippableKeys<Keys> = { readonly [Level in keyof Keys]: Keys[Level] | SkipToken }

/**
 * What names one value in a read.
 *
 * @example
 * const key: KeyToRead<string> = chat?.id ?? skipToken
 */
export type KeyToRead<SliceKey> = Skippable<KeyArgument<SliceKey>>

/**
 * The prefix that a selector was called with. Where the selector is passed on uncalled, as to
 * `createSelector`, `At` is every prefix there could be, and stands for none.
 */
type Given<SliceKey, At> = [Skippable<Prefix<SliceKey>>] extends [At] ? readonly [] : At

type AsPath<KeyOrPath> = KeyOrPath extends readonly unknown[] ? KeyOrPath : readonly [KeyOrPath]

/** The rest of a path after a prefix. */
type After<Keys, Taken> = Taken extends readonly [unknown, ...infer TakenRest]
  ? Keys extends readonly [unknown, ...infer Rest]
    ? After<Rest, TakenRest>
    : Keys
  : Keys

type First<Keys> = Keys extends readonly [] ? never : Keys extends Path ? Keys[0] : never

/**
 * The keys one level below a prefix.
 *
 * @example
 * const year: ChildKey<[string, number], 'OR'> = 2024
 */
export type ChildKey<SliceKey, At = readonly []> = First<
  After<AsPath<SliceKey>, AsPath<Given<SliceKey, At>>>
>

/** Every key of a wide type may be there; of a union, only some. */
type FieldsOf<FieldKey, Value> = string extends FieldKey
  ? { readonly [key: string]: Value }
  : number extends FieldKey
    ? { readonly [key: number]: Value }
    : { readonly [Name in FieldKey & Key]?: Value }

/**
 * Nested objects of any depth. A node's own value sits under `$value` when it has children too.
 *
 * @example
 * const sizes: PlainTree<number> = { src: { $value: 1, 'index.ts': 120 } }
 */
export interface PlainTree<Value> {
  readonly [key: string]: Value | PlainTree<Value>
}

type Nest<Keys, Value> = Keys extends readonly []
  ? Value
  : Keys extends readonly [infer Head, ...infer Rest]
    ? FieldsOf<Head, Nest<Rest, Value>>
    : PlainTree<Value>

/**
 * What `selectPlain` gives below a prefix.
 *
 * @example
 * const routes: Plain<[string, string], number> = { SFO: { JFK: 3 } }
 */
export type Plain<SliceKey, Value, At = readonly []> = [SliceKey] extends [Path]
  ? number extends SliceKey['length']
    ? PlainTree<Value> | ValueUnlessWhole<Given<SliceKey, At>, Value, never>
    : Nest<After<SliceKey, AsPath<Given<SliceKey, At>>>, Value>
  : ValueUnlessWhole<Given<SliceKey, At>, Value, FieldsOf<SliceKey, Value>>

type ValueUnlessWhole<At, Value, Whole> = At extends readonly [] ? Whole : Value

type AnyLevel<Value> =
  { readonly [key: string]: Value | AnyLevel<Value> } | ReadonlyMap<Key, Value | AnyLevel<Value>>

type Level<LevelKey, Value> = FieldsOf<LevelKey, Value> | ReadonlyMap<LevelKey, Value>

type Levels<Keys, Value> = Keys extends readonly []
  ? Value
  : Keys extends readonly [infer Head, ...infer Rest]
    ? Level<Head, Levels<Rest, Value>>
    : AnyLevel<Value>

/** An object with a slice's keys, or for a deep slice objects and `Map`s within each other. */
export type Keyed<SliceKey, Value> = [SliceKey] extends [Path]
  ? Levels<SliceKey, Value>
  : FieldsOf<SliceKey, Value>
