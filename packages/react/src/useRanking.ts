import { ReactReduxContext } from 'react-redux'
import type { Readable, ChildKey, Prefix, Ranking, Skippable } from 'redux-tally'
import { select, useWatched, type NotLite, type StoreContext } from './useWatched.js'

/**
 * Part of the ranking, as `Array.slice` gives it. It renders only when these rows change.
 *
 * @example
 * const thirdPage = useRanking(scores, 20, 30)
 */
export function useRanking<SliceKey, const At extends Skippable<Prefix<SliceKey>> = readonly []>(
  slice: Readable<SliceKey, unknown, never, 'tally' | 'group'> & NotLite,
  start: number,
  end?: number,
  prefix?: At,
): Ranking<ChildKey<SliceKey, At>> {
  return useRankingIn(ReactReduxContext, slice, start, end, prefix)
}

export function useRankingIn<Result>(
  context: StoreContext,
  slice: Readable,
  start: number,
  end?: number,
  prefix: unknown = [],
): Result {
  return useWatched(context, slice, prefix, (root) =>
    select(slice, 'selectRanking', root, start, end, prefix),
  )
}
