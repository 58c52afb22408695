// Checks that data from outside really is the table, tree or list that the other files assume.

import { withContext, refuse } from '../errors.js'
import { ANY_DEPTH, checkKey, showKey, type Key, type Path } from '../keys.js'
import { checkPathLength } from '../limits.js'
import { hasOwn, isArray, isPlainObject } from '../objects.js'
import { hashKey } from './hash.js'
import { escapeName } from './escapeName.js'
import { changeTable, EMPTY_TABLE, tableSize, unorderedEntries, type Table } from './table.js'
import { withParts } from './tree.js'
import { BRANCH_SIZE, EXISTING, MAX_LEVEL, slotOf, toEdit, type Edit } from './trie.js'

type Verify = (value: unknown) => void

/** Far taller than any list that fits in memory. */
const MAX_LIST_HEIGHT = 32

function demand(condition: unknown, problem = 'a table is malformed'): asserts condition {
  if (!condition) refuse('INVALID_STATE', `${problem}.`)
}

/** Gives the tree, less the refused values and branches that `skip` accepts. */
export function verifyTree(
  table: unknown,
  depth: number,
  verifyValue: Verify,
  skip?: (node: unknown, path: Path) => unknown,
  prefix: Path = [],
): Table {
  const below = depth - prefix.length - 1
  checkPathLength(prefix.length + 1)
  verifyTable(table)
  demand(prefix.length === 0 || tableSize(table) > 0, 'a branch is empty')

  function keepValue(value: unknown, key: Key): unknown {
    try {
      verifyValue(value)
      return value
    } catch (error) {
      if (!skip?.(value, [...prefix, key])) throw error
    }
  }

  function keepBranch(node: unknown, key: Key): unknown {
    const path = [...prefix, key]
    if (skip?.(node, path)) return
    const keepChildren = (children: unknown): Table =>
      verifyTree(children, depth, verifyValue, skip, path)
    if (below !== ANY_DEPTH) return withParts(node, undefined, keepChildren(node), below)
    demand(isPlainObject(node))
    const { value, children } = node
    const partCount = Number(value !== undefined) + Number(children !== undefined)
    demand(partCount > 0 && partCount === Object.keys(node).length)
    const keptValue = value === undefined ? value : keepValue(value, key)
    return withParts(
      node,
      keptValue,
      children === undefined ? EMPTY_TABLE : keepChildren(children),
      below,
    )
  }

  const changes: Edit[] = []
  for (const { key, value: node } of unorderedEntries(table)) {
    try {
      const kept = below === 0 ? keepValue(node, key) : keepBranch(node, key)
      if (kept === undefined || kept !== node) changes.push(toEdit(key, kept, EXISTING))
    } catch (error) {
      throw withContext(error, `at ${showKey(key)}`)
    }
  }
  return changeTable(table, changes)
}

function verifyTable(table: unknown): asserts table is Table {
  demand(isArray(table) && (table.length === 2 || table.length === 4))
  const [keys, values, size, nextOrder] = table
  if (table.length === 2) {
    verifyKeys(keys)
    demand(
      isPlainObject(values) &&
        Object.keys(values).length === keys.length &&
        keys.every((key) => hasOwn(values, escapeName(key))),
      'the keys and values of a table do not match',
    )
    return
  }
  const orders: number[] = []
  verifyTrie(keys, values, [], orders)
  demand(orders.length === size)
  const sorted = Float64Array.from(orders).sort()
  demand(isOrder(nextOrder) && sorted.every((order, at) => order < (sorted[at + 1] ?? nextOrder)))
}

function isOrder(order: unknown): order is number {
  return Number.isSafeInteger(order) && (order as number) >= 0
}

function verifyKeys(keys: unknown): asserts keys is readonly Key[] {
  demand(isArray(keys))
  const names = new Set<string>()
  for (const key of keys) names.add(String(checkKey(key)))
  demand(names.size === keys.length, 'a key appears twice')
}

function verifyTrie(keys: unknown, values: unknown, slots: number[], allOrders: number[]): void {
  demand(isArray(keys) && isArray(values))
  if (keys.length === BRANCH_SIZE) {
    demand(values.length === BRANCH_SIZE && slots.length < MAX_LEVEL)
    for (const [slot, child] of keys.entries()) {
      verifyTrie(child, values[slot], [...slots, slot], allOrders)
    }
    return
  }
  const [leafKeys, orders] = keys
  verifyKeys(leafKeys)
  demand(
    keys.length === 2 &&
      isArray(orders) &&
      orders.length === leafKeys.length &&
      values.length === leafKeys.length,
  )
  leafKeys.forEach((key, index) => {
    const hash = hashKey(key)
    const order = orders[index]
    const isInPlace = slots.every((slot, level) => slot === slotOf(hash, level))
    demand(isInPlace && isOrder(order))
    allOrders.push(order)
  })
}

/** Gives the number of items. */
export function verifyList(list: unknown, verifyItem: Verify, height = 0): number {
  if (isArray(list)) {
    for (const item of list) verifyItem(item)
    return list.length
  }
  demand(
    isPlainObject(list) &&
      isArray(list.pages) &&
      Object.keys(list).length === 2 &&
      height < MAX_LIST_HEIGHT,
    'a group is malformed',
  )
  let size = 0
  for (const page of list.pages) size += verifyList(page, verifyItem, height + 1)
  demand(size > 0 && size === list.size, 'a group has the wrong size')
  return size
}
