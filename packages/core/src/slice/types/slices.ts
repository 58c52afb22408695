import type { Reducer, UnknownAction } from '@reduxjs/toolkit'
import type { SliceState } from '../../format.js'
import type { Key } from '../../keys.js'
import type { AccumulatorActions, GroupActions, MergeActions, TallyActions } from './actions.js'
import type { PlainTree, Source } from './paths.js'
import type { CommonSelectors, GroupSelectors, TallySelectors } from './selectors.js'

/**
 * Any slice of this library, for code that works with all of them.
 *
 * @example
 * const names = (slices: AnySlice[]) => slices.map((slice) => slice.name)
 */
export interface AnySlice<SliceKey = unknown, Value = unknown, Missing = unknown, Sort = unknown> {
  readonly name: string
  readonly actions: object
  readonly selectors: object
  /** Carries the slice's types to `watch` and the hooks. It does not exist at run time. */
  readonly '~types': { key: SliceKey; value: Value; missing: Missing; sort: Sort }
}

/** The members that every slice has in the same form. */
interface SliceBase<Name extends string, ReducerPath extends string, Root, SliceKey, Given> {
  /**
   * The start of each action type.
   * @example votes.name // 'votes'
   */
  readonly name: Name
  /**
   * The slice's field in the root state.
   * @example configureStore({ reducer: { [votes.reducerPath]: votes.reducer } })
   */
  readonly reducerPath: ReducerPath
  /**
   * Takes an Immer draft too, and a plain object of keys and values as preloaded state.
   * @example state.votes = votes.reducer(state.votes, votes.actions.increment('cats'))
   */
  readonly reducer: Reducer<SliceState, UnknownAction, SliceState | PlainTree<Given>>
  /**
   * The slice's state within the root state.
   * @example otherVotes.actions.merge(votes.selectSlice(store.getState()))
   */
  readonly selectSlice: (root: Root) => SliceState
  /**
   * The initial state, or else a state of the given sources alone. A saved state is checked in full.
   * @example configureStore({ reducer, preloadedState: { votes: votes.getInitialState(saved) } })
   */
  readonly getInitialState: (...sources: Source<SliceKey, Given>[]) => SliceState
}

/** A reducer from `combineSlices`. */
type Injectable = {
  inject(
    slice: { reducerPath: string; reducer: Reducer },
    config?: { overrideExisting?: boolean },
  ): unknown
}

type InjectArguments<NewPath> = [
  injectable: Injectable,
  config?: { reducerPath?: NewPath; overrideExisting?: boolean },
]

/**
 * A slice of counts or sums.
 *
 * @example
 * function Count({ slice, id }: { slice: TallySlice; id: string }) {
 *   return <>{useTally(slice, id)}</>
 * }
 */
export interface TallySlice<
  SliceKey = Key,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
>
  extends
    SliceBase<Name, ReducerPath, Root, SliceKey, number>,
    Pick<AnySlice<SliceKey, number, never, 'tally'>, '~types'> {
  /**
   * The action creators.
   * @example dispatch(votes.actions.increment('cats'))
   */
  readonly actions: TallyActions<Name, SliceKey>
  /**
   * Selectors that take the root state.
   * @example votes.selectors.selectTop(store.getState(), 3)
   */
  readonly selectors: TallySelectors<Root, SliceKey>
  /**
   * Selectors that take the slice's own state, or whatever `selectState` takes.
   * @example votes.getSelectors().selectTotal(state.votes)
   */
  readonly getSelectors: <State = SliceState>(
    selectState?: (state: State) => SliceState | undefined,
  ) => TallySelectors<State, SliceKey>
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyVotes = votes.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => TallySlice<SliceKey, Name, NewPath, object>
}

/**
 * A slice of lists of items.
 *
 * @example
 * function Notes({ slice, id }: { slice: GroupSlice<Key, string>; id: string }) {
 *   return <>{useGroup(slice, id).join(', ')}</>
 * }
 */
export interface GroupSlice<
  SliceKey = Key,
  Item = unknown,
  Id = Item,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
>
  extends
    SliceBase<Name, ReducerPath, Root, SliceKey, Iterable<Item> & object>,
    Pick<AnySlice<SliceKey, readonly Item[], never, 'group'>, '~types'> {
  /**
   * The action creators.
   * @example dispatch(notes.actions.append('cats', 'They purr'))
   */
  readonly actions: GroupActions<Name, SliceKey, Item, Id>
  /**
   * Selectors that take the root state.
   * @example notes.selectors.selectValue(store.getState(), 'cats')
   */
  readonly selectors: GroupSelectors<Root, SliceKey, Item, Id>
  /**
   * Selectors that take the slice's own state, or whatever `selectState` takes.
   * @example notes.getSelectors().selectKeys(state.notes)
   */
  readonly getSelectors: <State = SliceState>(
    selectState?: (state: State) => SliceState | undefined,
  ) => GroupSelectors<State, SliceKey, Item, Id>
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyNotes = notes.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => GroupSlice<SliceKey, Item, Id, Name, NewPath, object>
}

/** `undefined` is never stored: in an accumulator's `Value` it is what a missing key reads. */
export type Stored<Value> = Exclude<Value, undefined>

export type ActionsFor<
  Name extends string,
  SliceKey,
  Value,
  Input,
  CanMerge,
> = CanMerge extends true
  ? AccumulatorActions<Name, SliceKey, Stored<Value>, Input> &
      MergeActions<Name, SliceKey, Stored<Value>>
  : AccumulatorActions<Name, SliceKey, Stored<Value>, Input>

/**
 * A slice of any accumulator's values.
 *
 * @example
 * const meanOf = (slice: AccumulatorSlice<Key, Stats, number>) => useAccumulator(slice, 'SFO').mean
 */
export interface AccumulatorSlice<
  SliceKey = Key,
  Value = unknown,
  Input = unknown,
  CanMerge extends boolean = boolean,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
>
  extends
    SliceBase<Name, ReducerPath, Root, SliceKey, Stored<Value>>,
    Pick<AnySlice<SliceKey, Stored<Value>, Extract<Value, undefined>, 'accumulator'>, '~types'> {
  /**
   * The action creators.
   * @example dispatch(delays.actions.add('SFO', 12))
   */
  readonly actions: ActionsFor<Name, SliceKey, Value, Input, CanMerge>
  /**
   * Selectors that take the root state.
   * @example delays.selectors.selectValue(store.getState(), 'SFO')
   */
  readonly selectors: CommonSelectors<Root, SliceKey, Stored<Value>, Extract<Value, undefined>>
  /**
   * Selectors that take the slice's own state, or whatever `selectState` takes.
   * @example delays.getSelectors().selectKeys(state.delays)
   */
  readonly getSelectors: <State = SliceState>(
    selectState?: (state: State) => SliceState | undefined,
  ) => CommonSelectors<State, SliceKey, Stored<Value>, Extract<Value, undefined>>
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyDelays = delays.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => AccumulatorSlice<SliceKey, Value, Input, CanMerge, Name, NewPath, object>
}
