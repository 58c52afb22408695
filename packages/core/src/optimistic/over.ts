import { attempt } from '../errors.js'
import { INTERNALS, type Reading } from '../read/internals.js'
import type { Blueprint, Engine } from '../slice/factory/assembleSlice.js'
import { createActions, type Actions, type Applied } from '../slice/reducer/actions.js'
import type { RawAction } from '../slice/reducer/creator.js'
import { collectCases, type Case } from '../slice/reducer/follow.js'
import { createReducer, type ReducerOptions } from '../slice/reducer/reducer.js'
import type { Writer } from '../slice/writes/writer.js'

/** What `over` holds, in whichever way its engine keeps it. */
export type Data = object

/** A tally, group or accumulator slice as it is at run time. */
export interface OverSlice extends Pick<Over, 'getInitialState'> {
  readonly actions: object
  readonly [INTERNALS]: Reading<Data> & Blueprint<Data> & Pick<Over, 'writer'>
}

/** The slice that an optimistic slice is over, run apart from any store. Sync hears nothing of it. */
export interface Over extends Pick<Engine<Data>, 'open' | 'wrap' | 'unlessSame' | 'selectors'> {
  readonly name: string
  readonly findVerb: Actions<Data>['findVerb']
  getInitialState(...sources: unknown[]): object
  readonly writer: Writer<Data>
  /** Its reducer. `applied` gets the actions of its own that this came to. */
  reduce(state: unknown, action: RawAction, applied?: Applied<Data>[]): unknown
  /** What its own actions would make of the data. */
  preview(data: Data, writes: readonly RawAction[], applied?: Applied<Data>[]): Data
  /** One step of a longer change, which nothing follows. The last step's result is still to be wrapped. */
  step(data: Data, action: RawAction): Data
}

export function createOver(slice: OverSlice, onError: ReducerOptions['onError']): Over {
  const { options, engine, writer } = slice[INTERNALS]
  const { name, follow } = options
  const { open, wrap } = engine
  const writeLog: NonNullable<Engine<Data>['writeLog']> = {}
  const parts = { ...engine, writeLog }
  const actions = createActions(name, parts)
  const reducer = createReducer({ ...options, onError }, parts, actions)
  let cases: readonly Case[] | undefined

  function reduce(state: unknown, action: RawAction, applied?: Applied<Data>[]): unknown {
    writeLog.applied = applied
    const next = reducer(state, action)
    writeLog.applied = undefined
    return next
  }

  function isFollowed(action: RawAction): boolean {
    cases ??= collectCases((on) => follow?.(on, actions.creators))
    return cases.some(({ matches }) => matches(action))
  }

  function preview(data: Data, writes: readonly RawAction[], applied?: Applied<Data>[]): Data {
    for (const action of writes) {
      writeLog.applied = applied
      // With no state made in between, a lite slice is copied once for them all.
      data = isFollowed(action)
        ? open(reducer(wrap(data), action))
        : attempt(action.type, () => actions.apply(data, action))
    }
    writeLog.applied = undefined
    return open(wrap(data))
  }

  const { getInitialState } = slice
  const { findVerb, apply: step } = actions
  return { ...engine, name, writer, getInitialState, findVerb, reduce, preview, step }
}
