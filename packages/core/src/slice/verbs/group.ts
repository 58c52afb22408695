import type { GroupKind } from '../../accumulators/list.js'
import { listSize, type List } from '../../collections/list.js'
import { checkItems } from '../../input/items.js'
import type { KeyArgument } from '../../keyTypes.js'
import type { SliceActionCreator } from '../reducer/creator.js'
import type { WriteRules } from '../writes/rules.js'
import { fromDefault, writeOne, type Step } from '../writes/steps.js'
import { addManyVerb, type BulkActionCreator } from './add.js'
import type { CommonActions, MergeActions } from './common.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

/**
 * The actions of a group slice.
 *
 * @example
 * const note = (actions: GroupActions<string, string, string>) => actions.append('cats', 'They purr')
 */
export interface GroupActions<Name extends string, SliceKey, Item, Id = Item>
  extends
    CommonActions<Name, SliceKey, readonly Item[], Iterable<Item> & object>,
    MergeActions<Name, SliceKey, readonly Item[], Iterable<Item> & object> {
  /**
   * Adds items to a group. Each argument is one item, an array too.
   * @example notes.actions.append('cats', 'They purr')
   */
  readonly append: SliceActionCreator<
    `${Name}/append`,
    [key: KeyArgument<SliceKey>, ...items: Item[]],
    { key: SliceKey; items: Item[] }
  >
  /**
   * Adds each item of an iterable to a group.
   * @example notes.actions.extend('cats', ['They purr', 'They nap'])
   */
  readonly extend: SliceActionCreator<
    `${Name}/extend`,
    [key: KeyArgument<SliceKey>, items: Iterable<Item> & object],
    { key: SliceKey; items: Item[] }
  >
  /**
   * Files many items under their keys in one action.
   * @example notes.actions.appendMany(posts, { keys: (p) => p.tags, value: (p) => p.title })
   */
  readonly appendMany: BulkActionCreator<
    `${Name}/appendMany`,
    SliceKey,
    Item,
    { keys: SliceKey[]; items: Item[] }
  >
  /**
   * Removes the first match; with `selectId`, pass the id. A group that it empties disappears.
   * @example notes.actions.discard('cats', 'They nap')
   */
  readonly discard: SliceActionCreator<
    `${Name}/discard`,
    [key: KeyArgument<SliceKey>, item: Id],
    { key: SliceKey; item: Id }
  >
}

export function groupVerbs(
  rules: WriteRules<readonly unknown[], unknown, List>,
  kind: GroupKind,
): Verbs<List> {
  const { checkAddress, checkInput } = rules
  const addAll = fromDefault(rules, kind.addAll)

  const extend: Verb<List> = {
    prepare: ([key, items]) => ({
      key: checkAddress(key),
      items: checkItems(items, 'items', checkInput),
    }),
    reduce(tree, payload) {
      const address = checkAddress(payload.key)
      const items = checkItems(arrayField(payload, 'items'), 'items', checkInput)
      return items.length === 0 ? tree : writeOne(rules, tree, address, addAll, items)
    },
  }

  const discard: Step<List, unknown> = (held, id) => {
    if (held === undefined) return held
    const rest = kind.discard(held, id)
    return rest !== held && listSize(rest) === 0 ? undefined : rest
  }

  return {
    append: { ...extend, prepare: (args) => extend.prepare([args[0], args.slice(1)]) },
    extend,
    appendMany: addManyVerb(rules, 'items'),
    discard: {
      prepare: ([key, item]) => ({ key: checkAddress(key), item: kind.checkId(item) }),
      reduce: (tree, { key, item }) =>
        writeOne(rules, tree, checkAddress(key), discard, kind.checkId(item)),
    },
  }
}
