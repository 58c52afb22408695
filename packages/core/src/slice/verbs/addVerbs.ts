import type { PayloadAction } from '@reduxjs/toolkit'
import { checkBy, createEmitter, type CheckedBy, type InputBy } from '../../input/by.js'
import { createAddressColumn, createColumn } from '../../input/columns.js'
import { forEachItem } from '../../input/items.js'
import type { KeyArgument } from '../../keyTypes.js'
import type { Fields } from '../../objects.js'
import type { ActionMatcher, SliceActionCreator } from '../reducer/creator.js'
import { addByKey, addInTurn, type AddRows } from '../writes/rows.js'
import type { WriteRules } from '../writes/rules.js'
import { fromDefault, writeOne } from '../writes/steps.js'
import type { CommonActions } from './commonVerbs.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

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

export function addVerbs(rules: WriteRules): Verbs {
  const { kind, checkAddress, checkInput } = rules
  const add = fromDefault(rules, kind.add)
  return {
    add: {
      prepare: ([key, input]) => ({ key: checkAddress(key), input: checkInput(input) }),
      reduce: (tree, { key, input }) =>
        writeOne(rules, tree, checkAddress(key), add, checkInput(input)),
    },
    addMany: addManyVerb(rules, 'inputs', kind.addAll ? addByKey : addInTurn),
  }
}

/** Takes `(items, by)`. The payload holds `keys`, and beside them the inputs under `field`. */
export function addManyVerb<Stored>(
  rules: WriteRules<unknown, unknown, Stored>,
  field: string,
  addRows: AddRows,
): Verb<Stored> {
  return {
    prepare: ([items, by]) => toColumns(rules, items, checkBy(by), field),
    reduce(tree, payload) {
      const keys = arrayField(payload, 'keys')
      const inputs = arrayField(payload, field, keys.length)
      return addRows(rules, tree, keys, (index) => rules.checkInput(inputs[index]))
    },
  }
}

/** Without a `field`, only the keys are kept. */
export function toColumns(
  rules: WriteRules,
  items: unknown,
  checked: CheckedBy,
  field?: string,
): Fields {
  const rows = checked.key && items
  const keys = createAddressColumn(rules.depth, rows)
  const inputs = createColumn(field && rows)
  const file = createEmitter(checked, (key, input) => {
    keys.push(rules.checkAddress(key))
    if (field) inputs.push(rules.checkInput(input))
  })
  forEachItem(items, 'items', file)
  return { keys: keys.toArray(), ...(field && { [field]: inputs.toArray() }) }
}
