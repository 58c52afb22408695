import type { PayloadAction } from '@reduxjs/toolkit'
import { checkBy, type By } from '../../input/by.js'
import type { Source } from '../../input/source.js'
import type { KeyArgument } from '../../keyTypes.js'
import { identity } from '../../objects.js'
import type { ActionMatcher, SliceActionCreator } from '../reducer/creator.js'
import { addInTurn } from '../writes/rows.js'
import type { TallyRules } from '../writes/rules.js'
import { fromDefault, writeOne, type Step } from '../writes/steps.js'
import { addManyVerb, toColumns } from './addVerbs.js'
import { sourceVerb, type CommonActions, type MergeActions } from './commonVerbs.js'
import { addCounted, isKeyArray } from './counting.js'
import { multisetVerbs } from './multisetVerbs.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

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

export function tallyVerbs(rules: TallyRules): Verbs<number> {
  const { kind, checkAddress, checkInput } = rules
  const subtract = (held: number, amount: number): number => kind.add(held, -amount)

  // An amount of 1 is only for one left out: an explicit `undefined` is a value gone missing.
  function countVerb(step: Step<number, number>): Verb<number> {
    return {
      prepare: (args) => ({
        key: checkAddress(args[0]),
        amount: checkInput(args.length > 1 ? args[1] : 1),
      }),
      reduce(tree, payload) {
        const address = checkAddress(payload.key)
        return writeOne(
          rules,
          tree,
          address,
          step,
          checkInput('amount' in payload ? payload.amount : 1),
        )
      },
    }
  }

  const increment = fromDefault(rules, kind.add)
  const withAmounts = addManyVerb(rules, 'amounts', addInTurn)

  return {
    increment: countVerb(increment),
    decrement: countVerb(fromDefault(rules, subtract)),
    incrementMany: {
      prepare([items, by = identity]) {
        // An array of good keys is the payload already, and needs only to be copied.
        if (by === identity && rules.depth === 1 && isKeyArray(items)) {
          return { keys: items.slice() }
        }
        const checked = checkBy(by)
        return toColumns(rules, items, checked, checked.value && 'amounts')
      },
      reduce(tree, payload) {
        if ('amounts' in payload) return withAmounts.reduce(tree, payload)
        const keys = arrayField(payload, 'keys')
        if (keys.length === 0) return tree
        const one = checkInput(1)
        return addCounted(rules, tree, keys, increment) ?? addInTurn(rules, tree, keys, () => one)
      },
    },
    subtract: sourceVerb(rules, () => (held, amount) => subtract(held ?? 0, amount)),
    ...multisetVerbs(rules),
  }
}
