import { ReactReduxContext } from 'react-redux'
import type { Readable, ChildKey, Prefix, Skippable } from 'redux-tally'
import { select, useWatched, type StoreContext } from './useWatched.js'

/**
 * The keys one level down, in first-seen order. A change of values alone renders nothing.
 *
 * @example
 * const options = useKeys(votes) // ['cats', 'dogs']
 */
export function useKeys<SliceKey, const At extends Skippable<Prefix<SliceKey>> = readonly []>(
  slice: Readable<SliceKey>,
  prefix?: At,
): readonly ChildKey<SliceKey, At>[] {
  return useKeysIn(ReactReduxContext, slice, prefix)
}

export function useKeysIn<Result>(
  context: StoreContext,
  slice: Readable,
  prefix: unknown = [],
): Result {
  return useWatched(context, slice, prefix, (root) => select(slice, 'selectKeys', root, prefix))
}
