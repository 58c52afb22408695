// A persistent map in first-seen order, made of plain JSON. `undefined` is never a value: it
// stands for a missing key. docs/stored-format.md describes the two forms.

import { indexOfKey, type Key } from '../keys.js'
import { hasOwn, type Fields } from '../objects.js'
import { hashKey } from './hash.js'
import { escapeName } from './escapeName.js'
import {
  editTrie,
  EMPTY_TRIE,
  findInTrie,
  EXISTING,
  leafEntry,
  SPLIT_ABOVE,
  toEdit,
  trieEntries,
  withLeaf,
  type Edit,
  type Entry,
  type KeyNode,
  type ValueNode,
} from './trie.js'

export type ReadableTable = readonly [keys: readonly Key[], values: Readonly<Fields>]
export type PagedTable = readonly [
  keys: KeyNode,
  values: ValueNode,
  size: number,
  nextOrder: number,
]
export type Table = ReadableTable | PagedTable

// Far apart, so that a table near one threshold does not change form on every write.
const PAGE_ABOVE = 32
const UNPAGE_AT = 16

export const EMPTY_TABLE: Table = [[], {}]

export function isPaged(table: Table): table is PagedTable {
  return table.length === 4
}

export function tableSize(table: Table): number {
  return isPaged(table) ? table[2] : table[0].length
}

/** An object that stays the same while only the table's values change. */
export function keySetOf(table: Table): object {
  return table[0]
}

export function getValue(table: Table, key: Key): unknown {
  if (isPaged(table)) {
    const { values, index } = findInTrie(table[0], table[1], key, hashKey(key))
    return index < 0 ? undefined : values[index]
  }
  const values = table[1]
  const name = escapeName(key)
  return hasOwn(values, name) ? values[name] : undefined
}

/** The entry of a held key, which has the key as it was first spelled. */
export function getEntry(table: Table, key: Key): Entry {
  if (!isPaged(table)) return unorderedEntries(table)[indexOfKey(table[0], key)]!
  const { leaf, values, index } = findInTrie(table[0], table[1], key, hashKey(key))
  return leafEntry(leaf, values, index)
}

export function unorderedEntries(table: Table): Entry[] {
  if (isPaged(table)) return trieEntries(table[0], table[1])
  const [keys, values] = table
  return keys.map((key, order) => ({ key, value: values[escapeName(key)], order }))
}

export function tableEntries(table: Table): Entry[] {
  const entries = unorderedEntries(table)
  if (!isPaged(table)) return entries
  const [, , size, nextOrder] = table
  if (nextOrder > size * 4) return entries.sort((a, b) => a.order - b.order)
  // Unless many keys were removed, orders are dense enough to serve as indexes: no sort needed.
  const placed = new Array<Entry>(nextOrder)
  for (const entry of entries) placed[entry.order] = entry
  return placed.filter(Boolean)
}

/** Gives back the same table if `update` gives back what it got. */
export function updateTable(table: Table, key: Key, update: (held: unknown) => unknown): Table {
  if (isPaged(table)) return updatePaged(table, key, update)
  const held = getValue(table, key)
  const value = update(held)
  if (value === held) return table
  if (held === undefined || value === undefined || tableSize(table) > PAGE_ABOVE) {
    return changeTable(table, [toChange(key, held, value)])
  }
  const values = { ...table[1] }
  values[escapeName(key)] = value
  return [table[0], values]
}

function updatePaged(table: PagedTable, key: Key, update: (held: unknown) => unknown): Table {
  const keys = table[0]
  const hash = hashKey(key)
  const { leaf, values, index } = findInTrie(keys, table[1], key, hash)
  const held = index < 0 ? undefined : values[index]
  const value = update(held)
  if (value === held) return table
  if (value === undefined || (index < 0 && values.length >= SPLIT_ABOVE)) {
    return changeTable(table, [toChange(key, held, value)])
  }
  const size = table[2]
  const order = table[3]
  if (index >= 0) {
    const next = values.slice()
    next[index] = value
    return [keys, withLeaf(keys, table[1], hash, next), size, order]
  }
  return [
    withLeaf<KeyNode>(keys, keys, hash, [plus(leaf[0], key), plus(leaf[1], order)]),
    withLeaf(keys, table[1], hash, plus(values, value)),
    size + 1,
    order + 1,
  ]
}

/** Several times as quick as `concat`, and unlike `push` it leaves no spare room. */
function plus<Item>(items: readonly Item[], item: Item): Item[] {
  const longer = new Array<Item>(items.length + 1)
  for (let at = 0; at < items.length; at++) longer[at] = items[at]!
  longer[items.length] = item
  return longer
}

/**
 * An edit for `changeTable`, which gives it its order. `undefined` stands for a missing key, and
 * for one that an earlier change in the same list removes.
 */
export function toChange(key: Key, held: unknown, value: unknown): Edit {
  return toEdit(key, value, held === undefined ? 0 : EXISTING)
}

export function changeTable(table: Table, changes: readonly Edit[]): Table {
  if (changes.length === 0) return table
  let size = tableSize(table)
  for (const { order, value } of changes) {
    size += order !== EXISTING ? 1 : value === undefined ? -1 : 0
  }

  if (!isPaged(table) && Math.max(size, tableSize(table)) <= PAGE_ABOVE) {
    return changeReadable(table, changes)
  }
  const paged = changePaged(isPaged(table) ? table : toPaged(table), changes, size)
  return size > UNPAGE_AT ? paged : toReadable(paged, (value) => value)
}

function changeReadable(table: ReadableTable, changes: readonly Edit[]): Table {
  let [keys] = table
  const values = { ...table[1] }
  for (const { key, value, order } of changes) {
    if (value === undefined) {
      const removed = indexOfKey(keys, key)
      keys = keys.filter((_, index) => index !== removed)
      delete values[escapeName(key)]
    } else {
      if (order !== EXISTING) keys = keys.concat(key)
      values[escapeName(key)] = value
    }
  }
  return [keys, values]
}

function changePaged(table: PagedTable, changes: readonly Edit[], size: number): PagedTable {
  const [keys, values] = table
  let [, , , nextOrder] = table
  for (const change of changes) if (change.order !== EXISTING) change.order = nextOrder++
  return [...editTrie([keys, values], changes), size, nextOrder]
}

function toPaged(table: ReadableTable): PagedTable {
  const inserts = tableEntries(table).map(({ key, value }) => toChange(key, undefined, value))
  return changePaged([...EMPTY_TRIE, 0, 0], inserts, inserts.length)
}

export function toReadable(table: Table, mapValue: (value: unknown) => unknown): ReadableTable {
  const entries = tableEntries(table)
  const values: Fields = {}
  for (const { key, value } of entries) values[escapeName(key)] = mapValue(value)
  return [entries.map((entry) => entry.key), values]
}
