import type { Action } from '@reduxjs/toolkit'
import type { Context } from 'react'
import type { ReactReduxContextValue } from 'react-redux'
import type { Readable } from 'redux-tally'
import type { useAccumulator } from './useAccumulator.js'
import { useActionsIn, type useActions } from './useActions.js'
import { useEntriesIn, type useEntries } from './useEntries.js'
import type { useGroup } from './useGroup.js'
import { useGroupRangeIn, type useGroupRange } from './useGroupRange.js'
import { useKeysIn, type useKeys } from './useKeys.js'
import { useRankIn, type useRank } from './useRank.js'
import { useRankingIn, type useRanking } from './useRanking.js'
import type { useTally } from './useTally.js'
import { useTopIn, type useTop } from './useTop.js'
import { useTotalIn, type useTotal } from './useTotal.js'
import { useValue } from './useValue.js'
import type { StoreContext } from './useWatched.js'

/**
 * Every hook, for one react-redux context.
 *
 * @example
 * const hooks: Hooks = createHooks(WidgetContext)
 */
export interface Hooks {
  readonly useTally: typeof useTally
  readonly useGroup: typeof useGroup
  readonly useAccumulator: typeof useAccumulator
  readonly useKeys: typeof useKeys
  readonly useEntries: typeof useEntries
  readonly useTotal: typeof useTotal
  readonly useTop: typeof useTop
  readonly useRank: typeof useRank
  readonly useRanking: typeof useRanking
  readonly useGroupRange: typeof useGroupRange
  readonly useActions: typeof useActions
}

/**
 * The hooks for a store under `<Provider context={…}>`.
 *
 * @example
 * const WidgetContext = createContext<ReactReduxContextValue | null>(null)
 * const { useTally, useActions } = createHooks(WidgetContext)
 */
export function createHooks<State, AppAction extends Action>(
  storeContext: Context<ReactReduxContextValue<State, AppAction> | null>,
): Hooks {
  const context = storeContext as unknown as StoreContext
  return {
    useTally: (...args) => useValue(context, ...args),
    useGroup: (...args) => useValue(context, ...args),
    useAccumulator: (slice: Readable, key: unknown, fallback?: unknown) =>
      useValue<never>(context, slice, key, fallback),
    useKeys: (...args) => useKeysIn(context, ...args),
    useEntries: (...args) => useEntriesIn(context, ...args),
    useTotal: (...args) => useTotalIn(context, ...args),
    useTop: (...args) => useTopIn(context, ...args),
    useRank: (...args) => useRankIn(context, ...args),
    useRanking: (...args) => useRankingIn(context, ...args),
    useGroupRange: (...args) => useGroupRangeIn(context, ...args),
    useActions: (slice) => useActionsIn(context, slice),
  }
}
