import type { UnknownAction } from '@reduxjs/toolkit'
import type { SliceState } from '../../format.js'
import { A_BOOLEAN, A_FUNCTION, A_NAME, ANYTHING, type OptionRules } from '../../input/options.js'
import type { Source } from '../../input/source.js'
import type { Key, Path } from '../../keys.js'
import type { Depth, DepthOption, KeyAt } from '../../keyTypes.js'
import type { Fallback } from '../../read/defaults.js'
import type { SchemaOptions } from '../../read/schema.js'
import type { On } from '../reducer/follow.js'
import type { ReducerOptions } from '../reducer/reducer.js'
import type { SelectState } from './mount.js'

/** Where a slice lives. These are what its type parameters are inferred from. */
export interface MountOptions<
  Name extends string,
  ReducerPath extends string,
  Root,
  State = SliceState,
> {
  /** The start of each action type, as in `votes/increment`. */
  readonly name: Name
  /** The slice's field in the root state; by default its name. */
  readonly reducerPath?: ReducerPath
  /**
   * Finds the slice's state where it is mounted elsewhere. Selectors and hooks follow it.
   * @example selectState: (root: { votes: { present: SliceState } }) => root.votes.present
   */
  readonly selectState?: (root: Root) => State | undefined
}

/** The options of every slice, apart from where it lives and its depth. */
export interface CommonOptions<Name extends string, SliceKey, Given, Input, Actions, Selectors> {
  /**
   * What a missing key reads, and what its first `add`, `increment` or `append` starts from.
   * @example default: 1000
   */
  readonly default?: Fallback<SliceKey, Given>
  /**
   * A source to start with.
   * @example initial: { cats: 0, dogs: 0 }
   */
  readonly initial?: Source<SliceKey, Given>
  /**
   * Judges each amount, item or input that an action brings. A false answer rejects the action.
   * @example validate: Number.isInteger
   */
  readonly validate?: (input: Input) => boolean
  /**
   * Accumulates from the app's own actions, within the same dispatch.
   * @example follow: (on, actions) => on(loggedOut, () => actions.clear())
   */
  readonly follow?: (on: On<Name, Selectors>, actions: Actions) => void
  /**
   * Gets a failure in `follow`, which leaves this slice as it was. By default `console.error`.
   * @example onError: (error, action) => console.warn(action.type, error)
   */
  readonly onError?: (error: unknown, action: UnknownAction) => void
  /**
   * Marks the slice's actions for RTK's auto-batch enhancer.
   * @example autoBatch: true
   */
  readonly autoBatch?: boolean
}

/** The argument of `withTypes`. */
export interface DeclaredTypes {
  readonly key?: Key | Path
  readonly item?: unknown
}

export type KeyFor<Types, SliceDepth extends Depth> = Types extends { key: infer SliceKey }
  ? SliceKey extends Path
    ? Readonly<SliceKey>
    : SliceKey
  : KeyAt<SliceDepth>

export type ItemFor<Types, Inferred> = Types extends { item: infer Item } ? Item : Inferred

export type DepthFor<Types, SliceDepth extends Depth> = Types extends { key: infer SliceKey }
  ? DepthOption<SliceKey>
  : {
      /**
       * Turns keys into paths of exactly this length, or with `'any'` of any length.
       * @example depth: 2
       */
      readonly depth?: SliceDepth
    }

/** The options of every slice, once checked against `SLICE_OPTIONS`. */
export interface CheckedOptions extends ReducerOptions, SchemaOptions {
  readonly reducerPath?: string
  readonly selectState?: SelectState
  readonly validate?: (input: unknown) => unknown
  readonly initial?: unknown
  readonly autoBatch?: boolean
}

type PublicOptions = MountOptions<string, string, never> &
  CommonOptions<string, Key, unknown, unknown, unknown, unknown> &
  DepthFor<object, Depth>

/** Those that a lite slice lacks, or has its own rule for. */
export type TreeOptions = Pick<PublicOptions, 'validate' | 'depth'>

export const SLICE_OPTIONS: OptionRules<Omit<PublicOptions & CheckedOptions, keyof TreeOptions>> = {
  name: A_NAME,
  reducerPath: A_NAME,
  selectState: A_FUNCTION,
  initial: ANYTHING,
  default: ANYTHING,
  follow: A_FUNCTION,
  onError: A_FUNCTION,
  autoBatch: A_BOOLEAN,
}
