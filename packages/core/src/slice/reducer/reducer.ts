import type { Table } from '../../collections/table.js'
import { attempt, signed } from '../../errors.js'
import type { SliceState } from '../../format.js'
import type { Storage } from '../../state/storage.js'
import type { Verb } from '../verbs/verb.js'
import type { Actions, RawAction } from './actions.js'
import { createFollower, type Follower } from './follow.js'

declare const console: { error(...data: unknown[]): void }

export interface ReducerOptions {
  readonly name: string
  readonly follow?: ((on: unknown, actions: unknown) => void) | undefined
  readonly onError?: ((error: unknown, action: RawAction) => void) | undefined
}

export function createReducer(
  { name, follow, onError = (error, action) => console.error(error, action) }: ReducerOptions,
  storage: Storage,
  actions: Actions,
  initialState: SliceState,
): (state: unknown, action: RawAction) => unknown {
  let follower: Follower | undefined

  function reduce(state: unknown, action: RawAction, verb?: Verb): unknown {
    try {
      const tree = storage.open(state)
      const next = actions.apply(tree, action, verb)
      return next === tree ? state : storage.wrap(next, tree)
    } catch (error) {
      throw signed(error, action.type)
    }
  }

  function reduceFollowed(state: unknown, action: RawAction, follower: Follower): unknown {
    try {
      const own = follower(action)
      if (own.length === 0) return state
      const batch = { type: `${name}/batch`, payload: { actions: own } }
      const next = reduce(
        state,
        own.length === 1 && actions.findVerb(own[0]) ? (own[0] as RawAction) : batch,
      )
      // redux-persist overwrites a state that its action leaves identical. So merging an empty
      // saved state must still look like a change, or the counts made meanwhile would be lost.
      if (next !== state || action.type !== 'persist/REHYDRATE') return next
      return storage.wrap(storage.open(state).slice() as unknown as Table)
    } catch (error) {
      onError(signed(error, `${name}/follow`), action)
      return state
    }
  }

  return (state = initialState, action) => {
    const verb = actions.findVerb(action)
    if (verb) state = reduce(state, action, verb)
    else storage.adopt(state)
    if (!follow) return state
    // Not before the first action, when modules that import each other have all loaded.
    follower ??= attempt(`${name}/follow`, () =>
      createFollower((on) => follow(on, actions.creators)),
    )
    return reduceFollowed(state, action, follower)
  }
}
