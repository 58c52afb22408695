import type { Accumulator, SkippedFor } from '../accumulators/accumulator.js'
import { kindOf } from '../accumulators/custom.js'
import { refuse } from '../errors.js'
import type { SliceState } from '../format.js'
import { ANYTHING } from '../input/options.js'
import { showKey, type Key, type Path } from '../keys.js'
import type { Depth } from '../keyTypes.js'
import type { AnySlice } from '../read/internals.js'
import { mayHoldObject, type Schema } from '../read/schema.js'
import type { CommonSelectors } from '../read/selectors/commonSelectors.js'
import type { InjectArguments, SliceBase } from './factory/members.js'
import type {
  CommonOptions,
  DeclaredTypes,
  DepthFor,
  ItemFor,
  KeyFor,
  MountOptions,
} from './factory/sliceOptions.js'
import { sliceFactory } from './factory/sliceFactory.js'
import type { CommonHandlerSelectors } from './reducer/handlerSelectors.js'
import { assembleTreeSlice, TREE_OPTIONS } from './tree/treeEngine.js'
import { addVerbs, type AccumulatorActions } from './verbs/addVerbs.js'
import type { MergeActions } from './verbs/commonVerbs.js'

/** `undefined` is never stored: in an accumulator's `Value` it is what a missing key reads. */
type Stored<Value> = Exclude<Value, undefined>

type ActionsFor<Name extends string, SliceKey, Value, Input, CanMerge> = CanMerge extends true
  ? AccumulatorActions<Name, SliceKey, Stored<Value>, Input> &
      MergeActions<Name, SliceKey, Stored<Value>>
  : AccumulatorActions<Name, SliceKey, Stored<Value>, Input>

/**
 * A slice of any accumulator's values.
 *
 * @example
 * const meanOf = (slice: AccumulatorSlice<Key, Stats, number>) => useAccumulator(slice, 'SFO').mean
 */
export interface AccumulatorSlice<
  SliceKey = Key,
  Value = unknown,
  Input = unknown,
  CanMerge extends boolean = boolean,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
  Skipped = undefined,
>
  extends
    SliceBase<Name, ReducerPath, Root, SliceKey, Stored<Value>>,
    Pick<
      AnySlice<SliceKey, Stored<Value>, Extract<Value, undefined>, 'accumulator', Skipped>,
      '~types'
    > {
  /**
   * The action creators.
   * @example dispatch(delays.actions.add('SFO', 12))
   */
  readonly actions: ActionsFor<Name, SliceKey, Value, Input, CanMerge>
  /**
   * Selectors that take the root state.
   * @example delays.selectors.selectValue(store.getState(), 'SFO')
   */
  readonly selectors: CommonSelectors<
    Root,
    SliceKey,
    Stored<Value>,
    Extract<Value, undefined>,
    Skipped
  >
  /**
   * Selectors that take the slice's own state, or whatever `selectState` takes.
   * @example delays.getSelectors().selectKeys(state.delays)
   */
  readonly getSelectors: <State = SliceState>(
    selectState?: (state: State) => SliceState | undefined,
  ) => CommonSelectors<State, SliceKey, Stored<Value>, Extract<Value, undefined>, Skipped>
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyDelays = delays.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => AccumulatorSlice<SliceKey, Value, Input, CanMerge, Name, NewPath, object, Skipped>
}

/**
 * The names of an accumulator's `Members` are known before its functions are typed, and so in time
 * for `follow`. Only the `Given` type, once known, tells that a `merge` is optional.
 */
type HasMerge<Members, Given> = 'merge' extends Members
  ? unknown extends Given
    ? true
    : [Given] extends [{ readonly merge: object }]
      ? true
      : false
  : false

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
      ActionsFor<Name, KeyFor<Types, SliceDepth>, Value, ItemFor<Types, Input>, CanMerge>,
      CommonHandlerSelectors<KeyFor<Types, SliceDepth>, Stored<Value>, Extract<Value, undefined>>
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
    Initial = unknown,
    Given = unknown,
  >(
    options: MountOptions<Name, ReducerPath, Root> & {
      /** What one key holds: a built-in accumulator, or your own. */
      readonly accumulator: Accumulator<
        Value,
        ItemFor<Types, Input>,
        KeyFor<Types, NoInfer<SliceDepth>>
      > &
        Partial<Record<Members, unknown>> & { readonly initial: Initial } & Given
    } & Options<Types, Name, SliceDepth, Value, Input, HasMerge<Members, Given>>,
  ): AccumulatorSlice<
    KeyFor<Types, NoInfer<SliceDepth>>,
    NoInfer<Value>,
    ItemFor<Types, NoInfer<Input>>,
    HasMerge<Members, Given>,
    NoInfer<Name>,
    NoInfer<ReducerPath>,
    NoInfer<Root>,
    SkippedFor<NoInfer<Value>, Initial>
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
>('createAccumulatorSlice', [TREE_OPTIONS, { accumulator: ANYTHING }], (options) =>
  assembleTreeSlice(options, { kind: kindOf(options.accumulator), verbs: addVerbs, checkBranch }),
)

function checkBranch(schema: Schema, path: Path): void {
  if (!mayHoldObject(schema, path)) return
  refuse(
    'INVALID_SOURCE',
    `the object at key ${showKey(path)} could be a value or a branch. Pass [path, value] pairs, as selectEntries gives them.`,
  )
}
