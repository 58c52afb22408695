// The keys and prefixes that a read takes: those of a write, or `skipToken`.

import { EMPTY_TABLE } from '../../collections/table.js'
import { branchAt, toBranch, valueAt, type Branch, type Tree } from '../../collections/tree.js'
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
  readonly tree: Tree<Stored>
  readonly path: Path
}

/** `undefined` for a key that is skipped. */
export function addressToRead(key: unknown, depth: number): Address | undefined {
  return isSkipped(key) ? undefined : checkAddress(key, depth, IF_ABSENT_IN_READ)
}

export function storedAt<Stored>(
  getTree: () => Tree<Stored>,
  depth: number,
  address: Address | undefined,
): Stored | undefined {
  return address === undefined ? address : valueAt(getTree(), depth, address)
}

/** What is at a prefix. One that is left out means the whole tree, and a skipped one holds nothing. */
export function branchToRead<Stored>(
  getTree: () => Tree<Stored>,
  depth: number,
  prefix: unknown = NOTHING,
): BranchAtPath<Stored> {
  if (isSkipped(prefix)) {
    const below = depth - [prefix].flat().length
    return { ...toBranch(undefined, below), tree: EMPTY_TABLE, path: NOTHING }
  }
  const tree = getTree()
  const path = checkPrefix(prefix, depth, IF_ABSENT_IN_READ)
  const { node, value, children, below } = branchAt(tree, depth, path)
  return { node, value, children, below, tree, path }
}
