import type { Reducer, UnknownAction } from '@reduxjs/toolkit'
import type { AnySlice } from '../read/internals.js'
import type { InjectArguments } from '../slice/factory/members.js'
import type { MountOptions } from '../slice/factory/sliceOptions.js'
import type { SliceAction, SliceActionCreator } from '../slice/reducer/creator.js'
import type { On } from '../slice/reducer/follow.js'
import type { OnRequest } from './requests.js'

/**
 * The state of an optimistic slice: the requests on their way, oldest first.
 *
 * @example
 * interface RootState {
 *   shownLikes: OptimisticState
 * }
 */
export interface OptimisticState {
  readonly pending: {
    readonly id: string
    readonly actions: { readonly type: string; readonly payload: unknown }[]
    readonly page: string
  }[]
}

/**
 * The actions of an optimistic slice called `Name`, over a slice called `OverName`.
 *
 * @example
 * const giveUp = (actions: OptimisticActions<string, string>) => actions.clear()
 */
export interface OptimisticActions<Name extends string, OverName extends string> {
  /**
   * Shows these writes until `id` is settled. An id that is pending is replaced, in its place.
   * @example shownLikes.actions.begin('like-1', likes.actions.increment('post-7'))
   */
  readonly begin: SliceActionCreator<
    `${Name}/begin`,
    [id: string, ...actions: SliceAction<OverName>[]],
    { id: string; actions: SliceAction<OverName>[] }
  >
  /**
   * Stops showing the writes of `id`, however it ended. An unknown id settles nothing.
   * @example shownLikes.actions.settle('like-1')
   */
  readonly settle: SliceActionCreator<`${Name}/settle`, [id: string], { id: string }>
  /**
   * Settles everything.
   * @example shownLikes.actions.clear()
   */
  readonly clear: SliceActionCreator<`${Name}/clear`, [], object>
}

/**
 * A slice that reads as `Over` would after the writes that are on their way to the server.
 *
 * @example
 * const useLikes = (shown: OptimisticSlice<typeof likes>, id: string) => useTally(shown, id)
 */
export interface OptimisticSlice<
  Over extends AnySlice = AnySlice,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
> {
  /**
   * The start of each action type.
   * @example shownLikes.name // 'shownLikes'
   */
  readonly name: Name
  /**
   * The slice's field in the root state.
   * @example configureStore({ reducer: { [shownLikes.reducerPath]: shownLikes.reducer } })
   */
  readonly reducerPath: ReducerPath
  /**
   * Keeps the pending writes. The slice that it is over needs its own place in the store.
   * @example combineSlices(likes, shownLikes)
   */
  readonly reducer: Reducer<OptimisticState>
  /**
   * The action creators, for requests that `requests` cannot name.
   * @example dispatch(shownLikes.actions.settle('like-1'))
   */
  readonly actions: OptimisticActions<Name, Over['name']>
  /**
   * The selectors of the slice that it is over, and `selectPending`. All take the root state.
   * @example shownLikes.selectors.selectValue(store.getState(), 'post-7')
   */
  readonly selectors: Over['selectors'] & {
    /**
     * The ids of the pending requests, oldest first.
     * @example shownLikes.selectors.selectPending(state).length > 0
     */
    readonly selectPending: (state: Root) => readonly string[]
  }
  /**
   * The slice's state within the root state.
   * @example shownLikes.selectSlice(store.getState()).pending
   */
  readonly selectSlice: (root: Root) => OptimisticState
  /**
   * A state with nothing pending.
   * @example shownLikes.getInitialState() // { pending: [] }
   */
  readonly getInitialState: () => OptimisticState
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyShown = shownLikes.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => OptimisticSlice<Over, Name, NewPath, object>
  /** Neither exists at run time. They carry the types of `Over` to `watch` and the hooks. */
  readonly '~types': Over['~types']
  readonly '~lite': Over extends { readonly '~lite': true } ? true : undefined
}

export interface OptimisticOptions<
  Over extends AnySlice,
  Name extends string,
  ReducerPath extends string,
  Root,
> extends MountOptions<Name, ReducerPath, Root, OptimisticState> {
  /** The slice that holds what the server said, lite or full. It is never written to. */
  readonly over: Over
  /**
   * The writes that stand for each request, from its start until it is fulfilled or rejected.
   * @example requests: (on, { increment }) => on(like, (post) => increment(post))
   */
  readonly requests?: NoInfer<(on: OnRequest<Over['name']>, overActions: Over['actions']) => void>
  /**
   * Answers the app's own actions, within the same dispatch.
   * @example follow: (on, { settle }) => on(pushed, ({ payload }) => settle(payload.requestId))
   */
  readonly follow?: NoInfer<
    (
      on: On<Name, { readonly selectPending: () => readonly string[] }>,
      actions: OptimisticActions<Name, Over['name']>,
    ) => void
  >
  /**
   * Gets a failure in a handler, and once, a pending write that `over` refuses. By default
   * `console.error`.
   * @example onError: (error, action) => console.warn(action.type, error)
   */
  readonly onError?: (error: unknown, action: UnknownAction) => void
}
