import { ReactReduxContext } from 'react-redux'
import type { Readable, Fallback, KeyToRead } from 'redux-tally'
import { useValue } from './useValue.js'

/**
 * One count. The component renders only when this count changes.
 *
 * @example
 * const count = useTally(votes, 'cats') // 0 until the first vote
 */
export function useTally<SliceKey, Other = never>(
  slice: Readable<SliceKey, number, never, 'tally'>,
  key: NoInfer<KeyToRead<SliceKey>>,
  fallback?: Fallback<NoInfer<SliceKey>, Other>,
): number | Exclude<NoInfer<Other>, number> {
  return useValue(ReactReduxContext, slice, key, fallback)
}
