import { ReactReduxContext } from 'react-redux'
import type { Readable, KeyToRead } from 'redux-tally'
import { select, useWatched, type NotLite, type StoreContext } from './useWatched.js'

/**
 * Part of a group, as `Array.slice` gives it. An append outside that part renders nothing.
 *
 * @example
 * const firstPage = useGroupRange(notes, 'cats', 0, 20)
 */
export function useGroupRange<SliceKey, Item>(
  slice: Readable<SliceKey, readonly Item[], never, 'group'> & NotLite,
  key: NoInfer<KeyToRead<SliceKey>>,
  start: number,
  end?: number,
): readonly Item[] {
  return useGroupRangeIn(ReactReduxContext, slice, key, start, end)
}

export function useGroupRangeIn<Result>(
  context: StoreContext,
  slice: Readable,
  key: unknown,
  start: number,
  end?: number,
): Result {
  return useWatched(context, slice, key, (root) =>
    select(slice, 'selectRange', root, key, start, end),
  )
}
