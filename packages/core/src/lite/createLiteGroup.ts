import type { Reducer, UnknownAction } from '@reduxjs/toolkit'
import { GROUP_OPTIONS, LIST_OPTIONS } from '../accumulators/groupOptions.js'
import { listSize, type List } from '../collections/pagedList.js'
import type {
  GroupActions,
  GroupSelectors,
  Plain,
  PlainTree,
  Source,
  TallySelectors,
} from '../index.js'
import { A_BOOLEAN } from '../input/options.js'
import type { Key, Path } from '../keys.js'
import type { DataSelectors } from '../read/selectors/bindSelectors.js'
import { addressToRead } from '../read/selectors/readKeys.js'
import { NOTHING } from '../read/selectors/resultCache.js'
import { skipToken } from '../skipToken.js'
import type { InjectArguments } from '../slice/factory/members.js'
import { sliceFactory } from '../slice/factory/sliceFactory.js'
import type { CommonOptions, ItemFor, KeyFor, MountOptions } from '../slice/factory/sliceOptions.js'
import type { GroupHandlerSelectors } from '../slice/reducer/handlerSelectors.js'
import type { GroupSliceOptions, IsSortedBy } from '../slice/verbs/groupActions.js'
import { groupVerbs } from '../slice/verbs/groupVerbs.js'
import { arrayGroupKind } from './arrayGroup.js'
import type {
  DeclaredKey,
  EitherSpelling,
  FullOnly,
  LiteBase,
  LiteDepthFor,
  RootAt,
  RootOf,
} from './liteTypes.js'
import { nodeAt, valuesIn, type LiteRecord } from './liteRecord.js'
import { assembleLiteSlice, LITE_OPTIONS, MORE_IN_FULL } from './recordEngine.js'

/**
 * A slice of lists of items, whose state is an ordinary object of arrays.
 *
 * @example
 * const useNotes = (slice: GroupSlice<Key, string>, id: string) => useGroup(slice, id)
 */
export interface GroupSlice<
  SliceKey = Key,
  Item = unknown,
  Id = Item,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
  IsSorted extends boolean = boolean,
> extends LiteBase<
  Name,
  ReducerPath,
  Root,
  SliceKey,
  readonly Item[],
  Iterable<Item> & object,
  'group'
> {
  /**
   * Takes an Immer draft too. Its result can be assigned to one, whose arrays are not read-only.
   * @example state.notes = notes.reducer(state.notes, notes.actions.append('cats', 'They purr'))
   */
  readonly reducer: (<
    Result extends Plain<SliceKey, readonly Item[]> = Plain<SliceKey, readonly Item[]>,
  >(
    state: Plain<SliceKey, readonly Item[]>,
    action: UnknownAction,
  ) => Result) &
    Reducer<
      Plain<SliceKey, readonly Item[]>,
      UnknownAction,
      Plain<SliceKey, readonly Item[]> | PlainTree<Iterable<Item> & object>
    >
  /**
   * The initial state, or else a state of the given sources alone. It can be assigned to a draft.
   * @example state.notes = notes.getInitialState()
   */
  readonly getInitialState: <
    Result extends Plain<SliceKey, readonly Item[]> = Plain<SliceKey, readonly Item[]>,
  >(
    ...sources: Source<SliceKey, Iterable<Item> & object>[]
  ) => Result
  /**
   * The action creators.
   * @example dispatch(notes.actions.append('cats', 'They purr'))
   */
  readonly actions: Omit<GroupActions<Name, SliceKey, Item, Id, IsSorted>, FullOnly['names']>
  /**
   * Selectors that take the root state.
   * @example notes.selectors.selectValue(store.getState(), 'cats')
   */
  readonly selectors: Omit<
    GroupSelectors<Root, EitherSpelling<SliceKey>, Item, Id>,
    FullOnly['names']
  >
  /**
   * Selectors that take the slice's own state, or whatever `selectState` takes.
   * @example notes.getSelectors().selectKeys(state.notes)
   */
  readonly getSelectors: <State = Plain<SliceKey, readonly Item[]>>(
    selectState?: (state: State) => Plain<SliceKey, readonly Item[]> | undefined,
  ) => Omit<GroupSelectors<State, EitherSpelling<SliceKey>, Item, Id>, FullOnly['names']>
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyNotes = notes.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => GroupSlice<SliceKey, Item, Id, Name, NewPath, object, IsSorted>
}

