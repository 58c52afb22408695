import { LIST_OPTIONS, listKind, type ListOptions } from '../accumulators/list.js'
import { uniqueKind } from '../accumulators/unique.js'
import type { SliceState } from '../format.js'
import { A_BOOLEAN } from '../input/options.js'
import type { Key } from '../keys.js'
import type { Depth } from '../keyTypes.js'
import type { AnySlice } from '../read/internals.js'
import { groupSelectors, type GroupSelectors } from '../read/selectors/group.js'
import { assembleSlice } from './factory/assemble.js'
import type { InjectArguments, SliceBase } from './factory/members.js'
import type {
  CommonOptions,
  DeclaredTypes,
  DepthFor,
  ItemFor,
  KeyFor,
  MountOptions,
} from './factory/options.js'
import { sliceFactory } from './factory/sliceFactory.js'
import { groupVerbs, type GroupActions } from './verbs/group.js'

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
>
  extends
    SliceBase<Name, ReducerPath, Root, SliceKey, Iterable<Item> & object>,
    Pick<AnySlice<SliceKey, readonly Item[], never, 'group'>, '~types'> {
  /**
   * The action creators.
   * @example dispatch(notes.actions.append('cats', 'They purr'))
   */
  readonly actions: GroupActions<Name, SliceKey, Item, Id>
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
  ) => GroupSlice<SliceKey, Item, Id, Name, NewPath, object>
}

interface GroupOptions<Item, Id> extends ListOptions<Item, Id> {
  /** Makes each group an ordered set, which ignores a repeat. */
  readonly unique?: boolean | undefined
}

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
  >(
    options: MountOptions<Name, ReducerPath, Root> &
      DepthFor<Types, SliceDepth> &
      GroupOptions<ItemFor<Types, Item>, Id> &
      NoInfer<
        CommonOptions<
          Name,
          KeyFor<Types, SliceDepth>,
          Iterable<ItemFor<Types, Item>> & object,
          ItemFor<Types, Item>,
          GroupActions<Name, KeyFor<Types, SliceDepth>, ItemFor<Types, Item>, Id>
        >
      >,
  ): GroupSlice<
    KeyFor<Types, NoInfer<SliceDepth>>,
    ItemFor<Types, NoInfer<Item>>,
    NoInfer<Id>,
    NoInfer<Name>,
    NoInfer<ReducerPath>,
    NoInfer<Root>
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
  GroupOptions<unknown, unknown>
>('createGroupSlice', [LIST_OPTIONS, { unique: A_BOOLEAN }], (options) => {
  const kind = options.unique ? uniqueKind(options) : listKind(options)
  return assembleSlice(options, {
    kind,
    verbs: (rules) => groupVerbs(rules, kind),
    selectors: (schema, cache) => groupSelectors({ ...schema, kind }, cache),
  })
})
