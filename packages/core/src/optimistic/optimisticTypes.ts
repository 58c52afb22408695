import type { Reducer, UnknownAction } from '@reduxjs/toolkit'
import type { AnySlice } from '../read/internals.js'
import type { InjectArguments } from '../slice/factory/members.js'
import type { MountOptions } from '../slice/factory/sliceOptions.js'
import type { SliceAction, SliceActionCreator } from '../slice/reducer/creator.js'
import type { On } from '../slice/reducer/follow.js'
import type { FetchSource, OnRequest } from './requests.js'

/**
 * The state of an optimistic slice. `pending` has the requests on their way, oldest first. With
 * `fetches` it has more fields, which are to be read through the selectors.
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
    /** @deprecated It is empty, and with `fetches` it is not there. */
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
   * Stops showing the writes of `id`: a success with nothing kept. An unknown id settles nothing.
   * @example shownLikes.actions.settle('like-1')
   */
  readonly settle: SliceActionCreator<`${Name}/settle`, [id: string], { id: string }>
  /**
   * Ends every request, as if it had failed.
   * @example shownLikes.actions.clear()
   */
  readonly clear: SliceActionCreator<`${Name}/clear`, [], object>
}

/** The selectors that an optimistic slice has beyond those of `over`. */
export type OwnSelectors = Pick<OptimisticSlice['selectors'], 'selectPending'>

/** The selectors of `Over`, for a root state that it is not in. */
type Unmounted<Over> = Over extends { readonly getSelectors: (...args: never[]) => infer Selectors }
  ? Selectors
  : never

type SourcesOf<Over> = Over extends {
  readonly getInitialState: (...args: infer Sources) => unknown
}
  ? Sources
  : []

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
  HasFetches extends boolean = false,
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
   * Without `fetches`, the slice that it is over needs a place in the store too.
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
  readonly selectors: (HasFetches extends true ? Unmounted<Over> : Over['selectors']) & {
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
   * A state with nothing pending. With `fetches`, it takes the sources that `over`'s does.
   * @example configureStore({ reducer, preloadedState: { likes: likes.getInitialState({ cats: 5 }) } })
   */
  readonly getInitialState: (
    ...sources: HasFetches extends true ? SourcesOf<Over> : []
  ) => OptimisticState
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyShown = shownLikes.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => OptimisticSlice<Over, Name, NewPath, object, HasFetches>
  /** Neither exists at run time. They carry the types of `Over` to `watch` and the hooks. */
  readonly '~types': Over['~types']
  readonly '~lite': Over extends { readonly '~lite': true } ? true : undefined
}

export interface OptimisticOptions<
  Over extends AnySlice,
  Name extends string,
  ReducerPath extends string,
  Root,
  Fetches extends readonly FetchSource[] | undefined,
> extends MountOptions<Name, ReducerPath, Root, OptimisticState> {
  /** The slice that holds what the server said, lite or full. */
  readonly over: Over
  /**
   * The query endpoints and async thunks whose answers `over` follows. With this option, a request
   * that succeeds is kept, no answer undoes or doubles a write, and `over` stays out of the store.
   * @example fetches: [api.endpoints.getLikes]
   */
  readonly fetches?: Fetches
  /**
   * The writes that stand for each request, from its start on.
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
   * Gets a failure in a handler, and once, a pending write that `over` refuses. With `fetches`, it
   * also stands in for an `onError` that `over` lacks. By default `console.error`.
   * @example onError: (error, action) => console.warn(action.type, error)
   */
  readonly onError?: (error: unknown, action: UnknownAction) => void
}
