import type { PayloadAction } from '@reduxjs/toolkit'
import { checkBy, createEmitter, type InputBy } from '../../input/by.js'
import { createColumn } from '../../input/columns.js'
import { forEachItem } from '../../input/items.js'
import type { Key } from '../../keys.js'
import type { KeyArgument } from '../../keyTypes.js'
import { identity, type Fields } from '../../objects.js'
import type { ActionMatcher, SliceActionCreator } from '../reducer/creator.js'
import { fromDefault, type Writer } from '../writes/writer.js'
import type { CommonActions, OwnVerbs } from './commonVerbs.js'
import { arrayField, type Verb } from './verb.js'

/**
 * An action creator that adds many items in one action.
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

export function addVerbs<Data>(
  writer: Writer<Data>,
): OwnVerbs<AccumulatorActions<string, Key, unknown, unknown>, Data> {
  const { kind, checkAddress, checkInput, writeOne } = writer
  const add = fromDefault(writer, kind.add)
  return {
    add: {
      prepare: ([key, input]) => ({ key: checkAddress(key), input: checkInput(input) }),
      reduce: (data, { key, input }) => writeOne(data, checkAddress(key), add, checkInput(input)),
    },
    addMany: addManyVerb(writer, 'inputs'),
  }
}

/**
 * Takes `(items, by)`. The payload holds `keys`, and beside them the inputs under `field`. With an
 * `implied` input, `by` may be left out, and so is `field` unless `by` gives values.
 */
export function addManyVerb<Data, Payload extends { keys: unknown }>(
  writer: Writer<Data>,
  field: NoInfer<keyof Payload & string>,
  implied?: 1,
): Verb<Data, Payload> {
  const { checkAddress, checkInput } = writer
  const add = fromDefault(writer, writer.bulk.add)
  return {
    prepare([items, given = implied && identity]) {
      const by = checkBy(given)
      const hasInputs = !implied || by.value || by.entries
      const rows = by.key && items
      const keys = writer.createAddressColumn(rows)
      const inputs = createColumn(hasInputs && rows)
      const emit = createEmitter(by, (key, input) => {
        keys.push(checkAddress(key))
        if (hasInputs) inputs.push(checkInput(input))
      })
      forEachItem(items, 'items', emit)
      return { keys: keys.toArray(), ...(hasInputs && { [field]: inputs.toArray() }) } as Payload
    },
    reduce(data, payload: Fields) {
      const keys = arrayField(payload, 'keys')
      const inputs =
        (!implied || field in payload) && arrayField<Fields>(payload, field, keys.length)
      return writer.writeMany(data, add, (write) =>
        forEachItem(keys, 'keys', (key, index) => {
          write(checkAddress(key), checkInput(inputs ? inputs[index] : implied))
        }),
      )
    },
  }
}
