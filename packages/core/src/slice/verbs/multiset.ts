import { EMPTY_TABLE, type Table } from '../../collections/table.js'
import { forEachValue, valueAt } from '../../collections/tree.js'
import { identity } from '../../objects.js'
import type { WriteRules } from '../writes/rules.js'
import { forEachEntry, toEntries } from '../writes/sources.js'
import { unlessSame, writeMany, type Step } from '../writes/steps.js'
import type { Verb, Verbs } from './verb.js'

/** The verbs of a tally that keep only positive counts, as those of Python's `Counter` do. */
export function multisetVerbs(rules: WriteRules): Verbs {
  const { depth } = rules

  /** Runs `step` on `tree` for each count in `counts`. */
  const applyCounts = (tree: Table, counts: Table, step: Step): Table =>
    writeMany(
      rules,
      tree,
      () => step,
      (write) => forEachValue(counts, depth, write),
    )

  const positive = (count: unknown): unknown => ((count as number) > 0 ? count : undefined)
  const prune = (tree: Table): Table => applyCounts(tree, tree, positive)

  /** The other operand is a multiset too, so a key that repeats in it adds up. */
  function withMultiset(combine: (tree: Table, other: Table) => Table): Verb {
    const unbagged = { ...rules, keep: identity }
    return {
      prepare: (sources) => toEntries(rules, sources),
      reduce(tree, { entries }) {
        const other = writeMany(
          unbagged,
          EMPTY_TABLE,
          (fold) => fold.merge,
          (write) => {
            forEachEntry(rules, [entries], rules.checkValue, write)
          },
        )
        return unlessSame(rules, tree, combine(tree, other))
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
