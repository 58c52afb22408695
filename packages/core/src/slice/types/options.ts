import type { Action, UnknownAction } from '@reduxjs/toolkit'
import type { SliceState } from '../../format.js'
import type { Key, Path } from '../../keys.js'
import type { SliceAction } from './actions.js'
import type { Depth, DepthOption, KeyAt, Source } from './paths.js'
import type { Fallback } from './selectors.js'

type Handler<Name extends string, AppAction> = (
  action: AppAction,
) => SliceAction<Name> | readonly SliceAction<Name>[] | null | false | undefined | void

/** Written as a method, so that a guard on `unknown`, `Action` or `UnknownAction` fits. */
type Guard<AppAction extends Action> = { guard(action: Action): action is AppAction }['guard']

/**
 * Names an action of the app, by its creator, its type or a matcher, and what follows from it: one
 * of the slice's actions, an array of them, or nothing.
 *
 * @example
 * createTallySlice({
 *   name: 'revenue',
 *   follow: (on, actions) => {
 *     on(orderPlaced, ({ payload }) => actions.increment(payload.region, payload.total))
 *   },
 * })
 */
export interface On<Name extends string> {
  <AppAction extends Action>(
    creator: { readonly match: Guard<AppAction> } | Guard<AppAction>,
    handler: Handler<Name, AppAction>,
  ): void
  <AppAction extends Action>(
    creator: ((...args: never[]) => AppAction) & { readonly type: string },
    handler: Handler<Name, AppAction>,
  ): void
  <AppAction extends Action = UnknownAction>(
    type: string | ((action: UnknownAction) => boolean),
    handler: Handler<Name, AppAction>,
  ): void
}

/** Where a slice lives. These are what its type parameters are inferred from. */
export interface PlaceOptions<Name extends string, ReducerPath extends string, Root> {
  /** The start of each action type, as in `votes/increment`. */
  readonly name: Name
  /** The slice's field in the root state; by default its name. */
  readonly reducerPath?: ReducerPath
  /**
   * Finds the slice's state where it is mounted elsewhere. Selectors and hooks follow it.
   * @example selectState: (root: { votes: { present: SliceState } }) => root.votes.present
   */
  readonly selectState?: (root: Root) => SliceState | undefined
}

/** The options of every slice, apart from its place and depth. */
export interface CommonOptions<Name extends string, SliceKey, Given, Input, Actions> {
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
  readonly follow?: (on: On<Name>, actions: Actions) => void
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
