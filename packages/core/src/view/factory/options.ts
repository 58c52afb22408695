import { A_FUNCTION, A_NAME, ANYTHING, type OptionRules } from '../../input/options.js'
import type { Path } from '../../keys.js'
import type { Depth, KeyArgument, KeyAt } from '../../keyTypes.js'
import { isObject } from '../../objects.js'
import { INTERNALS, type Readable } from '../../read/internals.js'
import type { SchemaOptions } from '../../read/schema.js'

/** What a selector may give as a view's rows. Nothing stands for none, as while a query loads. */
type Rows = object | null | undefined

/** A view's `from`: a selector of rows, a slice, or another view. */
export type From = ((root: never) => Rows) | Readable

type ArgumentsFor<Source> = Source extends readonly (infer Row)[]
  ? [row: Row]
  : Source extends { readonly ids: readonly (infer Id)[]; readonly entities: infer Entities }
    ? [row: Exclude<Entities[keyof Entities], undefined>, id: Id]
    : Source extends ReadonlyMap<infer MapKey, infer Row>
      ? [row: Row, key: MapKey]
      : [row: Exclude<Source[keyof Source], undefined>, key: string]

/** What `by` and `where` get. */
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

/** The state that the view's selectors take. */
export type RootOf<Given> = Given extends
  | { readonly selectors: { readonly selectSize: (root: infer Root) => number } }
  | ((root: infer Root) => unknown)
  ? Root
  : never

/** What `by` must give at a depth. The last part makes an array literal infer as a tuple. */
export type KeyToGive<ViewDepth extends Depth> = KeyArgument<KeyAt<ViewDepth>> | readonly [never]

/** What the view's values are filed under. */
export type ViewKey<ViewDepth, ByKey> = ViewDepth extends 'any'
  ? readonly (ByKey extends Path ? ByKey[number] : ByKey)[]
  : ByKey extends Path
    ? Readonly<ByKey>
    : ByKey

type Ask<Given, Answer> = (...row: RowArguments<Given>) => Answer

/** As a slice's `by`, but the functions get a row's id or key in place of its index. */
export type ViewBy<Given, ByKey, Value> =
  | Ask<Given, ByKey>
  | { readonly key: Ask<Given, ByKey>; readonly keys?: never; readonly value?: Ask<Given, Value> }
  | {
      readonly keys: Ask<Given, Iterable<ByKey> & object>
      readonly key?: never
      readonly value?: Ask<Given, Value>
    }

/** The options of every view, apart from `by` and `default`. */
export interface ViewOptions<Name extends string, Given, ViewDepth extends Depth> {
  /** Names the view in errors. */
  readonly name: Name
  /**
   * Where the rows are: a selector of an array, an entity adapter's state, an object or a `Map`; or
   * a slice or another view.
   * @example from: (root: RootState) => root.todos
   */
  readonly from: Given
  /**
   * Which rows count. Like `by` it must be pure, and runs only for a row that is new or changed.
   * @example where: (todo) => !todo.done
   */
  readonly where?: Ask<Given, unknown>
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

/** The options of every view, once checked against `VIEW_OPTIONS`. */
export interface CheckedViewOptions extends SchemaOptions {
  readonly name: string
  readonly from: ((root: unknown) => unknown) | Readable
  readonly by: unknown
  readonly where?: (row: unknown, id?: unknown) => unknown
  readonly onError?: (error: unknown, row: unknown) => void
}

export const VIEW_OPTIONS: OptionRules = {
  name: A_NAME,
  from: {
    wanted: 'a selector, a slice or a view',
    test: (value) => typeof value === 'function' || (isObject(value) && INTERNALS in value),
  },
  by: ANYTHING,
  where: A_FUNCTION,
  onError: A_FUNCTION,
}
