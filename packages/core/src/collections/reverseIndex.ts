import type { Path } from '../keys.js'
import { cached } from '../objects.js'
import { PAGE_SIZE, type List } from './pagedList.js'
import { unsharedItems } from './listDiff.js'
import { getEntry, tableEntries, tableSize, type Table } from './table.js'
import { someDifference } from './tableDiff.js'
import { createTableIndex } from './tableIndex.js'
import { toBranch, type Branch } from './tree.js'
import type { Entry } from './trie.js'

/** For each id, how often it is held under each of a table's keys. */
type ReverseIndex = Map<unknown, Map<string, number>>

/** The paths of the lists that hold an id, in key order. They start below the branch. */
export type FindPaths = (branch: Branch<List>, id: unknown) => Path[]

/** A small table asks each of its lists. A large one has an index, built on first use. */
export function createReverseIndex(
  idOf: (item: unknown) => unknown,
  has: (list: List, id: unknown) => boolean,
): FindPaths {
  function recount(
    index: ReverseIndex,
    name: string,
    before: unknown,
    after: unknown,
    below: number,
  ): void {
    const [old, now] = [toBranch<List>(before, below), toBranch<List>(after, below)]
    if (old.value !== now.value) {
      const [removed, added] = unsharedItems(old.value ?? [], now.value ?? [])
      for (const item of added) count(index, idOf(item), name, 1)
      for (const item of removed) count(index, idOf(item), name, -1)
    }
    someDifference(old.children, now.children, (_, held, entry) =>
      recount(index, name, held?.value, entry?.value, below - 1),
    )
  }

  const indexOf = createTableIndex<ReverseIndex>(
    (entries, below) => {
      const index: ReverseIndex = new Map()
      for (const { key, value } of entries) recount(index, String(key), undefined, value, below)
      return index
    },
    (index, changes, below) => {
      for (const { before, after } of changes) {
        recount(index, String((before ?? after)!.key), before?.value, after?.value, below)
      }
    },
  )

  function candidates(table: Table, below: number, id: unknown): Entry[] {
    if (tableSize(table) <= PAGE_SIZE) return tableEntries(table)
    const names = [...(indexOf(table, below).get(id)?.keys() ?? [])]
    return names.map((name) => getEntry(table, name)).sort((a, b) => a.order - b.order)
  }

  return function findPaths({ value, children, below }, id): Path[] {
    const deeper = candidates(children, below - 1, id).flatMap(({ key, value: node }) =>
      findPaths(toBranch(node, below - 1), id).map((rest) => [key, ...rest]),
    )
    return value !== undefined && has(value, id) ? [[], ...deeper] : deeper
  }
}

function count(index: ReverseIndex, id: unknown, name: string, change: number): void {
  const counts = cached(index, id, () => new Map<string, number>())
  const total = (counts.get(name) ?? 0) + change
  if (total > 0) counts.set(name, total)
  else if (counts.delete(name) && counts.size === 0) index.delete(id)
}
