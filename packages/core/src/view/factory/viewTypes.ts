// The types of the view factories' options. All are inferred from the selectors and from `by`.

import type { Key, Path } from '../../keys.js'
import type { Depth, KeyArgument, KeyAt, Prefix } from '../../keyTypes.js'
import type { Readable } from '../../read/internals.js'

/** What a selector may give as rows. Nothing stands for none, as while a query loads. */
type Rows = object | null | undefined

/** A view's `from`, or one of its joins: a selector of rows, a slice, or another view. */
export type From = ((root: never) => Rows) | Readable

/** Any selector. The first part types a `root` that has no annotation as that of `from`. */
type SelectorBeside<Given> = ((root: RootOf<Given>) => unknown) | CallableFunction

/**
 * A type parameter for something optional has its own constraint as its default, since the compiler
 * types inline functions by the default. This member of the constraint shows that nothing was given.
 */
type Omitted = '~omitted'
type IfGiven<Option, Then, Otherwise> = [Extract<Option, Omitted>] extends [never]
  ? Then
  : Otherwise

export type WithOption<Given> = Readonly<Record<string, SelectorBeside<Given>>> | Omitted
export type JoinOption<Given> = Readonly<Record<string, SelectorBeside<Given> | Readable>> | Omitted

type ArgumentsFor<Source> = Source extends readonly (infer Row)[]
  ? [row: Row]
  : Source extends { readonly ids: readonly (infer Id)[]; readonly entities: infer Entities }
    ? [row: Exclude<Entities[keyof Entities], undefined>, id: Id]
    : Source extends Iterable<infer Item>
      ? ArgumentsForIterable<Source, Item>
      : [row: Exclude<Source[keyof Source], undefined>, key: string]

/** A map, of the language or of Immutable, is an iterable of its own entries. */
type ArgumentsForIterable<Source, Item> = 0 extends 1 & Item
  ? [row: Item]
  : [Source, Item] extends [{ entries(): Iterable<Item> }, readonly [infer MapKey, infer Row]]
    ? [row: Row, key: MapKey]
    : [row: Item]

/** A row, and its id if it has one. */
type RowArguments<Given> =
  Given extends Readable<infer SliceKey, infer Value, unknown, infer Sort>
    ? [
        row: Sort extends 'group' ? (Value extends readonly (infer Item)[] ? Item : never) : Value,
        key: SliceKey,
      ]
    : Given extends (root: never) => infer Source
      ? ArgumentsFor<NonNullable<Source>>
      : never

export type RowOf<Given> = RowArguments<Given>[0]

type NoId = null | undefined
type OrNoId<Id> = NoId | (Id extends Path ? { readonly [Level in keyof Id]: Id[Level] | NoId } : Id)

/** What a row gets for one of the view's joins. */
type Lookup<Given> =
  Given extends Readable<infer SliceKey, infer Value, infer Missing, unknown, infer Skipped>
    ? {
        get(key: KeyArgument<SliceKey>): Value | Missing
        get(key: OrNoId<KeyArgument<SliceKey>>): Value | Missing | Skipped
        has(prefix: OrNoId<Prefix<SliceKey>>): boolean
      }
    : { get(id: Key | NoId): RowOf<Given> | undefined; has(id: Key | NoId): boolean }

export type LookupMethod = keyof Lookup<Readable> & keyof Lookup<() => []>

type Inputs<With, Join> = {
  readonly [Name in keyof With]: With[Name] extends (root: never) => infer Value ? Value : never
} & { readonly [Name in keyof Join]: Lookup<Join[Name]> }

type WithInputs<Row, Given> = Row extends [infer First, ...infer Id]
  ? [row: First, inputs: Given, ...Id]
  : never

/** What `where` and the functions of `by` get. */
export type AskArguments<Given, With, Join> =
  IfGiven<With, 1, IfGiven<Join, 1, 0>> extends 1
    ? WithInputs<
        RowArguments<Given>,
        Inputs<IfGiven<With, With, unknown>, IfGiven<Join, Join, unknown>>
      >
    : RowArguments<Given>

type RootOf<Given> = Given extends
  | { readonly selectors: { readonly selectSize: (root: infer Root) => number } }
  | ((root: infer Root) => unknown)
  ? Root
  : never

type RootOfAll<Option> = {
  [Name in keyof Option]: (root: RootOf<Option[Name]>) => void
}[keyof Option] extends (root: infer Root) => void
  ? Root
  : unknown

/**
 * The state that the view's selectors take: all that the selectors in its options do. The condition
 * always holds. It makes TypeScript spell the result out in a user's declarations.
 */
export type ViewRoot<Given, With, Join, KeysRoot> = [Given] extends [unknown]
  ? RootOf<Given> &
      IfGiven<With, RootOfAll<With>, unknown> &
      IfGiven<Join, RootOfAll<Join>, unknown> &
      KeysRoot
  : never

/** What `by` must give at a depth. The last part makes an array literal infer as a tuple. */
export type KeyToGive<ViewDepth extends Depth> = KeyArgument<KeyAt<ViewDepth>> | readonly [never]

