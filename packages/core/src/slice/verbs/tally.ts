import { EMPTY_TABLE, type Table } from '../../collections/table.js'
import { forEachValue, valueAt } from '../../collections/tree.js'
import { checkBy } from '../../input/by.js'
import { identity } from '../../objects.js'
import type { Schema } from '../schema.js'
import { forEachEntry, toEntries } from '../sources.js'
import { fromDefault, unlessSame, writeMany, writeOne, type Step } from '../writes.js'
import { addManyVerb, addRows, toColumns } from './add.js'
import { sourceVerb } from './common.js'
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

  const withAmounts = addManyVerb(schema, 'amounts')

  return {
    increment: countVerb(fromDefault(schema, kind.add)),
    decrement: countVerb(fromDefault(schema, subtract)),
    incrementMany: {
      prepare([items, by = identity]) {
        const filing = checkBy(by)
        return toColumns(schema, items, filing, filing.value && 'amounts')
      },
      reduce(tree, payload) {
        if ('amounts' in payload) return withAmounts.reduce(tree, payload)
        const keys = arrayField(payload, 'keys')
        const one = keys.length > 0 && checkInput(1)
        return addRows(schema, tree, keys, () => one)
      },
    },
    subtract: sourceVerb(schema, () => (held, amount) => subtract(held ?? 0, amount)),
    ...multisetVerbs(schema),
  }
}

function multisetVerbs(schema: Schema): Verbs {
  const { depth } = schema

  /** Runs `step` on `tree` for each count in `counts`. */
  const applyCounts = (tree: Table, counts: Table, step: Step): Table =>
    writeMany(
      schema,
      tree,
      () => step,
      (write) => forEachValue(counts, depth, write),
    )

  const positive = (count: unknown): unknown => ((count as number) > 0 ? count : undefined)
  const prune = (tree: Table): Table => applyCounts(tree, tree, positive)

  /** The other operand is a multiset too, so a key that repeats in it adds up. */
  function withMultiset(combine: (tree: Table, other: Table) => Table): Verb {
    const unbagged = { ...schema, keep: identity }
    return {
      prepare: (sources) => toEntries(schema, sources),
      reduce(tree, { entries }) {
        const other = writeMany(
          unbagged,
          EMPTY_TABLE,
          (fold) => fold.merge,
          (write) => {
            forEachEntry(schema, [entries], schema.checkValue, write)
          },
        )
        return unlessSame(schema, tree, combine(tree, other))
      },
    }
  }

  return {
    prune: { prepare: () => ({}), reduce: prune },
    union: withMultiset((tree, other) =>
      prune(
        applyCounts(tree, other, (held, count) =>
          (count as number) > ((held ?? 0) as number) ? count : held,
        ),
      ),
    ),
    intersect: withMultiset((tree, other) =>
      applyCounts(tree, tree, (held, _, address) =>
        positive(Math.min(held as number, (valueAt(other, depth, address) ?? 0) as number)),
      ),
    ),
  }
}
