import type { PayloadAction } from '@reduxjs/toolkit'
import type { By, InputBy } from '../../input/by.js'
import type { KeyArgument, Source, Start } from './paths.js'

/**
 * Any action of the slice called `Name`.
 *
 * @example
 * const round: SliceAction<'votes'>[] = [votes.actions.clear(), votes.actions.increment('cats')]
 */
export type SliceAction<Name extends string = string> = PayloadAction<unknown, `${Name}/${string}`>

/**
 * What every action creator has besides its call.
 *
 * @example
 * if (votes.actions.increment.match(action)) console.log(action.payload.amount)
 */
type ActionMatcher<Type extends string, Payload> = {
  readonly type: Type
  readonly match: (action: unknown) => action is PayloadAction<Payload, Type>
}

/**
 * One of a slice's action creators.
 *
 * @example
 * const clear: SliceActionCreator<'votes/clear', [], object> = votes.actions.clear
 */
export interface SliceActionCreator<
  Type extends string,
  Args extends unknown[],
  Payload,
> extends ActionMatcher<Type, Payload> {
  (...args: Args): PayloadAction<Payload, Type>
}

/**
 * An action creator that files many items in one action.
 *
 * @example
 * notes.actions.appendMany(posts, { keys: (post) => post.tags, value: (post) => post.title })
 */
export interface BulkActionCreator<
  Type extends string,
  SliceKey,
  Input,
  Payload,
> extends ActionMatcher<Type, Payload> {
  <Item>(
    items: Iterable<Item> & object,
    by: InputBy<Item, KeyArgument<SliceKey>, Input>,
  ): PayloadAction<Payload, Type>
}

/**
 * The creator of `incrementMany`, where `by` is optional.
 *
 * @example
 * votes.actions.incrementMany(['cats', 'dogs', 'cats'])
 */
export interface CountingActionCreator<
  Type extends string,
  SliceKey,
  Payload,
> extends ActionMatcher<Type, Payload> {
  (keys: Iterable<KeyArgument<SliceKey>> & object): PayloadAction<Payload, Type>
  <Item>(
    items: Iterable<Item> & object,
    by: By<Item, KeyArgument<SliceKey>, number>,
  ): PayloadAction<Payload, Type>
}

/**
 * The creator of `batch`. Its call is written as a method, which lets a slice with a literal name
 * be passed where any name will do.
 *
 * @example
 * const batch: BatchActionCreator<'votes'> = votes.actions.batch
 */
export type BatchActionCreator<Name extends string> = ActionMatcher<
  `${Name}/batch`,
  { actions: SliceAction<Name>[] }
> &
  {
    batch(
      actions: Iterable<SliceAction<Name>>,
    ): PayloadAction<{ actions: SliceAction<Name>[] }, `${Name}/batch`>
  }['batch']

/**
 * The actions of every slice. `Given` is a value as a source may hold it.
 */
interface CommonActions<Name extends string, SliceKey, Value, Given = Value> {
  /**
   * Overwrites a value; does not accumulate.
   * @example votes.actions.set('cats', 10)
   */
  readonly set: SliceActionCreator<
    `${Name}/set`,
    [key: KeyArgument<SliceKey>, value: Given],
    { key: SliceKey; value: Value }
  >
  /**
   * Overwrites the sources' keys and leaves the others. Later sources win.
   * @example votes.actions.setMany({ cats: 10 }, new Map([['dogs', 2]]))
   */
  readonly setMany: SliceActionCreator<
    `${Name}/setMany`,
    Source<SliceKey, Given>[],
    { entries: [SliceKey, Value][] }
  >
  /**
   * Replaces everything. Later sources win.
   * @example votes.actions.setAll({ cats: 10 })
   */
  readonly setAll: SliceActionCreator<
    `${Name}/setAll`,
    Source<SliceKey, Given>[],
    { entries: [SliceKey, Value][] }
  >
  /**
   * Stores the default if the key is missing, and the default can be stored.
   * @example votes.actions.ensure('ferrets') // listed from now on, with 0
   */
  readonly ensure: SliceActionCreator<
    `${Name}/ensure`,
    [key: KeyArgument<SliceKey>],
    { key: SliceKey }
  >
  /**
   * Removes a key and everything below it. An absent key is no error.
   * @example votes.actions.remove('cats')
   */
  readonly remove: SliceActionCreator<
    `${Name}/remove`,
    [prefix: Start<SliceKey>],
    { prefix: Start<SliceKey> }
  >
  /**
   * Removes several keys or prefixes.
   * @example votes.actions.removeMany(['cats', 'dogs'])
   */
  readonly removeMany: SliceActionCreator<
    `${Name}/removeMany`,
    [prefixes: Iterable<Start<SliceKey>> & object],
    { prefixes: Start<SliceKey>[] }
  >
  /**
   * Empties the slice.
   * @example votes.actions.clear()
   */
  readonly clear: SliceActionCreator<`${Name}/clear`, [], object>
  /**
   * Several of this slice's actions as one: one notification, one undo step, all or nothing.
   * @example votes.actions.batch([votes.actions.decrement('cats'), votes.actions.increment('dogs')])
   */
  readonly batch: BatchActionCreator<Name>
}

