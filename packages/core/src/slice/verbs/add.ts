import type { Table } from '../../collections/table.js'
import { checkBy, createFiler, type Filing } from '../../input/by.js'
import { Column, createAddressColumn } from '../../input/columns.js'
import { forEachItem } from '../../input/items.js'
import type { Fields } from '../../objects.js'
import type { Schema } from '../schema.js'
import { fromDefault, writeMany, writeOne } from '../writes.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

export function addVerbs(schema: Schema): Verbs {
  const { kind, checkAddress, checkInput } = schema
  const add = fromDefault(schema, kind.add)
  return {
    add: {
      prepare: ([key, input]) => ({ key: checkAddress(key), input: checkInput(input) }),
      reduce: (tree, { key, input }) =>
        writeOne(schema, tree, checkAddress(key), add, checkInput(input)),
    },
    addMany: addManyVerb(schema, 'inputs'),
  }
}

/** Takes `(items, by)`. The payload holds `keys`, and beside them the inputs under `field`. */
export function addManyVerb(schema: Schema, field: string): Verb {
  return {
    prepare: ([items, by]) => toColumns(schema, items, checkBy(by), field),
    reduce(tree, payload) {
      const keys = arrayField(payload, 'keys')
      const inputs = arrayField(payload, field, keys.length)
      return addRows(schema, tree, keys, (index) => schema.checkInput(inputs[index]))
    },
  }
}

/** Without a `field`, only the keys are kept. */
export function toColumns(schema: Schema, items: unknown, filing: Filing, field?: string): Fields {
  const keys = createAddressColumn(schema.depth)
  const inputs = new Column<unknown>()
  const file = createFiler(filing, (key, input) => {
    keys.push(schema.checkAddress(key))
    if (field) inputs.push(schema.checkInput(input))
  })
  forEachItem(items, 'items', file)
  return { keys: keys.toArray(), ...(field && { [field]: inputs.toArray() }) }
}

export function addRows(
  schema: Schema,
  tree: Table,
  keys: readonly unknown[],
  inputAt: (index: number) => unknown,
): Table {
  return writeMany(
    schema,
    tree,
    (fold) => fromDefault(schema, fold.add),
    (write) =>
      forEachItem(keys, 'keys', (key, index) => write(schema.checkAddress(key), inputAt(index))),
  )
}
