import type { Accumulator } from '../accumulators/accumulator.js'
import { kindOf } from '../accumulators/custom.js'
import type { SliceState } from '../format.js'
import { ANYTHING } from '../input/options.js'
import { sliceFactory } from './sliceFactory.js'
import type {
  CommonOptions,
  DeclaredTypes,
  DepthFor,
  ItemFor,
  KeyFor,
  PlaceOptions,
} from './types/options.js'
import type { Depth } from './types/paths.js'
import type { AccumulatorSlice, ActionsFor, Stored } from './types/slices.js'
import { addVerbs } from './verbs/add.js'

type Options<
  Types,
  Name extends string,
  SliceDepth extends Depth,
  Value,
  Input,
  CanMerge,
> = DepthFor<Types, SliceDepth> &
  NoInfer<
    CommonOptions<
      Name,
      KeyFor<Types, SliceDepth>,
      Stored<Value>,
      ItemFor<Types, Input>,
      ActionsFor<Name, KeyFor<Types, SliceDepth>, Value, ItemFor<Types, Input>, CanMerge>
    >
  >

/**
 * The type of {@link createAccumulatorSlice}, and of what its `withTypes` returns.
 *
 * @example
 * const createByYear: AccumulatorFactory<{ key: number }> = createAccumulatorSlice.withTypes()
 */
export interface AccumulatorFactory<Types = object> {
  <
    Name extends string,
    Value,
    Input = ItemFor<Types, unknown>,
    Members extends PropertyKey = never,
    ReducerPath extends string = Name,
    SliceDepth extends Depth = 1,
    Root = Record<ReducerPath, SliceState>,
  >(
    options: PlaceOptions<Name, ReducerPath, Root> & {
      /** What one key holds: a built-in accumulator, or your own. */
      readonly accumulator: Accumulator<
        Value,
        ItemFor<Types, Input>,
        KeyFor<Types, NoInfer<SliceDepth>>
      > &
        Record<Members, unknown>
    } & Options<Types, Name, SliceDepth, Value, Input, 'merge' extends Members ? true : false>,
  ): AccumulatorSlice<
    KeyFor<Types, NoInfer<SliceDepth>>,
    NoInfer<Value>,
    ItemFor<Types, NoInfer<Input>>,
    'merge' extends Members ? true : false,
    NoInfer<Name>,
    NoInfer<ReducerPath>,
    NoInfer<Root>
  >
  /**
   * Declares the key type, and as `item` the input type. It leaves `name` inferred.
   * @example createAccumulatorSlice.withTypes<{ key: number }>()({ name: 'best', accumulator: max() })
   */
  readonly withTypes: <Declared extends DeclaredTypes>() => AccumulatorFactory<Declared>
}

/**
 * A slice that folds inputs into one value for each key, with a built-in accumulator or your own.
 *
 * @example
 * const delays = createAccumulatorSlice({ name: 'delays', accumulator: stats() })
 * const store = configureStore({ reducer: combineSlices(delays) })
 * store.dispatch(delays.actions.add('SFO', 12))
 * delays.selectors.selectValue(store.getState(), 'SFO').mean // 12
 */
export const createAccumulatorSlice: AccumulatorFactory = /* @__PURE__ */ sliceFactory<
  AccumulatorFactory,
  { accumulator: unknown }
>('createAccumulatorSlice', [{ accumulator: ANYTHING }], ({ accumulator }) => ({
  kind: kindOf(accumulator),
  verbs: addVerbs,
}))