/**
 * The action of a slice whose accumulator can merge.
 *
 * @example
 * const load = (actions: MergeActions<string, string, number>) => actions.merge({ cats: 2 })
 */
export interface MergeActions<Name extends string, SliceKey, Value, Given = Value> {
  /**
   * Combines the sources with what is held. A missing key takes the source's value.
   * @example votes.actions.merge({ cats: 2 }, [['cats', 1]]) // 3 more for cats
   */
  readonly merge: SliceActionCreator<
    `${Name}/merge`,
    Source<SliceKey, Given>[],
    { entries: [SliceKey, Value][] }
  >
}

/**
 * The actions of a slice from `createAccumulatorSlice`, apart from `merge`.
 *
 * @example
 * const lap = (actions: AccumulatorActions<string, string, number, number>) => actions.add('ann', 61)
 */
export interface AccumulatorActions<
  Name extends string,
  SliceKey,
  Value,
  Input,
> extends CommonActions<Name, SliceKey, Value> {
  /**
   * Folds one input into a key, which starts from its default.
   * @example delays.actions.add('SFO', 12)
   */
  readonly add: SliceActionCreator<
    `${Name}/add`,
    [key: KeyArgument<SliceKey>, input: Input],
    { key: SliceKey; input: Input }
  >
  /**
   * Adds many items in one action.
   * @example delays.actions.addMany(flights, { key: (f) => f.origin, value: (f) => f.delay })
   */
  readonly addMany: BulkActionCreator<
    `${Name}/addMany`,
    SliceKey,
    Input,
    { keys: SliceKey[]; inputs: Input[] }
  >
}

/**
 * The actions of a tally.
 *
 * @example
 * const vote = (actions: TallyActions<string, string>) => actions.increment('cats')
 */
export interface TallyActions<Name extends string, SliceKey>
  extends CommonActions<Name, SliceKey, number>, MergeActions<Name, SliceKey, number> {
  /**
   * Adds any finite amount; 1 if it is left out. An explicit `undefined` is an error.
   * @example votes.actions.increment('cats')
   */
  readonly increment: SliceActionCreator<
    `${Name}/increment`,
    [key: KeyArgument<SliceKey>] | [key: KeyArgument<SliceKey>, amount: number],
    { key: SliceKey; amount: number }
  >
  /**
   * Takes away any finite amount; 1 if it is left out. A count may go below zero.
   * @example votes.actions.decrement('cats', 2)
   */
  readonly decrement: SliceActionCreator<
    `${Name}/decrement`,
    [key: KeyArgument<SliceKey>] | [key: KeyArgument<SliceKey>, amount: number],
    { key: SliceKey; amount: number }
  >
  /**
   * Counts many items in one action. Without `by`, each item is a key.
   * @example votes.actions.incrementMany(orders, { key: (o) => o.region, value: (o) => o.total })
   */
  readonly incrementMany: CountingActionCreator<
    `${Name}/incrementMany`,
    SliceKey,
    { keys: SliceKey[]; amounts?: number[] }
  >
  /**
   * Takes the source's counts away, and keeps zero and negative results.
   * @example votes.actions.subtract({ cats: 1 })
   */
  readonly subtract: SliceActionCreator<
    `${Name}/subtract`,
    [source: Source<SliceKey, number>],
    { entries: [SliceKey, number][] }
  >
  /**
   * Keeps the larger count of each key, a missing one being 0. Only positive results stay.
   * @example votes.actions.union({ cats: 5 })
   */
  readonly union: SliceActionCreator<
    `${Name}/union`,
    [source: Source<SliceKey, number>],
    { entries: [SliceKey, number][] }
  >
  /**
   * Keeps the smaller count of each key, a missing one being 0. Only positive results stay.
   * @example votes.actions.intersect({ cats: 5 })
   */
  readonly intersect: SliceActionCreator<
    `${Name}/intersect`,
    [source: Source<SliceKey, number>],
    { entries: [SliceKey, number][] }
  >
  /**
   * Removes the counts of zero or less.
   * @example votes.actions.prune()
   */
  readonly prune: SliceActionCreator<`${Name}/prune`, [], object>
}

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
