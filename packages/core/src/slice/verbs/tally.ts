import { checkBy } from '../../input/by.js'
import { identity } from '../../objects.js'
import type { Schema } from '../schema.js'
import { fromDefault, writeOne, type Step } from '../writes.js'
import { addManyVerb, addRows, toColumns } from './add.js'
import { sourceVerb } from './common.js'
import { addCounted, isKeyArray } from './counting.js'
import { multisetVerbs } from './multiset.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

export function tallyVerbs(schema: Schema): Verbs {
  const { kind, checkAddress, checkInput } = schema
  const subtract = (held: unknown, amount: unknown): unknown => kind.add(held, -(amount as number))

  // An amount of 1 is only for one left out: an explicit `undefined` is a value gone missing.
  function countVerb(step: Step): Verb {
    return {
      prepare: (args) => ({
        key: checkAddress(args[0]),
        amount: checkInput(args.length > 1 ? args[1] : 1),
      }),
      reduce(tree, payload) {
        const address = checkAddress(payload.key)
        return writeOne(
          schema,
          tree,
          address,
          step,
          checkInput('amount' in payload ? payload.amount : 1),
        )
      },
    }
  }

  const increment = fromDefault(schema, kind.add)
  const withAmounts = addManyVerb(schema, 'amounts')

  return {
    increment: countVerb(increment),
    decrement: countVerb(fromDefault(schema, subtract)),
    incrementMany: {
      prepare([items, by = identity]) {
        // An array of good keys is the payload already, and needs only to be copied.
        if (by === identity && schema.depth === 1 && isKeyArray(items)) {
          return { keys: items.slice() }
        }
        const filing = checkBy(by)
        return toColumns(schema, items, filing, filing.value && 'amounts')
      },
      reduce(tree, payload) {
        if ('amounts' in payload) return withAmounts.reduce(tree, payload)
        const keys = arrayField(payload, 'keys')
        if (keys.length === 0) return tree
        const one = checkInput(1)
        return addCounted(schema, tree, keys, increment) ?? addRows(schema, tree, keys, () => one)
      },
    },
    subtract: sourceVerb(schema, () => (held, amount) => subtract(held ?? 0, amount)),
    ...multisetVerbs(schema),
  }
}
