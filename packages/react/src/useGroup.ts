import { ReactReduxContext } from 'react-redux'
import type { Readable, Fallback, KeyToRead } from 'redux-tally'
import { useValue } from './useValue.js'

/**
 * One group, as a read-only array. For a very long group, `useGroupRange` costs less.
 *
 * @example
 * const reasons = useGroup(notes, 'cats') // always the same [] until the first note
 */
export function useGroup<SliceKey, Item, Other = never>(
  slice: Readable<SliceKey, readonly Item[], never, 'group'>,
  key: NoInfer<KeyToRead<SliceKey>>,
  fallback?: Fallback<NoInfer<SliceKey>, Other>,
): readonly Item[] | Exclude<NoInfer<Other>, readonly Item[]> {
  return useValue(ReactReduxContext, slice, key, fallback)
}
