import { attempt, logError, refuse, withCaller } from '../../errors.js'
import { shallowCopy } from '../../objects.js'
import { bindSelectors, type DataSelectors } from '../../read/selectors/bindSelectors.js'
import type { Actions, Writes } from './actions.js'
import type { RawAction } from './creator.js'
import { collectCases, type Case } from './follow.js'

export interface ReducerOptions {
  readonly name: string
  readonly follow?: ((on: unknown, actions: unknown) => void) | undefined
  readonly onError?: ((error: unknown, action: RawAction) => void) | undefined
}

export interface ReducerParts<Data> extends Writes<Data> {
  /** The checked data in a state. */
  open(state: unknown): Data
  wrap(data: Data): object
  /** The data of these sources alone. */
  fromSources(sources: readonly unknown[]): Data
  readonly selectors: DataSelectors<Data>
}

export type RawReducer = (state: unknown, action: RawAction) => unknown

/** Applies the slice's own actions, and then what follows from any action. */
export function createReducer<Data extends object>(
  { name, follow, onError = logError }: ReducerOptions,
  { open, wrap, fromSources, unlessSame, selectors, writeLog }: ReducerParts<Data>,
  actions: Actions<Data>,
): RawReducer {
  let cases: readonly Case[] | undefined
  /** What the selectors of the running handler read. */
  let handled: unknown
  const openHandled = (): Data =>
    open(handled ?? refuse('NOT_MOUNTED', "a handler's selectors work only while it runs."))
  const handlerSelectors = Object.fromEntries(
    Object.entries(bindSelectors(name, selectors, openHandled)).map(([selectorName, select]) => [
      selectorName,
      (...args: unknown[]) => select(undefined, ...args),
    ]),
  )

  function openIfIntact(state: unknown): Data | undefined {
    try {
      return open(state)
    } catch {
      return undefined
    }
  }

  function reduce(state: unknown, action: RawAction): unknown {
    try {
      const data = openIfIntact(state)
      // A damaged state may be worth saving, so only an action that replaces it gets past the error.
      const start = data ?? (actions.replaces(action) ? fromSources([]) : open(state))
      const next = actions.apply(start, action)
      return next === data ? state : wrap(next)
    } catch (error) {
      throw withCaller(error, action.type)
    }
  }

  function reduceFollowed(state: unknown, action: RawAction, all: readonly Case[]): unknown {
    const outer = handled
    const ownCount = writeLog?.applied?.length ?? 0
    let next = state
    let resultCount = 0
    try {
      for (const { matches, handle } of all) {
        if (!matches(action)) continue
        handled = next
        const own = handle(action, handlerSelectors)
        if (own.length === 0) continue
        const isOne = own.length === 1 && actions.findVerb(own[0])
        next = reduce(
          next,
          isOne ? (own[0] as RawAction) : { type: `${name}/batch`, payload: { actions: own } },
        )
        resultCount++
      }
      if (resultCount === 0) return state
      const data = openIfIntact(state)
      if (!data) return next
      const cancelsOut = resultCount > 1 && unlessSame(data, open(next)) === data
      if (next !== state && !cancelsOut) return next
      // redux-persist overwrites a state that its action leaves identical. So merging an empty
      // saved state must still look like a change, or the counts made meanwhile would be lost.
      return action.type === 'persist/REHYDRATE' ? wrap(shallowCopy(data)) : state
    } catch (error) {
      writeLog?.applied?.splice(ownCount)
      onError(withCaller(error, `${name}/follow`), action)
      return state
    } finally {
      handled = outer
    }
  }

  return (state, action) => {
    if (actions.findVerb(action)) state = reduce(state, action)
    if (!follow) return state
    // Not before the first action, when modules that import each other have all loaded.
    cases ??= attempt(`${name}/follow`, () => collectCases((on) => follow(on, actions.creators)))
    return reduceFollowed(state, action, cases)
  }
}
