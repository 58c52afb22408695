import { SHOULD_AUTOBATCH, type PayloadAction } from '@reduxjs/toolkit'
import { withCaller } from '../../errors.js'
import { isObject } from '../../objects.js'
import type { Verb } from '../verbs/verb.js'
import type { RawAction } from './actions.js'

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
