import { branchAt, type Branch, type Tree } from '../../collections/tree.js'
import { checkPrefix, type Path } from '../../keys.js'
import { NOTHING } from './results.js'

export interface Located<Stored> extends Branch<Stored> {
  readonly path: Path
}

/** What is at a prefix from a user. One that is left out means the whole tree. */
export function locate<Stored>(
  tree: Tree<Stored>,
  depth: number,
  prefix: unknown = NOTHING,
): Located<Stored> {
  const path = checkPrefix(prefix, depth)
  const { node, value, children, below } = branchAt(tree, depth, path)
  return { node, value, children, below, path }
}
