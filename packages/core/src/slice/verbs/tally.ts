import { EMPTY_TABLE, type Table } from '../../collections/table.js'
import { forEachValue, valueAt } from '../../collections/tree.js'
import { checkBy } from '../../input/by.js'
import { isKey, type Key } from '../../keys.js'
import { checkItemCount } from '../../limits.js'
import { identity, isArray } from '../../objects.js'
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

  const increment = fromDefault(schema, kind.add)
  const withAmounts = addManyVerb(schema, 'amounts')

  return {
    increment: countVerb(increment),
    decrement: countVerb(fromDefault(schema, subtract)),
    incrementMany: {
      prepare([items, by]) {
        // An array of good keys is the payload already, and needs only to be copied.
        if (by === undefined && schema.depth === 1 && isKeyArray(items)) {
          return { keys: items.slice() }
        }
        const filing = checkBy(by === undefined ? identity : by)
        return toColumns(schema, items, filing, filing.value && 'amounts')
      },
      reduce(tree, payload) {
        if ('amounts' in payload) return withAmounts.reduce(tree, payload)
        const keys = arrayField(payload, 'keys')
        if (keys.length === 0) return tree
        const one = checkInput(1)
        const counts = schema.depth === 1 && countKeys(keys)
        if (!counts) return addRows(schema, tree, keys, () => one)
        return writeMany(
          schema,
          tree,
          () => increment,
          (write) => counts.forEach((count, key) => write(key, count)),
        )
      },
    },
    subtract: sourceVerb(schema, () => (held, amount) => subtract(held ?? 0, amount)),
    ...multisetVerbs(schema),
  }
}

function isKeyArray(items: unknown): items is readonly Key[] {
  if (!isArray(items)) return false
  checkItemCount(items.length)
  for (let index = 0; index < items.length; index++) if (!isKey(items[index])) return false
  return true
}

/**
 * Counting first, in a loop that does nothing else, is about three times as fast as a write for
 * each row. Gives `false` if a key is bad, which leaves it to the slow way to name the row.
 */
function countKeys(keys: readonly unknown[]): Map<Key, number> | false {
  checkItemCount(keys.length)
  const counts = new Map<unknown, number>()
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]
    counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  for (const key of counts.keys()) if (!isKey(key)) return false
  return counts as Map<Key, number>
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
