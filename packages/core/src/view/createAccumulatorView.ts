import type { Accumulator, SkippedFor } from '../accumulators/accumulator.js'
import { kindOf } from '../accumulators/custom.js'
import type { GroupKind } from '../accumulators/groupKind.js'
import type { Kind } from '../accumulators/kind.js'
import { ANYTHING } from '../input/options.js'
import type { Key } from '../keys.js'
import type { Depth, KeyAt } from '../keyTypes.js'
import type { Fallback } from '../read/defaults.js'
import type { Readable } from '../read/internals.js'
import type { CommonSelectors } from '../read/selectors/commonSelectors.js'
import { viewFactory } from './factory/assembleView.js'
import type {
  AskArguments,
  EntryToGive,
  From,
  JoinOption,
  KeyRule,
  KeyToGive,
  RowOf,
  ValueOf,
  ViewBy,
  ViewKey,
  ViewOptions,
  ViewRoot,
  WithOption,
} from './factory/viewTypes.js'
import { runningGroup } from './values/runningGroup.js'
import type { Aggregate } from './values/running.js'
import { runningFold } from './values/runningFold.js'
import { runningExtreme } from './values/runningExtreme.js'
import { runningSum } from './values/runningSum.js'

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

/** What a row brings to the accumulator. The names in `by` are known before its functions are typed. */
type Brought<Given, ByNames, ByValue, ByEntry> = [ByNames & ('value' | 'entries')] extends [never]
  ? RowOf<Given>
  : ValueOf<ByEntry, ByValue>

/** `list()` and `unique()` without a type argument hold whatever the rows bring. */
type Collected<Value, Initial, Item> = '~ignoresKey' extends keyof Initial
  ? readonly unknown[] extends Value
    ? readonly Item[]
    : Value
  : Value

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
  With extends WithOption<Given> = WithOption<Given>,
  Join extends JoinOption<Given> = JoinOption<Given>,
  ByEntry extends EntryToGive<ViewDepth, Input> = EntryToGive<ViewDepth, Input>,
  Listed extends KeyToGive<ViewDepth> = never,
  KeysRoot = unknown,
  ByValue extends Input = Input,
  ByNames extends PropertyKey = never,
>(
  options: ViewOptions<
    Name,
    Given,
    ViewDepth,
    With,
    Join,
    Listed,
    KeysRoot,
    ViewKey<ViewDepth, ByKey, ByEntry, Listed>
  > & {
    /** What one key holds: a built-in accumulator, or your own. */
    readonly accumulator: Accumulator<
      Value,
      Input & NoInfer<Brought<Given, ByNames, ByValue, ByEntry>>,
      KeyAt<NoInfer<ViewDepth>>
    > & {
      readonly initial: Initial
    }
    /** `{ key, value }`, or `{ keys, value }` or `{ entries }` for several keys. Without `value`, the input is the row. */
    readonly by: ViewBy<
      KeyRule<ViewDepth>,
      AskArguments<Given, With, Join>,
      ByKey,
      ByValue,
      ByEntry
    > & { readonly [Name in ByNames]?: unknown } & NoInfer<
        [RowOf<Given>] extends [Input]
          ? unknown
          : { readonly value: unknown } | { readonly entries: unknown }
      >
    /** What a missing key reads, and what each key's fold starts from. */
    readonly default?: Fallback<
      NoInfer<ViewKey<ViewDepth, ByKey, ByEntry, Listed>>,
      NoInfer<Exclude<Value, undefined>>
    >
  },
): AccumulatorView<
  ViewKey<ViewDepth, ByKey, ByEntry, Listed>,
  Collected<Value, Initial, Brought<Given, ByNames, ByValue, ByEntry>>,
  Name,
  ViewRoot<Given, With, Join, KeysRoot>,
  SkippedFor<Value, Initial>
>
export function createAccumulatorView(options: unknown): object {
  return create(options)
}

const create = /* @__PURE__ */ viewFactory<
  Pick<Parameters<typeof createAccumulatorView>[0], 'accumulator'>
>('createAccumulatorView', [{ accumulator: ANYTHING }], (options) => {
  const kind = kindOf(options.accumulator)
  return { kind, aggregate: aggregateFor(kind) }
})

function aggregateFor(kind: Kind): Aggregate {
  if (kind.arithmetic) return runningSum(kind.arithmetic)
  if (kind.picksExtreme) return runningExtreme(kind)
  return kind.isGroup ? runningGroup(kind as GroupKind) : runningFold(kind)
}
