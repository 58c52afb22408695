import { ReactReduxContext } from 'react-redux'
import type { Readable, ChildKey, Prefix, Ranking, Skippable } from 'redux-tally'
import { select, useWatched, type StoreContext } from './useWatched.js'

/**
 * The `n` keys one level down with the largest totals. It renders only when these rows change.
 *
 * @example
 * const podium = useTop(votes, 3) // [['cats', 3], ['dogs', 1]]
 */
export function useTop<SliceKey, const At extends Skippable<Prefix<SliceKey>> = readonly []>(
  slice: Readable<SliceKey, unknown, never, 'tally' | 'group'>,
  n?: number,
  prefix?: At,
): Ranking<ChildKey<SliceKey, At>> {
  return useTopIn(ReactReduxContext, slice, n, prefix)
}

export function useTopIn<Result>(
  context: StoreContext,
  slice: Readable,
  n?: number,
  prefix: unknown = [],
): Result {
  return useWatched(context, slice, prefix, (root) => select(slice, 'selectTop', root, n, prefix))
}
