import { ReactReduxContext } from 'react-redux'
import type { Readable, Prefix, Skippable } from 'redux-tally'
import { select, useWatched, type StoreContext } from './useWatched.js'

/**
 * Every key with its value, at a prefix or below it, as a chart takes them.
 *
 * @example
 * const bars = useEntries(votes) // [['cats', 3], ['dogs', 1]]
 */
export function useEntries<SliceKey, Value>(
  slice: Readable<SliceKey, Value>,
  prefix?: NoInfer<Skippable<Prefix<SliceKey>>>,
): readonly (readonly [key: SliceKey, value: Value])[] {
  return useEntriesIn(ReactReduxContext, slice, prefix)
}

export function useEntriesIn<Result>(
  context: StoreContext,
  slice: Readable,
  prefix: unknown = [],
): Result {
  return useWatched(context, slice, prefix, (root) => select(slice, 'selectEntries', root, prefix))
}
