import { SHOULD_AUTOBATCH, type PayloadAction } from '@reduxjs/toolkit'
import { withCaller } from '../../errors.js'
import { isObject } from '../../objects.js'
import type { Verb } from '../verbs/verb.js'

/**
 * What every action creator has besides its call.
 *
 * @example
 * if (votes.actions.increment.match(action)) console.log(action.payload.amount)
 */
export type ActionMatcher<Type extends string, Payload> = {
  readonly type: Type
  readonly match: (action: unknown) => action is PayloadAction<Payload, Type>
}

/**
 * One of a slice's action creators.
 *
 * @example
 * const clear: SliceActionCreator<'votes/clear', [], object> = votes.actions.clear
 */
export interface SliceActionCreator<
  Type extends string,
  Args extends unknown[],
  Payload,
> extends ActionMatcher<Type, Payload> {
  (...args: Args): PayloadAction<Payload, Type>
}

/**
 * Any action of the slice called `Name`.
 *
 * @example
 * const round: SliceAction<'votes'>[] = [votes.actions.clear(), votes.actions.increment('cats')]
 */
export type SliceAction<Name extends string = string> = PayloadAction<unknown, `${Name}/${string}`>

/**
 * The creator of `batch`. Its call is written as a method, which lets a slice with a literal name
 * be passed where any name will do.
 *
 * @example
 * const batch: BatchActionCreator<'votes'> = votes.actions.batch
 */
export type BatchActionCreator<Name extends string> = ActionMatcher<
  `${Name}/batch`,
  { actions: SliceAction<Name>[] }
> &
  {
    batch(
      actions: Iterable<SliceAction<Name>>,
    ): PayloadAction<{ actions: SliceAction<Name>[] }, `${Name}/batch`>
  }['batch']

export interface RawAction {
  readonly type: string
  readonly payload?: unknown
}

export function typeOf(action: unknown): unknown {
  return isObject(action) ? (action as RawAction).type : undefined
}

export function createCreator(type: string, verb: Verb, autoBatch: boolean): unknown {
  function create(...args: unknown[]): object {
    try {
      const payload = verb.prepare(args)
      return autoBatch ? { type, payload, meta: { [SHOULD_AUTOBATCH]: true } } : { type, payload }
    } catch (error) {
      throw withCaller(error, type)
    }
  }
  const match = (action: unknown): boolean => typeOf(action) === type
  return Object.assign(create, { type, match, toString: () => type })
}
