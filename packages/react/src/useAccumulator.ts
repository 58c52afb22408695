import { ReactReduxContext } from 'react-redux'
import type { AnySlice, Fallback, KeyArgument } from '../../core/src/index.js'
import { useValue } from './useValue.js'

/**
 * One value of any slice: what is stored, else `fallback`, else the default.
 *
 * @example
 * const { count, mean } = useAccumulator(delays, 'SFO')
 */
export function useAccumulator<
  SliceKey,
  Value,
  Other extends object | string | number | boolean | null,
>(
  slice: AnySlice<SliceKey, Value>,
  key: NoInfer<KeyArgument<SliceKey>>,
  fallback: Fallback<NoInfer<SliceKey>, NoInfer<Value> | Other>,
): Value | Other
/**
 * One value of any slice: what is stored, else `fallback`, else the default.
 *
 * @example
 * const { count, mean } = useAccumulator(delays, 'SFO')
 */
export function useAccumulator<SliceKey, Value, Missing>(
  slice: AnySlice<SliceKey, Value, Missing>,
  key: NoInfer<KeyArgument<SliceKey>>,
  fallback?: NoInfer<Fallback<SliceKey, Value>>,
): Value | Missing
export function useAccumulator(slice: AnySlice, key: unknown, fallback?: unknown): unknown {
  return useValue(ReactReduxContext, slice, key, fallback)
}
