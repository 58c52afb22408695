import type { GroupKind } from '../../accumulators/list.js'
import { listSize, type List } from '../../collections/list.js'
import { checkItems } from '../../input/items.js'
import type { Schema } from '../schema.js'
import { fromDefault, writeOne, type Step } from '../writes.js'
import { addManyVerb } from './add.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

export function groupVerbs(schema: Schema, kind: GroupKind): Verbs {
  const { checkAddress, checkInput } = schema
  const addAll = fromDefault(schema, (held, items) => kind.addAll(held as List, items as unknown[]))

  const extend: Verb = {
    prepare: ([key, items]) => ({
      key: checkAddress(key),
      items: checkItems(items, 'items', checkInput),
    }),
    reduce(tree, payload) {
      const address = checkAddress(payload.key)
      const items = checkItems(arrayField(payload, 'items'), 'items', checkInput)
      return items.length === 0 ? tree : writeOne(schema, tree, address, addAll, items)
    },
  }

  const discard: Step = (held, id) => {
    if (held === undefined) return held
    const rest = kind.discard(held as List, id)
    return rest !== held && listSize(rest) === 0 ? undefined : rest
  }

  return {
    append: { ...extend, prepare: (args) => extend.prepare([args[0], args.slice(1)]) },
    extend,
    appendMany: addManyVerb(schema, 'items'),
    discard: {
      prepare: ([key, item]) => ({ key: checkAddress(key), item: kind.checkId(item) }),
      reduce: (tree, { key, item }) =>
        writeOne(schema, tree, checkAddress(key), discard, kind.checkId(item)),
    },
  }
}
