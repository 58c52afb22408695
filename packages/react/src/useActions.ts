import { useMemo } from 'react'
import { ReactReduxContext, type ReactReduxContextValue } from 'react-redux'
import type { AnySlice } from 'redux-tally'
import { useStoreContext, type StoreContext } from './useWatched.js'

type Creator = (...args: unknown[]) => { type: string }

/**
 * A slice's actions, bound to `dispatch`. They are stable, and never the cause of a render.
 *
 * @example
 * const { increment } = useActions(votes)
 * const button = <button onClick={() => increment('cats')}>Cats</button>
 */
export function useActions<Slice extends AnySlice>(slice: Slice): Slice['actions'] {
  return useActionsIn(ReactReduxContext, slice)
}

export function useActionsIn<Slice extends AnySlice>(
  context: StoreContext,
  slice: Slice,
): Slice['actions'] {
  const { store } = useStoreContext(context, slice)
  const { actions } = slice
  return useMemo(() => bind(actions, store), [actions, store])
}

function bind(actions: object, store: ReactReduxContextValue['store']): object {
  const bound = Object.entries(actions as Record<string, Creator>).map(([verb, create]) => {
    const dispatchIt: Creator = (...args) => store.dispatch(create(...args))
    return [verb, Object.assign(dispatchIt, create)] as const
  })
  return Object.fromEntries(bound)
}
