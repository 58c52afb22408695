import type { Tree } from '../../collections/tree.js'
import { withCaller } from '../../errors.js'

/** Selectors before they are told where their tree is. Their arguments are still unchecked. */
export type TreeSelectors<Stored = unknown> = Readonly<Record<string, TreeSelector<Stored>>>

// Written as a method, so that the selectors of any tree fit where the stored type is of no concern.
export type TreeSelector<Stored> = {
  select(tree: Tree<Stored>, ...args: unknown[]): unknown
}['select']

export type BoundSelectors = Record<string, (root: unknown, ...args: unknown[]) => unknown>

/** Selectors that take whatever `selectTree` takes, and whose errors say whose they are. */
export function bindSelectors(
  name: string,
  selectors: TreeSelectors,
  selectTree: (root: unknown) => Tree,
): BoundSelectors {
  const bound: BoundSelectors = {}
  for (const [selectorName, select] of Object.entries(selectors)) {
    bound[selectorName] = (root, first, second, third) => {
      try {
        return select(selectTree(root), first, second, third)
      } catch (error) {
        throw withCaller(error, `${name}/${selectorName}`)
      }
    }
  }
  return bound
}
