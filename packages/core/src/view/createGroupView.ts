import { GROUP_OPTIONS, LIST_OPTIONS, type GroupOptions } from '../accumulators/groupOptions.js'
import { pagedGroupKind } from '../accumulators/pagedGroup.js'
import type { List } from '../collections/pagedList.js'
import { createReverseIndex } from '../collections/reverseIndex.js'
import type { Key } from '../keys.js'
import type { Depth } from '../keyTypes.js'
import type { Fallback } from '../read/defaults.js'
import type { Readable } from '../read/internals.js'
import { groupSelectors, type GroupSelectors } from '../read/selectors/groupSelectors.js'
import { viewFactory } from './factory/assembleView.js'
import type { ViewParts } from './factory/template.js'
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

/**
 * Rows in groups. It reads as a group slice does.
 *
 * @example
 * const useList = (view: GroupView<Key, Todo>, id: string) => useGroup(view, id)
 */
export interface GroupView<
  SliceKey = Key,
  Item = unknown,
  Id = Item,
  Name extends string = string,
  Root = never,
> extends Pick<Readable<SliceKey, readonly Item[], never, 'group', never>, '~types'> {
  /**
   * What its errors call it.
   * @example todosByList.name // 'todosByList'
   */
  readonly name: Name
  /**
   * Selectors that take the root state.
   * @example todosByList.selectors.selectValue(store.getState(), 'home')
   */
  readonly selectors: GroupSelectors<Root, SliceKey, Item, Id>
}

/**
 * Groups rows that the store already holds. A group is the same array while its rows are equal.
 *
 * @example
 * const todosByList = createGroupView({
 *   name: 'todosByList',
 *   from: (root: RootState) => root.todos,
 *   by: (todo) => todo.listId,
 *   sortComparer: (a, b) => a.due - b.due,
 * })
 */
export function createGroupView<
  Name extends string,
  Given extends From,
  ByKey extends KeyToGive<ViewDepth>,
  ViewDepth extends Depth = 1,
  Item = RowOf<Given>,
  Id = never,
  With extends WithOption<Given> = WithOption<Given>,
  Join extends JoinOption<Given> = JoinOption<Given>,
  ByEntry extends EntryToGive<ViewDepth, unknown> = EntryToGive<ViewDepth, unknown>,
  Listed extends KeyToGive<ViewDepth> = never,
  KeysRoot = unknown,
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
  > &
    GroupOptions<NoInfer<ValueOf<ByEntry, Item>>, Id> & {
      /** Gives a row's key, or is `{ key, value }` to hold something else, or `{ keys, value }` or `{ entries }` for several keys. */
      readonly by: ViewBy<KeyRule<ViewDepth>, AskArguments<Given, With, Join>, ByKey, Item, ByEntry>
      /** What a missing key reads, and what each group starts from. */
      readonly default?: Fallback<
        NoInfer<ViewKey<ViewDepth, ByKey, ByEntry, Listed>>,
        NoInfer<Iterable<ValueOf<ByEntry, Item>> & object>
      >
    },
): GroupView<
  ViewKey<ViewDepth, ByKey, ByEntry, Listed>,
  ValueOf<ByEntry, Item>,
  [Id] extends [never] ? ValueOf<ByEntry, Item> : Id,
  Name,
  ViewRoot<Given, With, Join, KeysRoot>
>
export function createGroupView(options: unknown): object {
  return create(options)
}

type GroupParts = ViewParts<readonly unknown[], List>

function groupParts(options: GroupOptions<never, unknown>): GroupParts {
  const kind = pagedGroupKind(options)
  return {
    kind,
    aggregate: runningGroup(kind, options.sortComparer),
    selectors(schema, cache) {
      // The index follows one tree, and keeps it alive.
      const findPaths = createReverseIndex(kind.idOf, kind.has)
      return groupSelectors({ ...schema, kind: { ...kind, findPaths } }, cache)
    },
  }
}

/** All views with none of a group's options share these. */
let plainParts: GroupParts | undefined

const create = /* @__PURE__ */ viewFactory<GroupOptions<never, unknown>>(
  'createGroupView',
  [LIST_OPTIONS, GROUP_OPTIONS],
  (options) =>
    options.limit || options.selectId || options.unique || options.sortComparer
      ? groupParts(options)
      : (plainParts ??= { ...groupParts({}), templates: new Map() }),
)
