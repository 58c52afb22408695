import { EMPTY_TABLE, type Table } from '../../collections/table.js'
import { forEachValue, valueAt } from '../../collections/tree.js'
import { identity } from '../../objects.js'
import type { Schema } from '../schema.js'
import { forEachEntry, toEntries } from '../sources.js'
import { unlessSame, writeMany, type Step } from '../writes.js'
import type { Verb, Verbs } from './verb.js'

/** The verbs of a tally that keep only positive counts, as those of Python's `Counter` do. */
export function multisetVerbs(schema: Schema): Verbs {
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
