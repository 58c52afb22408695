import type { PayloadAction } from '@reduxjs/toolkit'
import type { By } from '../../input/by.js'
import type { Source } from '../../input/source.js'
import type { Key } from '../../keys.js'
import type { KeyArgument } from '../../keyTypes.js'
import type { ActionMatcher, SliceActionCreator } from '../reducer/creator.js'
import { fromDefault, type Writer } from '../writes/writer.js'
import { addManyVerb } from './addVerbs.js'
import type { CommonActions, MergeActions } from './commonVerbs.js'
import type { VerbsFor } from './verb.js'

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

/** The verbs that a lite tally has too. */
export type CountVerbs<Data> = VerbsFor<
  Pick<TallyActions<string, Key>, 'increment' | 'decrement' | 'incrementMany'>,
  Data
>

export function tallyVerbs<Data>(writer: Writer<Data, number, number, number>): CountVerbs<Data> {
  const { kind, checkAddress, checkInput, writeOne } = writer
  const add = fromDefault(writer, kind.add)

  // An amount of 1 is only for one left out: an explicit `undefined` is a value gone missing.
  const countVerb = (sign: 1 | -1): CountVerbs<Data>['increment'] => ({
    prepare: (args) => ({
      key: checkAddress(args[0]),
      amount: checkInput(args.length > 1 ? args[1] : 1),
    }),
    reduce(data, payload) {
      const address = checkAddress(payload.key)
      const amount = checkInput('amount' in payload ? payload.amount : 1)
      return writeOne(data, address, add, sign * amount)
    },
  })

  return {
    increment: countVerb(1),
    decrement: countVerb(-1),
    incrementMany: addManyVerb(writer, 'amounts', 1),
  }
}
