import { ReactReduxContext } from 'react-redux'
import type { AnySlice, Fallback, KeyArgument } from 'redux-tally'
import { useValue } from './useValue.js'

/**
 * One value of any slice: what is stored, else `fallback`, else the default.
 *
 * @example
 * const { count, mean } = useAccumulator(delays, 'SFO')
 */
export function useAccumulator<SliceKey, Value, Missing, Other = Missing>(
  slice: AnySlice<SliceKey, Value, Missing>,
  key: NoInfer<KeyArgument<SliceKey>>,
  fallback?: Fallback<NoInfer<SliceKey>, Other>,
): Value | Exclude<NoInfer<Other>, Value> {
  return useValue(ReactReduxContext, slice, key, fallback)
}
