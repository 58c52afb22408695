// A persistent hash trie, held as two trees of one shape: the keys, and their values. Changing a
// value copies only the second, so the first tells by identity that the keys are still the same.

import { indexOfKey, type Key } from '../keys.js'
import { hashKey } from './hash.js'

/** `orders` holds each key's place in first-seen order. */
export type KeyLeaf = readonly [keys: readonly Key[], orders: readonly number[]]
export type KeyNode = KeyLeaf | readonly KeyNode[]
/** The values beside a leaf's keys, or the value nodes beside a branch's key nodes. */
export type ValueNode = readonly unknown[]
export type Trie = readonly [keys: KeyNode, values: ValueNode]

export interface Entry {
  readonly key: Key
  readonly value: unknown
  readonly order: number
}

/** Inserts a key; or with the order `EXISTING`, replaces its value or (if `undefined`) removes it. */
export interface Edit extends Entry {
  order: number
  readonly hash: number
}

export function toEdit(key: Key, value: unknown, order: number): Edit {
  return { key, value, order, hash: hashKey(key) }
}

export const EXISTING = -1
export const BRANCH_SIZE = 16
const BITS_PER_LEVEL = 4
/** Here the hash is used up, so a leaf grows instead of splitting. */
export const MAX_LEVEL = 8
// Smaller leaves mean more nodes, and RTK's development checks pay for each node they walk.
export const SPLIT_ABOVE = 64
const JOIN_AT = 16

export const EMPTY_TRIE: Trie = [[[], []], []]

export function isLeaf(node: KeyNode): node is KeyLeaf {
  return node.length === 2
}

export function slotOf(hash: number, level: number): number {
  return (hash >>> (level * BITS_PER_LEVEL)) & (BRANCH_SIZE - 1)
}

/** The leaf where a key is or would be. */
export interface Found {
  readonly leaf: KeyLeaf
  readonly values: ValueNode
  /** -1 for a missing key. */
  readonly index: number
}

export function findInTrie(keys: KeyNode, values: ValueNode, key: Key, hash: number): Found {
  for (let level = 0; !isLeaf(keys); level++) {
    const slot = slotOf(hash, level)
    keys = keys[slot]!
    values = values[slot] as ValueNode
  }
  return { leaf: keys, values, index: indexOfKey(keys[0], key) }
}

export function leafEntry(leaf: KeyLeaf, values: ValueNode, index: number): Entry {
  return { key: leaf[0][index]!, value: values[index], order: leaf[1][index]! }
}

/**
 * One of a trie's two trees, with a new leaf where `hash` leads. This serves the commonest writes,
 * without the bookkeeping of `editTrie`.
 */
export function withLeaf<Node extends KeyNode | ValueNode>(
  keys: KeyNode,
  node: Node,
  hash: number,
  leaf: Node,
): Node {
  if (isLeaf(keys)) return leaf
  const root = node.slice()
  let copy: unknown[] = root
  for (let level = 0; ; level++) {
    const slot = slotOf(hash, level)
    keys = keys[slot] as KeyNode
    if (isLeaf(keys)) {
      copy[slot] = leaf
      return root as ValueNode as Node
    }
    copy = copy[slot] = (copy[slot] as ValueNode).slice()
  }
}

/** Applies any number of edits, copying each node they touch once. */
export function editTrie([keys, values]: Trie, edits: readonly Edit[], level = 0): Trie {
  return isLeaf(keys)
    ? editLeaf(keys, values, edits, level)
    : editBranch(keys, values, edits, level)
}

function editBranch(
  keys: readonly KeyNode[],
  values: ValueNode,
  edits: readonly Edit[],
  level: number,
): Trie {
  const editsBySlot = new Array<Edit[] | undefined>(BRANCH_SIZE)
  for (const edit of edits) (editsBySlot[slotOf(edit.hash, level)] ??= []).push(edit)

  const nextKeys = keys.slice()
  const nextValues = values.slice()
  editsBySlot.forEach((slotEdits, slot) => {
    const child: Trie = [keys[slot]!, values[slot] as ValueNode]
    ;[nextKeys[slot], nextValues[slot]] = editTrie(child, slotEdits!, level + 1)
  })

  if (nextKeys.every((child, slot) => child === keys[slot])) return [keys, nextValues]
  if (isSparse(nextKeys)) return toLeaf(trieEntries(nextKeys, nextValues))
  return [nextKeys, nextValues]
}

function isSparse(branch: readonly KeyNode[]): boolean {
  let size = 0
  return branch.every((child) => isLeaf(child) && (size += child[0].length) <= JOIN_AT)
}

function editLeaf(leaf: KeyLeaf, held: ValueNode, edits: readonly Edit[], level: number): Trie {
  // A bulk load fills empty leaves, whose edits can only be inserts.
  if (held.length === 0) return toTrie(edits, level)
  let [keys, orders] = leaf
  let values = held.slice()
  const inserts: Edit[] = []
  for (const edit of edits) {
    if (edit.order !== EXISTING) {
      inserts.push(edit)
      continue
    }
    const index = indexOfKey(keys, edit.key)
    if (edit.value === undefined) {
      keys = without(keys, index)
      orders = without(orders, index)
      values = without(values, index)
    } else {
      values[index] = edit.value
    }
  }
  if (inserts.length === 0) return [keys === leaf[0] ? leaf : [keys, orders], values]
  if (keys.length + inserts.length <= SPLIT_ABOVE) {
    const [[newKeys, newOrders], newValues] = toLeaf(inserts)
    return [[keys.concat(newKeys), orders.concat(newOrders)], values.concat(newValues)]
  }
  const kept = keys.map((key, at) => toEdit(key, values[at], orders[at]!))
  return toTrie(kept.concat(inserts), level)
}

function toTrie(inserts: readonly Edit[], level: number): Trie {
  if (inserts.length <= SPLIT_ABOVE || level === MAX_LEVEL) return toLeaf(inserts)
  const [emptyKeys, emptyValues] = EMPTY_TRIE
  return editBranch(branchOf(emptyKeys), branchOf(emptyValues), inserts, level)
}

function without<Item>(items: readonly Item[], index: number): Item[] {
  const rest = items.slice()
  rest.splice(index, 1)
  return rest
}

function branchOf<Node>(child: Node): Node[] {
  return new Array<Node>(BRANCH_SIZE).fill(child)
}

function toLeaf(entries: readonly Entry[]): [KeyLeaf, ValueNode] {
  return [
    [entries.map((entry) => entry.key), entries.map((entry) => entry.order)],
    entries.map((entry) => entry.value),
  ]
}

/** Every entry under a node, in hash order. */
export function trieEntries(keys: KeyNode, values: ValueNode, entries: Entry[] = []): Entry[] {
  if (isLeaf(keys)) {
    for (let index = 0; index < values.length; index++) entries.push(leafEntry(keys, values, index))
  } else {
    keys.forEach((child, slot) => trieEntries(child, values[slot] as ValueNode, entries))
  }
  return entries
}
