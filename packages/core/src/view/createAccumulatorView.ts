import type { Accumulator, SkippedFor } from '../accumulators/accumulator.js'
import { kindOf } from '../accumulators/custom.js'
import type { GroupKind } from '../accumulators/groupKind.js'
import type { Kind } from '../accumulators/kind.js'
import type { SumKind } from '../accumulators/sum.js'
import { ANYTHING } from '../input/options.js'
import type { Key } from '../keys.js'
import type { Depth, KeyAt } from '../keyTypes.js'
import type { Fallback } from '../read/defaults.js'
import type { Readable } from '../read/internals.js'
import type { CommonSelectors } from '../read/selectors/commonSelectors.js'
import { assembleView, createView } from './factory/assemble.js'
import type {
  From,
  KeyToGive,
  RootOf,
  RowOf,
  ViewBy,
  ViewKey,
  ViewOptions,
} from './factory/options.js'
import { runningGroup } from './values/group.js'
import type { StartRunning } from './values/running.js'
import { runningSum } from './values/sum.js'

/**
 * An accumulator's values over rows. It reads as an accumulator slice does.
 *
 * @example
 * const useMean = (view: AccumulatorView<Key, Stats>) => useAccumulator(view, 'SFO').mean
 */
export interface AccumulatorView<
  SliceKey = Key,
  Value = unknown,
  Name extends string = string,
  Root = never,
  Skipped = undefined,
> extends Pick<
  Readable<SliceKey, Exclude<Value, undefined>, Extract<Value, undefined>, 'accumulator', Skipped>,
  '~types'
> {
  /**
   * What its errors call it.
   * @example worstDelay.name // 'worstDelay'
   */
  readonly name: Name
  /**
   * Selectors that take the root state.
   * @example worstDelay.selectors.selectValue(store.getState(), 'SFO')
   */
  readonly selectors: CommonSelectors<
    Root,
    SliceKey,
    Exclude<Value, undefined>,
    Extract<Value, undefined>,
    Skipped
  >
}

/**
 * Folds rows that the store already holds into one value for each key. Only the keys whose rows
 * changed are folded again.
 *
 * @example
 * const worstDelay = createAccumulatorView({
 *   name: 'worstDelay',
 *   from: (root: RootState) => root.flights,
 *   accumulator: max(),
 *   by: { key: (flight) => flight.origin, value: (flight) => flight.delay },
 * })
 */
export function createAccumulatorView<
  Name extends string,
  Given extends From,
  ByKey extends KeyToGive<ViewDepth>,
  Value,
  Input,
  ViewDepth extends Depth = 1,
  Initial = unknown,
>(
  options: ViewOptions<Name, Given, ViewDepth> & {
    /** What one key holds: a built-in accumulator, or your own. */
    readonly accumulator: Accumulator<Value, Input, KeyAt<NoInfer<ViewDepth>>> & {
      readonly initial: Initial
    }
    /** `{ key, value }`, or `{ keys, value }` for several keys. Without `value`, the input is the row. */
    readonly by: ViewBy<Given, ByKey, NoInfer<Input>> &
      NoInfer<[RowOf<Given>] extends [Input] ? unknown : { readonly value: unknown }>
    /** What a missing key reads, and what each key's fold starts from. */
    readonly default?: Fallback<
      NoInfer<ViewKey<ViewDepth, ByKey>>,
      NoInfer<Exclude<Value, undefined>>
    >
  },
): AccumulatorView<
  ViewKey<ViewDepth, ByKey>,
  Value,
  Name,
  RootOf<Given>,
  SkippedFor<Value, Initial>
>
export function createAccumulatorView(given: unknown): object {
  return createView<{ accumulator: unknown }>(
    'createAccumulatorView',
    given,
    [{ accumulator: ANYTHING }],
    (options) => {
      const kind = kindOf(options.accumulator)
      return assembleView(options, { kind, startRunning: runningFor(kind) })
    },
  )
}

/** `sum()`, `list()` and `unique()` follow a row as a tally or a group does. */
function runningFor(kind: Kind): StartRunning<unknown> | undefined {
  if (kind.name === 'sum') return runningSum((kind as SumKind).arithmetic)
  return kind.family ? runningGroup(kind as GroupKind) : undefined
}
