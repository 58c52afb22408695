// Checks that data from outside really is the table, tree or list that the other files assume.

import { withContext, refuse } from '../errors.js'
import { ANY_DEPTH, checkKey, showKey, type Key } from '../keys.js'
import { checkPathLength } from '../limits.js'
import { hasOwn, isArray, isPlainObject } from '../objects.js'
import { hashKey } from './hash.js'
import { escapeName } from './escapeName.js'
import { tableSize, unorderedEntries, type Table } from './table.js'
import { BRANCH_SIZE, MAX_LEVEL, slotOf } from './trie.js'

type Verify = (value: unknown) => void

/** Far taller than any list that fits in memory. */
const MAX_LIST_HEIGHT = 32

function demand(condition: unknown, problem: string): asserts condition {
  if (!condition) refuse('INVALID_STATE', `${problem}.`)
}

export function verifyTree(
  table: unknown,
  depth: number,
  verifyValue: Verify,
  level = 1,
): asserts table is Table {
  checkPathLength(level)
  verifyTable(table)
  demand(level === 1 || tableSize(table) > 0, 'a branch is empty')
  for (const { key, value: node } of unorderedEntries(table)) {
    try {
      demand(node !== undefined, 'the value is missing')
      if (level === depth) verifyValue(node)
      else if (depth === ANY_DEPTH) verifyMixedNode(node, verifyValue, level)
      else verifyTree(node, depth, verifyValue, level + 1)
    } catch (error) {
      throw withContext(error, `at ${showKey(key)}`)
    }
  }
}

function verifyMixedNode(node: unknown, verifyValue: Verify, level: number): void {
  demand(isPlainObject(node), 'a node is not an object')
  const { value, children } = node
  const partCount = Number(value !== undefined) + Number(children !== undefined)
  demand(partCount > 0 && partCount === Object.keys(node).length, 'a node has the wrong fields')
  if (value !== undefined) verifyValue(value)
  if (children !== undefined) verifyTree(children, ANY_DEPTH, verifyValue, level + 1)
}

function verifyTable(table: unknown): asserts table is Table {
  demand(isArray(table) && (table.length === 2 || table.length === 4), 'a table is malformed')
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
  demand(orders.length === size, 'a table has the wrong size')
  const sorted = Float64Array.from(orders).sort()
  demand(
    isOrder(nextOrder) && sorted.every((order, at) => order < (sorted[at + 1] ?? nextOrder)),
    'the order of a table is inconsistent',
  )
}

function isOrder(order: unknown): order is number {
  return Number.isSafeInteger(order) && (order as number) >= 0
}

function verifyKeys(keys: unknown): asserts keys is readonly Key[] {
  demand(isArray(keys), 'a list of keys is missing')
  const names = new Set<string>()
  for (const key of keys) names.add(String(checkKey(key)))
  demand(names.size === keys.length, 'a key appears twice')
}

function verifyTrie(keys: unknown, values: unknown, slots: number[], allOrders: number[]): void {
  demand(isArray(keys) && isArray(values), 'a page is missing')
  if (keys.length === BRANCH_SIZE) {
    demand(values.length === BRANCH_SIZE && slots.length < MAX_LEVEL, 'a page is malformed')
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
    'a page is malformed',
  )
  leafKeys.forEach((key, index) => {
    const hash = hashKey(key)
    const order = orders[index]
    const isInPlace = slots.every((slot, level) => slot === slotOf(hash, level))
    demand(isInPlace && isOrder(order), 'a key is out of place')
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
