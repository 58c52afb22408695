import { LIST_OPTIONS, listKind, type ListOptions } from '../accumulators/list.js'
import { uniqueKind } from '../accumulators/unique.js'
import type { SliceState } from '../format.js'
import { A_BOOLEAN } from '../input/options.js'
import { groupSelectors } from './selectors/group.js'
import { sliceFactory } from './sliceFactory.js'
import type { GroupActions } from './types/actions.js'
import type {
  CommonOptions,
  DeclaredTypes,
  DepthFor,
  ItemFor,
  KeyFor,
  PlaceOptions,
} from './types/options.js'
import type { Depth } from './types/paths.js'
import type { GroupSlice } from './types/slices.js'
import { groupVerbs } from './verbs/group.js'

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
    options: PlaceOptions<Name, ReducerPath, Root> &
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
  return {
    kind,
    verbs: (schema) => groupVerbs(schema, kind),
    selectors: (reader) => groupSelectors(reader, kind),
  }
})