/** What `by.entries` must give. */
export type EntryToGive<ViewDepth extends Depth, Value> =
  readonly [KeyToGive<ViewDepth>, Value] | Omitted

/** `[string, 'a'] | [string, 'b']` as `[string, 'a' | 'b']`. */
type MergedPaths<Each, All = Each> = Each extends Path
  ? { readonly [Level in keyof Each]: All[Level & keyof All] }
  : Each

type KeyOf<ViewDepth, Given> = ViewDepth extends 'any'
  ? readonly (Given extends Path ? Given[number] : Given)[]
  : Given extends Path
    ? Readonly<Given>
    : Given

/** The view's keys or paths. `infer` keeps an annotated result from deciding the two lists. */
export type ViewKey<ViewDepth, ByKey, ByEntry, Listed> = [ByEntry, Listed] extends [
  infer Entry,
  infer More,
]
  ? IfGiven<
      Entry,
      MergedPaths<KeyOf<ViewDepth, Entry[0 & keyof Entry] | More>>,
      [More] extends [never] ? KeyOf<ViewDepth, ByKey> : MergedPaths<KeyOf<ViewDepth, ByKey | More>>
    >
  : never

/** What each row brings: what `by.entries` gives, or else `Otherwise`. */
export type ValueOf<ByEntry, Otherwise> = IfGiven<ByEntry, ByEntry[1 & keyof ByEntry], Otherwise>

/** Stands first in the compiler's error about a `by`, where the user reads it. */
export type KeyRule<ViewDepth> = ViewDepth extends 1
  ? 'by must give a string or a number: no boolean, null or undefined, and a path only with the depth option'
  : 'by must give a path as long as the depth option, of strings and numbers: no boolean, null or undefined'

/** As a slice's `by`, but the functions get a row's id or key in place of its index. */
export type ViewBy<Rule, Row extends unknown[], ByKey, Value, ByEntry> =
  | ((...row: Row) => ByKey)
  | {
      readonly key: (...row: Row) => ByKey
      readonly value?: (...row: Row) => Value
      readonly keys?: never
      readonly entries?: never
    }
  | {
      readonly keys: (...row: Row) => Iterable<ByKey> & object
      readonly value?: (...row: Row) => Value
      readonly key?: never
      readonly entries?: never
    }
  | {
      readonly entries: (...row: Row) => Iterable<ByEntry>
      readonly key?: never
      readonly keys?: never
      readonly value?: never
    }
  | (Rule & never)

export type ByPart = keyof Extract<ViewBy<never, [], Key, never, never>, { entries: unknown }>

type KeyOfAnyLevel<SliceKey> = SliceKey extends Path ? SliceKey[number] : SliceKey

/** The options of every view, apart from `by` and `default`. */
export interface ViewOptions<
  Name extends string,
  Given,
  ViewDepth extends Depth,
  With,
  Join,
  Listed,
  KeysRoot,
  SliceKey,
> {
  /** Names the view in errors. */
  readonly name: Name
  /**
   * Where the rows are: a selector of an array, an entity adapter's state, an object, a `Map` or
   * another iterable; or a slice or another view.
   * @example from: (root: RootState) => root.todos
   */
  readonly from: Given
  /**
   * Selectors of other state, whose values `where` and `by` get after the row. When one of them
   * changes, every row is asked again.
   * @example with: { search: (root: RootState) => root.search }
   */
  readonly with?: With
  /**
   * Other tables, in which `where` and `by` look rows up with `get(id)` and `has(id)`. When one of
   * them changes, only the rows that looked up a changed id are asked again.
   * @example join: { customers: (root: RootState) => root.customers }
   */
  readonly join?: Join
  /**
   * Which rows count. Like `by` it must be pure: other state comes in through `with` and `join`.
   * @example where: (todo) => !todo.done
   */
  readonly where?: (...row: AskArguments<Given, With, Join>) => unknown
  /**
   * Keys or paths that are there even without rows, at their default. They come first, in this order.
   * @example keys: ['todo', 'doing', 'done']
   */
  readonly keys?: readonly Listed[] | ((root: KeysRoot) => readonly Listed[] | null | undefined)
  /**
   * Orders the keys of every level, and so the ties in rankings. `true` puts numbers first,
   * ascending, and then strings by code unit.
   * @example sortKeys: (a, b) => a.localeCompare(b)
   */
  readonly sortKeys?:
    boolean | ((a: NoInfer<KeyOfAnyLevel<SliceKey>>, b: NoInfer<KeyOfAnyLevel<SliceKey>>) => number)
  /**
   * Turns keys into paths of exactly this length, or with `'any'` of any length.
   * @example depth: 2
   */
  readonly depth?: ViewDepth
  /**
   * Gets each row that is left out for a bad key or amount, or because a function threw. By default
   * `console.error`.
   * @example onError: (error, row) => console.warn('Skipped', row, error)
   */
  readonly onError?: (error: unknown, row: NoInfer<RowOf<Given>>) => void
}
