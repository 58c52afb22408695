import { FLOATING } from '../accumulators/decimals.js'
import { numericKind } from '../accumulators/numeric.js'
import type { Plain, TallyActions, TallySelectors } from '../index.js'
import type { Key } from '../keys.js'
import { identity } from '../objects.js'
import type { InjectArguments } from '../slice/factory/members.js'
import { sliceFactory } from '../slice/factory/sliceFactory.js'
import type { CommonOptions, KeyFor, MountOptions } from '../slice/factory/sliceOptions.js'
import type { TallyHandlerSelectors } from '../slice/reducer/handlerSelectors.js'
import { tallyVerbs } from '../slice/verbs/tallyVerbs.js'
import { BOUND_OPTIONS, createBounds, type BoundOptions } from '../slice/writes/bounds.js'
import type {
  DeclaredKey,
  EitherSpelling,
  FullOnly,
  LiteBase,
  LiteDepthFor,
  RootAt,
  RootOf,
} from './liteTypes.js'
import { assembleLiteSlice, LITE_OPTIONS, MORE_IN_FULL } from './recordEngine.js'

/**
 * A slice of counts or sums, whose state is an ordinary object.
 *
 * @example
 * const Count = ({ slice, id }: { slice: TallySlice; id: string }) => <>{useTally(slice, id)}</>
 */
export interface TallySlice<
  SliceKey = Key,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
> extends LiteBase<Name, ReducerPath, Root, SliceKey, number, number, 'tally'> {
  /**
   * The action creators.
   * @example dispatch(votes.actions.increment('cats'))
   */
  readonly actions: Omit<TallyActions<Name, SliceKey>, FullOnly['names']>
  /**
   * Selectors that take the root state.
   * @example votes.selectors.selectTop(store.getState(), 3)
   */
  readonly selectors: Omit<TallySelectors<Root, EitherSpelling<SliceKey>>, FullOnly['names']>
  /**
   * Selectors that take the slice's own state, or whatever `selectState` takes.
   * @example votes.getSelectors().selectTotal(state.votes)
   */
  readonly getSelectors: <State = Plain<SliceKey, number>>(
    selectState?: (state: State) => Plain<SliceKey, number> | undefined,
  ) => Omit<TallySelectors<State, EitherSpelling<SliceKey>>, FullOnly['names']>
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyVotes = votes.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => TallySlice<SliceKey, Name, NewPath, object>
}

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
    Root = RootOf<Types, 1, ReducerPath, number>,
    SliceDepth extends number = 1,
  >(
    options: MountOptions<
      Name,
      ReducerPath,
      Root,
      NoInfer<Plain<KeyFor<Types, SliceDepth>, number>>
    > &
      LiteDepthFor<Types, SliceDepth> &
      BoundOptions &
      NoInfer<
        Omit<
          CommonOptions<
            Name,
            KeyFor<Types, SliceDepth>,
            number,
            number,
            Omit<TallyActions<Name, KeyFor<Types, SliceDepth>>, FullOnly['names']>,
            Omit<
              TallyHandlerSelectors<EitherSpelling<KeyFor<Types, SliceDepth>>>,
              FullOnly['names']
            >
          >,
          'validate'
        >
      >,
  ): TallySlice<
    KeyFor<Types, NoInfer<SliceDepth>>,
    NoInfer<Name>,
    NoInfer<ReducerPath>,
    NoInfer<RootAt<Types, SliceDepth, ReducerPath, number, Root>>
  >
  /**
   * Declares the key type, and leaves `name` inferred. For a deep slice it is a tuple type.
   * @example createTallySlice.withTypes<{ key: 'cats' | 'dogs' }>()({ name: 'votes' })
   */
  readonly withTypes: <Declared extends { readonly key?: DeclaredKey }>() => TallyFactory<Declared>
}

/**
 * A slice that counts or sums by key, in an ordinary object. A missing key reads 0. For ranks,
 * sync or many thousands of keys, import it from `redux-tally` instead.
 *
 * @example
 * const votes = createTallySlice({ name: 'votes' })
 * const store = configureStore({ reducer: combineSlices(votes) })
 * store.dispatch(votes.actions.increment('cats'))
 * store.getState().votes // { cats: 1 }
 */
export const createTallySlice: TallyFactory = /* @__PURE__ */ sliceFactory<
  TallyFactory,
  BoundOptions
>(
  'createTallySlice',
  [LITE_OPTIONS, BOUND_OPTIONS],
  (options) =>
    assembleLiteSlice(options, {
      kind: numericKind('sum', 0, FLOATING.add),
      constrain: createBounds(options),
      toTotal: identity,
      verbs: tallyVerbs,
    }),
  MORE_IN_FULL,
)
