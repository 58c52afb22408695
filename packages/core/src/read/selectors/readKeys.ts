// The keys and prefixes that a read takes: those of a write, or `skipToken`.

import { branchAt, toBranch, type Branch, type Tree } from '../../collections/tree.js'
import {
  checkAddress,
  checkPrefix,
  IF_ABSENT_IN_READ,
  type Address,
  type Path,
} from '../../keys.js'
import { isSkipped } from '../../skipToken.js'
import { NOTHING } from './resultCache.js'

export interface BranchAtPath<Stored> extends Branch<Stored> {
  readonly path: Path
}

/** `undefined` for a key that is skipped. */
export function addressToRead(key: unknown, depth: number): Address | undefined {
  return isSkipped(key) ? undefined : checkAddress(key, depth, IF_ABSENT_IN_READ)
}

/** What is at a prefix. One that is left out means the whole tree, and a skipped one holds nothing. */
export function branchToRead<Stored>(
  tree: Tree<Stored>,
  depth: number,
  prefix: unknown = NOTHING,
): BranchAtPath<Stored> {
  if (isSkipped(prefix)) {
    return { ...toBranch(undefined, depth - [prefix].flat().length), path: NOTHING }
  }
  const path = checkPrefix(prefix, depth, IF_ABSENT_IN_READ)
  const { node, value, children, below } = branchAt(tree, depth, path)
  return { node, value, children, below, path }
}
