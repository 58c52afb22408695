import { forEachValue, type Tree } from '../../collections/tree.js'
import type { Key } from '../../keys.js'
import { identity } from '../../objects.js'
import { createTreeWriter, type TreeWriter } from '../tree/treeWriter.js'
import type { Step } from '../writes/writer.js'
import { sourceVerb, type OwnVerbs, type SourceVerb } from './commonVerbs.js'
import type { CountVerbs, TallyActions } from './tallyVerbs.js'

type Counts = Tree<number>
type MultisetVerbs = Omit<OwnVerbs<TallyActions<string, Key>, Counts>, keyof CountVerbs<Counts>>

const positive = (count = 0): number | undefined => (count > 0 ? count : undefined)

/** The arithmetic of Python's `Counter`, where all but `subtract` keep only positive counts. */
export function multisetVerbs(writer: TreeWriter<number, number, number>): MultisetVerbs {
  const { kind, depth, empty, bulk, valueAt, writeMany, unlessSame } = writer

  /** Runs `step` on `tree` for each count in `counts`. */
  const applyCounts = (tree: Counts, counts: Counts, step: Step<number, number>): Counts =>
    writeMany(tree, step, (write) => forEachValue(counts, depth, write))

  const prune = (tree: Counts): Counts => applyCounts(tree, tree, positive)

  // The other operand is a multiset too, so a key that repeats in it adds up.
  const operand = sourceVerb(createTreeWriter({ ...writer, constrain: identity }), bulk.merge)
  const withMultiset = (combine: (tree: Counts, other: Counts) => Counts): SourceVerb<Counts> => ({
    intent: 'recompute',
    prepare: operand.prepare,
    reduce: (tree, payload) => unlessSame(tree, combine(tree, operand.reduce(empty, payload))),
  })

  return {
    subtract: sourceVerb(writer, (held, amount) => kind.add(held ?? 0, -amount)),
    prune: { intent: 'recompute', prepare: () => ({}), reduce: prune },
    union: withMultiset((tree, other) =>
      prune(applyCounts(tree, other, (held, count) => (count > (held ?? 0) ? count : held))),
    ),
    intersect: withMultiset((tree, other) =>
      applyCounts(tree, tree, (_, count, address) =>
        positive(Math.min(count, valueAt(other, address) ?? 0)),
      ),
    ),
  }
}
