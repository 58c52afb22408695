import { EMPTY_TABLE } from '../../collections/table.js'
import { forEachValue, valueAt, type Tree } from '../../collections/tree.js'
import { identity } from '../../objects.js'
import type { TallyRules } from '../writes/rules.js'
import { unlessSame, writeMany, type Step } from '../writes/steps.js'
import { sourceVerb } from './commonVerbs.js'
import type { Verb, Verbs } from './verb.js'

type Counts = Tree<number>

const positive = (count = 0): number | undefined => (count > 0 ? count : undefined)

/** The verbs of a tally that keep only positive counts, as those of Python's `Counter` do. */
export function multisetVerbs(rules: TallyRules): Verbs<number> {
  const { depth } = rules

  /** Runs `step` on `tree` for each count in `counts`. */
  const applyCounts = (tree: Counts, counts: Counts, step: Step<number, number>): Counts =>
    writeMany(
      rules,
      tree,
      () => step,
      (write) => forEachValue(counts, depth, write),
    )

  const prune = (tree: Counts): Counts => applyCounts(tree, tree, positive)

  /** The other operand is a multiset too, so a key that repeats in it adds up. */
  function withMultiset(combine: (tree: Counts, other: Counts) => Counts): Verb<number> {
    const { prepare, reduce } = sourceVerb(
      { ...rules, constrain: identity },
      (steps) => steps.merge,
    )
    return {
      prepare,
      reduce: (tree, payload) =>
        unlessSame(rules, tree, combine(tree, reduce(EMPTY_TABLE, payload))),
    }
  }

  return {
    prune: { prepare: () => ({}), reduce: prune },
    union: withMultiset((tree, other) =>
      prune(applyCounts(tree, other, (held, count) => (count > (held ?? 0) ? count : held))),
    ),
    intersect: withMultiset((tree, other) =>
      applyCounts(tree, tree, (_, count, address) =>
        positive(Math.min(count, valueAt(other, depth, address) ?? 0)),
      ),
    ),
  }
}