/** Each part has its own `NoInfer`, for the reason given at the full slice's options. */
type DependentOptions<Name extends string, SliceKey, Item, Id, IsSorted extends boolean> = Omit<
  CommonOptions<
    NoInfer<Name>,
    NoInfer<SliceKey>,
    NoInfer<Iterable<Item> & object>,
    never,
    NoInfer<Omit<GroupActions<Name, SliceKey, Item, Id, IsSorted>, FullOnly['names']>>,
    NoInfer<Omit<GroupHandlerSelectors<EitherSpelling<SliceKey>, Item, Id>, FullOnly['names']>>
  >,
  'validate'
>

/**
 * The type of {@link createGroupSlice}, and of what its `withTypes` returns.
 *
 * @example
 * const createTextGroups: GroupFactory<{ item: string }> = createGroupSlice.withTypes()
 */
export interface GroupFactory<Types = object> {
  <
    Name extends string,
    ReducerPath extends string = Name,
    Item = unknown,
    Root = RootOf<Types, 1, ReducerPath, readonly ItemFor<Types, Item>[]>,
    Id = ItemFor<Types, Item>,
    Comparer = unknown,
    SliceDepth extends number = 1,
  >(
    options: MountOptions<
      Name,
      ReducerPath,
      Root,
      NoInfer<Plain<KeyFor<Types, SliceDepth>, readonly ItemFor<Types, Item>[]>>
    > &
      LiteDepthFor<Types, SliceDepth> &
      GroupSliceOptions<ItemFor<Types, Item>, Id> & {
        readonly sortComparer?: Comparer
      } & DependentOptions<
        Name,
        KeyFor<Types, SliceDepth>,
        ItemFor<Types, Item>,
        Id,
        IsSortedBy<Comparer>
      >,
  ): GroupSlice<
    KeyFor<Types, NoInfer<SliceDepth>>,
    ItemFor<Types, NoInfer<Item>>,
    NoInfer<Id>,
    NoInfer<Name>,
    NoInfer<ReducerPath>,
    NoInfer<RootAt<Types, SliceDepth, ReducerPath, readonly ItemFor<Types, Item>[], Root>>,
    IsSortedBy<Comparer>
  >
  /**
   * Declares the key and item types, and leaves `name` inferred.
   * @example createGroupSlice.withTypes<{ item: string }>()({ name: 'notes' })
   */
  readonly withTypes: <
    Declared extends { readonly key?: DeclaredKey; readonly item?: unknown },
  >() => GroupFactory<Declared>
}

type OwnSelectors = DataSelectors<
  LiteRecord,
  Omit<GroupSlice['selectors'], keyof TallySelectors<never, Key>>
>

/**
 * A slice that collects items by key, in an ordinary object of arrays. A missing key reads `[]`.
 * For ranks, sync or very long lists, import it from `redux-tally` instead.
 *
 * @example
 * const notes = createGroupSlice.withTypes<{ item: string }>()({ name: 'notes' })
 * const store = configureStore({ reducer: combineSlices(notes) })
 * store.dispatch(notes.actions.append('cats', 'They purr'))
 * store.getState().notes // { cats: ['They purr'] }
 */
export const createGroupSlice: GroupFactory = /* @__PURE__ */ sliceFactory<
  GroupFactory,
  GroupSliceOptions<unknown, unknown>
>(
  'createGroupSlice',
  [LITE_OPTIONS, LIST_OPTIONS, GROUP_OPTIONS, { keepEmpty: A_BOOLEAN }],
  (options) => {
    const kind = arrayGroupKind(options)
    const depth = (options.depth ?? 1) as number
    const findPaths = (data: LiteRecord, prefix: Path, id: unknown): Path[] =>
      valuesIn<List>(nodeAt(data, prefix), depth - prefix.length)
        .filter(({ stored }) => kind.has(stored, id))
        .map(({ path }) => path)

    return assembleLiteSlice(options, {
      kind,
      toTotal: listSize,
      verbs: (writer) => groupVerbs(writer, { kind, keepEmpty: options.keepEmpty, findPaths }),
      selectors: ({ defaults }, cache): OwnSelectors => ({
        selectIncludes(getData, key, id) {
          const address = addressToRead(key, depth)
          if (id === skipToken) return false
          const stored = address === undefined ? address : nodeAt<List>(getData(), address)
          return kind.has(stored ?? defaults.toRead(address), kind.checkId(id))
        },
        selectKeysOf(getData, id) {
          if (id === skipToken) return NOTHING
          const data = getData()
          const checked = kind.checkId(id)
          return cache.window(data, NOTHING, `keys of ${typeof id} ${String(id)}`, () =>
            findPaths(data, NOTHING, checked).map((path) =>
              depth > 1 ? Object.freeze(path) : path[0],
            ),
          )
        },
      }),
    })
  },
  MORE_IN_FULL,
)
