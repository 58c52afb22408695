import type { GroupOptions } from '../../accumulators/groupOptions.js'
import type { KeyArgument, Prefix } from '../../keyTypes.js'
import type { SliceActionCreator } from '../reducer/creator.js'
import type { BulkActionCreator } from './addVerbs.js'
import type { CommonActions, MergeActions } from './commonVerbs.js'

export interface GroupSliceOptions<Item, Id> extends GroupOptions<Item, Id> {
  /** A group that `discard`, `discardAll` or `move` empties stays, as `[]`. */
  readonly keepEmpty?: boolean | undefined
}

/** `boolean` stands for a slice that may be either, and offers every action. */
export type IsSortedBy<Comparer> = [Comparer] extends [(...args: never[]) => unknown]
  ? true
  : boolean

/** A sorted group has no places to choose from. */
type UnlessSorted<IsSorted, Type> = IsSorted extends true ? never : Type

/** Only an object has fields to change. */
type Changes<Item> = unknown extends Item
  ? object
  : Item extends readonly unknown[]
    ? never
    : Item extends object
      ? Partial<Item>
      : never

/**
 * The actions of a group slice.
 *
 * @example
 * const note = (actions: GroupActions<string, string, string>) => actions.append('cats', 'They purr')
 */
export interface GroupActions<
  Name extends string,
  SliceKey,
  Item,
  Id = Item,
  IsSorted extends boolean = boolean,
>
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
  /**
   * Removes every match from every group at a prefix or below it.
   * @example thread.actions.discardAll('m1') // whichever chat it is in
   */
  readonly discardAll: SliceActionCreator<
    `${Name}/discardAll`,
    [id: Id, prefix?: Prefix<SliceKey>],
    { id: Id; prefix: Prefix<SliceKey> }
  >
  /**
   * Puts items first, in the order given. Not with `sortComparer`.
   * @example thread.actions.prepend('general', ...olderMessages)
   */
  readonly prepend: UnlessSorted<
    IsSorted,
    SliceActionCreator<
      `${Name}/prepend`,
      [key: KeyArgument<SliceKey>, ...items: Item[]],
      { key: SliceKey; items: Item[] }
    >
  >
  /**
   * Puts items at an index, as `Array.splice` does. Not with `sortComparer`.
   * @example board.actions.insert('todo', 1, 'Feed the cat')
   */
  readonly insert: UnlessSorted<
    IsSorted,
    SliceActionCreator<
      `${Name}/insert`,
      [key: KeyArgument<SliceKey>, index: number, ...items: Item[]],
      { key: SliceKey; index: number; items: Item[] }
    >
  >
  /**
   * Replaces the first item with the same id, in its place, or else appends.
   * @example thread.actions.upsert('general', { id: 'm1', text: 'Hello' })
   */
  readonly upsert: SliceActionCreator<
    `${Name}/upsert`,
    [key: KeyArgument<SliceKey>, ...items: Item[]],
    { key: SliceKey; items: Item[] }
  >
  /**
   * Merges fields into the first item with an id, in its place. The id may change.
   * @example thread.actions.update('general', 'draft-1', { id: 'm1' })
   */
  readonly update: SliceActionCreator<
    `${Name}/update`,
    [key: KeyArgument<SliceKey>, id: Id, changes: Changes<Item>],
    { key: SliceKey; id: Id; changes: Changes<Item> }
  >
  /**
   * Takes the first item with an id out of one group, and puts it in another or the same. It ends
   * up at `index`, by default last. With `sortComparer` there is no `index`.
   * @example board.actions.move('todo', 'Feed the cat', 'done', 0)
   */
  readonly move: SliceActionCreator<
    `${Name}/move`,
    [
      from: KeyArgument<SliceKey>,
      id: Id,
      to: KeyArgument<SliceKey>,
      index?: UnlessSorted<IsSorted, number> | undefined,
    ],
    { from: SliceKey; id: Id; to: SliceKey; index?: number }
  >
}
