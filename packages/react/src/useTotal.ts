import { ReactReduxContext } from 'react-redux'
import type { Readable, Prefix, Skippable } from 'redux-tally'
import { select, useWatched, type StoreContext } from './useWatched.js'

/**
 * The sum of the counts, or the number of items, at a prefix and below it.
 *
 * @example
 * const turnout = useTotal(votes)
 */
export function useTotal<SliceKey>(
  slice: Readable<SliceKey, unknown, never, 'tally' | 'group'>,
  prefix?: NoInfer<Skippable<Prefix<SliceKey>>>,
): number {
  return useTotalIn(ReactReduxContext, slice, prefix)
}

export function useTotalIn(context: StoreContext, slice: Readable, prefix: unknown = []): number {
  return useWatched(context, slice, prefix, (root) => select(slice, 'selectTotal', root, prefix))
}
