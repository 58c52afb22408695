import { ReactReduxContext } from 'react-redux'
import type { Readable, Fallback, FallbackValue, KeyArgument, KeyToRead } from 'redux-tally'
import { useValue } from './useValue.js'

/**
 * One value of any slice: what is stored, else `fallback`, else the default.
 *
 * @example
 * const { count, mean } = useAccumulator(delays, 'SFO')
 */
export function useAccumulator<SliceKey, Value, Missing, Other = Missing>(
  slice: Readable<SliceKey, Value, Missing>,
  key: NoInfer<KeyArgument<SliceKey>>,
  fallback?: Fallback<NoInfer<SliceKey>, Other>,
): Value | Exclude<NoInfer<Other>, Value>
/**
 * While the key is skipped, it gives `fallback`.
 *
 * @example
 * const best = useAccumulator(highScores, player?.id ?? skipToken, 0)
 */
export function useAccumulator<SliceKey, Value, Other>(
  slice: Readable<SliceKey, Value>,
  key: NoInfer<KeyToRead<SliceKey>>,
  fallback: FallbackValue<Other>,
): Value | Exclude<NoInfer<Other>, Value>
/**
 * While the key is skipped, no function of the key is called. The accumulator's empty value stands
 * in, or `undefined` where it has none.
 *
 * @example
 * const { count } = useAccumulator(delays, airport?.code ?? skipToken)
 */
export function useAccumulator<
  SliceKey,
  Value,
  Missing,
  Skipped extends undefined,
  Other = Missing,
>(
  slice: Readable<SliceKey, Value, Missing, unknown, Skipped>,
  key: NoInfer<KeyToRead<SliceKey>>,
  fallback?: Fallback<NoInfer<SliceKey>, Other>,
): Value | Exclude<NoInfer<Other>, Value> | Skipped
export function useAccumulator(slice: Readable, key: unknown, fallback?: unknown): unknown {
  return useValue(ReactReduxContext, slice, key, fallback)
}
