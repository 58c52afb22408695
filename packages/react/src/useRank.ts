import { ReactReduxContext } from 'react-redux'
import type { Readable, Prefix, Rank, Skippable } from 'redux-tally'
import { isSkipped } from '../../core/src/internal.js'
import { select, useWatched, type NotLite, type StoreContext } from './useWatched.js'

/**
 * Where a key stands among those with the same parent, or `undefined` for a missing one. It
 * renders only when that changes.
 *
 * @example
 * const place = useRank(scores, 'ann')?.rank // ties share it
 */
export function useRank<SliceKey>(
  slice: Readable<SliceKey, unknown, never, 'tally' | 'group'> & NotLite,
  prefix: NoInfer<Skippable<Exclude<Prefix<SliceKey>, readonly []>>>,
): Rank | undefined {
  return useRankIn(ReactReduxContext, slice, prefix)
}

export function useRankIn(
  context: StoreContext,
  slice: Readable,
  prefix: unknown,
): Rank | undefined {
  // A rank changes with the key's siblings too, so it is their parent that is watched.
  const parent = isSkipped(prefix) ? prefix : [prefix].flat().slice(0, -1)
  return useWatched(context, slice, parent, (root) => select(slice, 'selectRank', root, prefix))
}
