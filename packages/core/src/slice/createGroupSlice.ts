import { GROUP_OPTIONS, LIST_OPTIONS } from '../accumulators/groupOptions.js'
import { pagedGroupKind } from '../accumulators/pagedGroup.js'
import { branchAt } from '../collections/tree.js'
import type { SliceState } from '../format.js'
import { A_BOOLEAN } from '../input/options.js'
import type { Key } from '../keys.js'
import type { Depth } from '../keyTypes.js'
import type { AnySlice } from '../read/internals.js'
import { groupSelectors, type GroupSelectors } from '../read/selectors/groupSelectors.js'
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
import type { GroupHandlerSelectors } from './reducer/handlerSelectors.js'
import { assembleTreeSlice, TREE_OPTIONS } from './tree/treeEngine.js'
import { groupVerbs } from './verbs/groupVerbs.js'
import type { GroupActions, GroupSliceOptions, IsSortedBy } from './verbs/groupActions.js'

/**
 * A slice of lists of items.
 *
 * @example
 * function Notes({ slice, id }: { slice: GroupSlice<Key, string>; id: string }) {
 *   return <>{useGroup(slice, id).join(', ')}</>
 * }
 */
export interface GroupSlice<
  SliceKey = Key,
  Item = unknown,
  Id = Item,
  Name extends string = string,
  ReducerPath extends string = Name,
  Root = never,
  IsSorted extends boolean = boolean,
>
  extends
    SliceBase<Name, ReducerPath, Root, SliceKey, Iterable<Item> & object>,
    Pick<AnySlice<SliceKey, readonly Item[], never, 'group', never>, '~types'> {
  /**
   * The action creators.
   * @example dispatch(notes.actions.append('cats', 'They purr'))
   */
  readonly actions: GroupActions<Name, SliceKey, Item, Id, IsSorted>
  /**
   * Selectors that take the root state.
   * @example notes.selectors.selectValue(store.getState(), 'cats')
   */
  readonly selectors: GroupSelectors<Root, SliceKey, Item, Id>
  /**
   * Selectors that take the slice's own state, or whatever `selectState` takes.
   * @example notes.getSelectors().selectKeys(state.notes)
   */
  readonly getSelectors: <State = SliceState>(
    selectState?: (state: State) => SliceState | undefined,
  ) => GroupSelectors<State, SliceKey, Item, Id>
  /**
   * Adds the slice to a `combineSlices` reducer. The slice it returns can be read at once.
   * @example const lazyNotes = notes.injectInto(rootReducer)
   */
  readonly injectInto: <NewPath extends string = ReducerPath>(
    ...args: InjectArguments<NewPath>
  ) => GroupSlice<SliceKey, Item, Id, Name, NewPath, object, IsSorted>
}

/**
 * The options that nothing is inferred from. With one `NoInfer` around them all, `follow` would be
 * typed before an unannotated `selectId` had given `Id`.
 */
type DependentOptions<
  Name extends string,
  SliceKey,
  Item,
  Id,
  IsSorted extends boolean,
> = CommonOptions<
  NoInfer<Name>,
  NoInfer<SliceKey>,
  NoInfer<Iterable<Item> & object>,
  NoInfer<Item>,
  NoInfer<GroupActions<Name, SliceKey, Item, Id, IsSorted>>,
  NoInfer<GroupHandlerSelectors<SliceKey, Item, Id>>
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
    SliceDepth extends Depth = 1,
    Root = Record<ReducerPath, SliceState>,
    Item = unknown,
    Id = ItemFor<Types, Item>,
    Comparer = unknown,
  >(
    options: MountOptions<Name, ReducerPath, Root> &
      DepthFor<Types, SliceDepth> &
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
    NoInfer<Root>,
    IsSortedBy<Comparer>
  >
  /**
   * Declares the key and item types, and leaves `name` inferred.
   * @example createGroupSlice.withTypes<{ item: string }>()({ name: 'notes' })
   */
  readonly withTypes: <Declared extends DeclaredTypes>() => GroupFactory<Declared>
}

/**
 * A slice that collects items by key, like Python's `defaultdict(list)`. A missing key reads `[]`.
 *
 * @example
 * const notes = createGroupSlice.withTypes<{ item: string }>()({ name: 'notes' })
 * const store = configureStore({ reducer: combineSlices(notes) })
 * store.dispatch(notes.actions.append('cats', 'They purr'))
 * notes.selectors.selectValue(store.getState(), 'cats') // ['They purr']
 */
export const createGroupSlice: GroupFactory = /* @__PURE__ */ sliceFactory<
  GroupFactory,
  GroupSliceOptions<unknown, unknown>
>(
  'createGroupSlice',
  [TREE_OPTIONS, LIST_OPTIONS, GROUP_OPTIONS, { keepEmpty: A_BOOLEAN }],
  (options) => {
    const kind = pagedGroupKind(options)
    return assembleTreeSlice(options, {
      kind,
      verbs: (writer) =>
        groupVerbs(writer, {
          kind,
          keepEmpty: options.keepEmpty,
          findPaths: (tree, prefix, id) => kind.findPaths(branchAt(tree, writer.depth, prefix), id),
        }),
      selectors: (schema, cache) => groupSelectors({ ...schema, kind }, cache),
    })
  },
)
