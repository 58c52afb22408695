import type { Table } from '../../collections/table.js'
import type { Tree } from '../../collections/tree.js'
import { attempt, refuse, withCaller } from '../../errors.js'
import type { SliceState } from '../../format.js'
import type { Fields } from '../../objects.js'
import type { Schema } from '../../read/schema.js'
import { bindSelectors, type TreeSelectors } from '../../read/selectors/bindSelectors.js'
import type { Storage } from '../../state/storage.js'
import type { Verb } from '../verbs/verb.js'
import { unlessSame } from '../writes/steps.js'
import type { Actions, RawAction } from './actions.js'
import { collectCases, type Case } from './follow.js'
import { syncedVerb, type SyncHook } from './syncHook.js'

declare const console: { error(...data: unknown[]): void }

export interface ReducerOptions {
  readonly name: string
  readonly follow?: ((on: unknown, actions: unknown) => void) | undefined
  readonly onError?: ((error: unknown, action: RawAction) => void) | undefined
}

export interface ReducerParts {
  readonly schema: Schema
  readonly storage: Storage
  readonly actions: Actions
  readonly selectors: TreeSelectors
  readonly initialState: SliceState
  readonly sync: SyncHook
}

export function createReducer(
  { name, follow, onError = (error, action) => console.error(error, action) }: ReducerOptions,
  { schema, storage, actions, selectors, initialState, sync }: ReducerParts,
): (state: unknown, action: RawAction) => unknown {
  const { writeLog } = sync
  const syncedType = `${name}/synced`
  const synced = syncedVerb(sync.rules)
  let rules: readonly Case[] | undefined
  /** What the selectors of the running handler read. */
  let handled: unknown
  const openHandled = (): Tree =>
    storage.open(handled ?? refuse('NOT_MOUNTED', "a handler's selectors work only while it runs."))
  const handlerSelectors = Object.fromEntries(
    Object.entries(bindSelectors(name, selectors, openHandled)).map(([selectorName, select]) => [
      selectorName,
      (...args: unknown[]) => select(undefined, ...args),
    ]),
  )

  function reduce(state: unknown, action: RawAction, verb?: Pick<Verb, 'reduce'>): unknown {
    try {
      const tree = storage.open(state)
      const next = actions.apply(tree, action, verb)
      return next === tree ? state : storage.wrap(next, tree)
    } catch (error) {
      throw withCaller(error, action.type)
    }
  }

  function reduceFollowed(state: unknown, action: RawAction, all: readonly Case[]): unknown {
    const outer = handled
    const ownCount = writeLog.applied?.length ?? 0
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
      const tree = storage.open(state)
      const cancelsOut = resultCount > 1 && unlessSame(schema, tree, storage.open(next)) === tree
      if (next !== state && !cancelsOut) return next
      // redux-persist overwrites a state that its action leaves identical. So merging an empty
      // saved state must still look like a change, or the counts made meanwhile would be lost.
      return action.type === 'persist/REHYDRATE'
        ? storage.wrap(tree.slice() as unknown as Table)
        : state
    } catch (error) {
      writeLog.applied?.splice(ownCount)
      onError(withCaller(error, `${name}/follow`), action)
      return state
    } finally {
      handled = outer
    }
  }

  function reduceAny(state: unknown, action: RawAction): unknown {
    const verb = actions.findVerb(action)
    if (verb) {
      state = reduce(state, action, verb)
    } else if (action.type === syncedType) {
      // What is replaced is not opened, so that a document can mend a damaged state.
      const replaces = (action.payload as Fields | undefined)?.replace
      state = reduce(replaces ? initialState : state, action, synced)
    } else {
      storage.freezeRestored(state)
    }
    if (!follow) return state
    // Not before the first action, when modules that import each other have all loaded.
    rules ??= attempt(`${name}/follow`, () => collectCases((on) => follow(on, actions.creators)))
    return reduceFollowed(state, action, rules)
  }

  return (state = initialState, action) => {
    if (!writeLog.listener) return reduceAny(state, action)
    const applied = (writeLog.applied = [])
    const next = reduceAny(state, action)
    if (applied.length > 0) writeLog.listener(applied, next)
    return next
  }
}
