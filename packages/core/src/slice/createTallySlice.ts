import { arithmeticFor, SUM_OPTIONS, sumKind, type SumOptions } from '../accumulators/sum.js'
import { createTotal } from '../collections/totals.js'
import { mismatch } from '../errors.js'
import type { SliceState } from '../format.js'
import type { Key } from '../keys.js'
import type { Depth } from '../keyTypes.js'
import type { AnySlice } from '../read/internals.js'
import { tallySelectors, type TallySelectors } from '../read/selectors/tallySelectors.js'
import type { InjectArguments, SliceBase } from './factory/members.js'
import type {
  CommonOptions,
  DeclaredTypes,
  DepthFor,
  KeyFor,
  MountOptions,
} from './factory/sliceOptions.js'
import { sliceFactory } from './factory/sliceFactory.js'
import type { TallyHandlerSelectors } from './reducer/handlerSelectors.js'
import { orEstimate } from './tree/syncPort.js'
import { assembleTreeSlice, TREE_OPTIONS } from './tree/treeEngine.js'
import { multisetVerbs } from './verbs/multisetVerbs.js'
import { tallyVerbs, type TallyActions } from './verbs/tallyVerbs.js'
import { BOUND_OPTIONS, createBounds, type BoundOptions } from './writes/bounds.js'

/**
 * A slice of counts or sums.
 *
 * @example
 * function Count({ slice, id }: { slice: TallySlice; id: string }) {
 *   return <>{useTally(slice, id)}</>
 * }
 */
export interface TallySlice<
  SliceKey = Key,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
>
  extends
    SliceBase<Name, ReducerPath, Root, SliceKey, number>,
    Pick<AnySlice<SliceKey, number, never, 'tally', never>, '~types'> {
  /**
   * The action creators.
   * @example dispatch(votes.actions.increment('cats'))
   */
  readonly actions: TallyActions<Name, SliceKey>
  /**
   * Selectors that take the root state.
   * @example votes.selectors.selectTop(store.getState(), 3)
   */
  readonly selectors: TallySelectors<Root, SliceKey>
  /**
   * Selectors that take the slice's own state, or whatever `selectState` takes.
   * @example votes.getSelectors().selectTotal(state.votes)
   */
  readonly getSelectors: <State = SliceState>(
    selectState?: (state: State) => SliceState | undefined,
  ) => TallySelectors<State, SliceKey>
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyVotes = votes.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => TallySlice<SliceKey, Name, NewPath, object>
}

type TallyOptions = SumOptions & BoundOptions

/**
 * The type of {@link createTallySlice}, and of what its `withTypes` returns.
 *
 * @example
 * const createPetTally: TallyFactory<{ key: 'cats' | 'dogs' }> = createTallySlice.withTypes()
 */
export interface TallyFactory<Types = object> {
  <
    Name extends string,
    ReducerPath extends string = Name,
    SliceDepth extends Depth = 1,
    Root = Record<ReducerPath, SliceState>,
  >(
    options: MountOptions<Name, ReducerPath, Root> &
      DepthFor<Types, SliceDepth> &
      TallyOptions &
      NoInfer<
        CommonOptions<
          Name,
          KeyFor<Types, SliceDepth>,
          number,
          number,
          TallyActions<Name, KeyFor<Types, SliceDepth>>,
          TallyHandlerSelectors<KeyFor<Types, SliceDepth>>
        >
      >,
  ): TallySlice<
    KeyFor<Types, NoInfer<SliceDepth>>,
    NoInfer<Name>,
    NoInfer<ReducerPath>,
    NoInfer<Root>
  >
  /**
   * Declares the key type, and leaves `name` inferred. For a deep slice it is a tuple type.
   * @example createTallySlice.withTypes<{ key: [string, number] }>()({ name: 'sales', depth: 2 })
   */
  readonly withTypes: <Declared extends Pick<DeclaredTypes, 'key'>>() => TallyFactory<Declared>
}

/**
 * A slice that counts or sums by key, like Python's `Counter`. A missing key reads 0.
 *
 * @example
 * const votes = createTallySlice({ name: 'votes' })
 * const store = configureStore({ reducer: combineSlices(votes) })
 * store.dispatch(votes.actions.increment('cats'))
 * votes.selectors.selectValue(store.getState(), 'cats') // 1
 */
export const createTallySlice: TallyFactory = /* @__PURE__ */ sliceFactory<
  TallyFactory,
  TallyOptions
>('createTallySlice', [TREE_OPTIONS, SUM_OPTIONS, BOUND_OPTIONS], (options) => {
  const arithmetic = arithmeticFor(options)
  const kind = sumKind(arithmetic)
  for (const bound of [options.min, options.max]) {
    if (bound !== undefined && kind.store(bound) !== bound) {
      mismatch('INVALID_OPTION', 'min and max must fit the decimals', bound)
    }
  }
  return assembleTreeSlice(options, {
    kind,
    constrain: createBounds(options),
    verbs: (writer) => ({ ...tallyVerbs(writer), ...multisetVerbs(writer) }),
    selectors: (schema, cache, sync) => {
      const totals = orEstimate(sync, arithmetic)
      return tallySelectors(
        schema,
        cache,
        createTotal(totals),
        totals.toNumber,
        () => sync.estimate,
      )
    },
  })
})
