import type { Reducer, UnknownAction } from '@reduxjs/toolkit'
import type { SliceState } from '../../format.js'
import type { Source } from '../../input/source.js'
import type { PlainTree } from '../../keyTypes.js'

/** The members that every slice has in the same form. */
export interface SliceBase<
  Name extends string,
  ReducerPath extends string,
  Root,
  SliceKey,
  Given,
  State = SliceState,
> {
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
  readonly reducer: Reducer<State, UnknownAction, State | PlainTree<Given>>
  /**
   * The slice's state within the root state.
   * @example otherVotes.actions.merge(votes.selectSlice(store.getState()))
   */
  readonly selectSlice: (root: Root) => State
  /**
   * The initial state, or else a state of the given sources alone. A saved state is checked in full.
   * @example configureStore({ reducer, preloadedState: { votes: votes.getInitialState(saved) } })
   */
  readonly getInitialState: (...sources: Source<SliceKey, Given>[]) => State
}

/** A reducer from `combineSlices`. */
type Injectable = {
  inject(
    slice: { reducerPath: string; reducer: Reducer },
    config?: { overrideExisting?: boolean },
  ): unknown
}

export type InjectArguments<NewPath> = [
  injectable: Injectable,
  config?: { reducerPath?: NewPath; overrideExisting?: boolean },
]
