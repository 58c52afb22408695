// Tables within tables. What a node is depends on the number of levels `below` it: with none it
// is the value itself, with a fixed number it is a table, and with any it is a `MixedNode`.

import { ANY_DEPTH, type Address, type Path } from '../keys.js'
import {
  EMPTY_TABLE,
  getEntry,
  getValue,
  tableEntries,
  tableSize,
  toReadable,
  updateTable,
  type Table,
} from './table.js'

/** A table that ends in values of the type `Stored`. The field exists only for the compiler. */
export type Tree<Stored = unknown> = Table & { readonly '~stored'?: Stored }

interface MixedNode<Stored = unknown> {
  readonly value?: Stored
  readonly children?: Table
}

/** `undefined` stands for a missing key, on the way in and out. */
type Update<Stored = unknown> = (held: Stored | undefined) => Stored | undefined

export function valueOf<Stored>(node: unknown, below: number): Stored | undefined {
  if (below === 0) return node as Stored | undefined
  return below === ANY_DEPTH ? (node as MixedNode<Stored> | undefined)?.value : undefined
}

export function childrenOf<Stored>(node: unknown, below: number): Tree<Stored> {
  if (below === 0 || node === undefined) return EMPTY_TABLE
  return below === ANY_DEPTH ? ((node as MixedNode).children ?? EMPTY_TABLE) : (node as Table)
}

/** `undefined` if there is nothing to hold, which is how empty branches disappear. */
function toNode(value: unknown, children: Table, below: number): unknown {
  if (below === 0) return value
  const isChildless = tableSize(children) === 0
  if (below !== ANY_DEPTH) return isChildless ? undefined : children
  if (value === undefined) return isChildless ? undefined : { children }
  return isChildless ? { value } : { value, children }
}

/** `node` itself if it already holds these. */
export function withParts(node: unknown, value: unknown, children: Table, below: number): unknown {
  const isSame = value === valueOf(node, below) && children === childrenOf(node, below)
  return isSame ? node : toNode(value, children, below)
}

/** What is at a prefix. */
export interface Branch<Stored = unknown> {
  readonly node: unknown
  readonly value: Stored | undefined
  readonly children: Tree<Stored>
  readonly below: number
}

export function toBranch<Stored>(node: unknown, below: number): Branch<Stored> {
  return { node, value: valueOf(node, below), children: childrenOf(node, below), below }
}

export function branchAt<Stored>(tree: Tree<Stored>, depth: number, prefix: Path): Branch<Stored> {
  let branch: Branch<Stored> = { node: tree, value: undefined, children: tree, below: depth }
  for (const key of prefix) branch = toBranch(getValue(branch.children, key), branch.below - 1)
  return branch
}

export function isEmpty({ value, children }: Branch): boolean {
  return value === undefined && tableSize(children) === 0
}

export function valueAt<Stored>(
  tree: Tree<Stored>,
  depth: number,
  address: Address,
): Stored | undefined {
  return typeof address === 'object'
    ? branchAt(tree, depth, address).value
    : (getValue(tree, address) as Stored | undefined)
}

/** A held prefix as its keys were first spelled. */
export function storedPath(tree: Table, depth: number, prefix: Path): Path {
  let table = tree
  return prefix.map((key, level) => {
    const entry = getEntry(table, key)
    table = childrenOf(entry.value, depth - level - 1)
    return entry.key
  })
}

export function updateValue<Stored>(
  tree: Tree<Stored>,
  depth: number,
  address: Address,
  update: Update<Stored>,
): Tree<Stored> {
  if (typeof address !== 'object') return updateTable(tree, address, update as Update)
  const below = depth - address.length
  return updateNode(tree, depth, address, (node) =>
    withParts(node, update(valueOf(node, below)), childrenOf(node, below), below),
  )
}

export function removeBranch<Stored>(
  tree: Tree<Stored>,
  depth: number,
  prefix: Path,
): Tree<Stored> {
  return updateNode(tree, depth, prefix, () => undefined)
}

function updateNode(table: Table, depth: number, path: Path, update: Update, level = 0): Table {
  const key = path[level]!
  if (level === path.length - 1) return updateTable(table, key, update)
  const below = depth - level - 1
  return updateTable(table, key, (node) => {
    const children = updateNode(childrenOf(node, below), depth, path, update, level + 1)
    return withParts(node, valueOf(node, below), children, below)
  })
}

type Visit<Stored> = (address: Address, value: Stored) => void

/** Visits the values in a table and below it, depth first. `prefix` is the path to the table. */
export function forEachValue<Stored>(
  table: Tree<Stored>,
  depth: number,
  visit: Visit<Stored>,
  prefix: Path = [],
): void {
  const below = depth - prefix.length - 1
  for (const { key, value: node } of tableEntries(table)) {
    const address = depth === 1 ? key : [...prefix, key]
    const value = valueOf<Stored>(node, below)
    if (value !== undefined) visit(address, value)
    if (below > 0) forEachValue(childrenOf<Stored>(node, below), depth, visit, address as Path)
  }
}

/** The same tree with every table in the readable form. Unchanged tables come from `known`. */
export function readableTree(
  table: Table,
  depth: number,
  mapValue: Update,
  known: WeakMap<Table, Table>,
): Table {
  const below = depth - 1
  const readable =
    known.get(table) ??
    toReadable(table, (node) => {
      const { value, children } = toBranch(node, below)
      const view = readableTree(children, below, mapValue, known)
      return toNode(value === undefined ? value : mapValue(value), view, below)
    })
  known.set(table, readable)
  return readable
}
