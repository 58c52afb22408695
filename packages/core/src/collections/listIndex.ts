import type { Key } from '../keys.js'
import { cached, isObject, lastOf } from '../objects.js'
import { findLabels } from './labels.js'
import { countBefore, itemAt } from './listSearch.js'
import { findItem, listSize, PAGE_SIZE, sliceList, spliceList, type List } from './pagedList.js'
import { changeTable, EMPTY_TABLE, getValue, toChange, type Table } from './table.js'
import type { Edit } from './trie.js'

/** The code of `9`. No number, and neither mark of `toKey`, starts with a later character. */
const LAST_DIGIT = 57

/** Finds items by id, in lists that change only through its `splice`. */
export interface ListIndex {
  has(list: List, id: unknown): boolean
  /** Of the first match, or -1. */
  indexOf(list: List, id: unknown): number
  splice(list: List, start: number, count: number, items: readonly unknown[]): List
}

interface Index {
  /** One for each item, ascending. */
  readonly labels: List
  /** The labels of each id's items, ascending; or `null` for one that is quicker to scan for. */
  readonly byId: Table
}

type IdLabels = number | number[] | null | undefined

const EMPTY_INDEX: Index = { labels: [], byId: EMPTY_TABLE }

/**
 * An index lives beside the state, not in it, so nothing saved can disagree with `idOf`. A long
 * list gets one once it has been scanned `scanLimit` times, and each write passes it on.
 */
export function createListIndex(idOf: (item: unknown) => unknown, scanLimit = 0): ListIndex {
  /** A list's index, or until it has one, how often it and those before it were scanned. */
  const known = new WeakMap<List, Index | number>()

  /** The index of `next`, which is `list` with the `count` items at `start` replaced. */
  function update(index: Index, list: List, next: List, start: number, count: number): Index {
    const growth = listSize(next) - listSize(list)
    const labelAt = (at: number): number =>
      itemAt(index.labels, at < start ? at : at - growth) as number
    const range = findLabels(listSize(next), start, start + count + growth, labelAt)
    const oldEnd = range.end - growth
    const oldLabels = sliceList(index.labels, range.start, oldEnd) as number[]
    const isKept = (label: number): boolean =>
      !(label >= oldLabels[0]! && label <= lastOf(oldLabels)!)

    const changed = new Map<Key, { held: IdLabels; own: number[] }>()
    function labelsOf(item: unknown): number[] {
      const key = toKey(idOf(item))
      return cached(changed, key, () => {
        const held = getValue(index.byId, key) as IdLabels
        return { held, own: (typeof held === 'number' ? [held] : (held ?? [])).filter(isKept) }
      }).own
    }
    sliceList(list, range.start, oldEnd).forEach(labelsOf)
    const labels = sliceList(next, range.start, range.end).map((item, offset) => {
      const label = range.first + offset * range.step
      labelsOf(item).push(label)
      return label
    })

    const changes: Edit[] = []
    changed.forEach(({ held, own }, key) => {
      const value = own.length > PAGE_SIZE ? null : own.length > 1 ? own.sort(ascending) : own[0]
      if (held !== null) changes.push(toChange(key, held, value))
    })
    return {
      labels: spliceList(index.labels, range.start, oldLabels.length, labels),
      byId: changeTable(index.byId, changes),
    }
  }

  function indexFor(list: List): Index | undefined {
    if (listSize(list) <= PAGE_SIZE) return undefined
    let found = known.get(list) ?? 0
    if (isObject(found)) return found
    found = found < scanLimit ? found + 1 : update(EMPTY_INDEX, [], list, 0, 0)
    known.set(list, found)
    return isObject(found) ? found : undefined
  }

  function indexOf(list: List, id: unknown): number {
    const index = indexFor(list)
    const labels = index ? (getValue(index.byId, toKey(id)) as IdLabels) : null
    if (labels === null) return findItem(list, (item) => idOf(item) === id)
    const first = isObject(labels) ? labels[0] : labels
    return first === undefined
      ? -1
      : countBefore(index!.labels, (label) => (label as number) < first)
  }

  return {
    has: (list, id) => indexOf(list, id) >= 0,
    indexOf,
    splice(list, start, count, items) {
      const next = spliceList(list, start, count, items)
      const index = known.get(list)
      // With as much again coming in, the next lookup may as well build the index anew.
      if (index === undefined || items.length >= listSize(list)) return next
      const keepsIds =
        !isObject(index) ||
        (count === 1 && items.length === 1 && idOf(itemAt(list, start)) === idOf(items[0]))
      known.set(next, keepsIds ? index : update(index, list, next, start, count))
      return next
    },
  }
}

const ascending = (a: number, b: number): number => a - b

/** Unlike keys, the ids `1` and `'1'` differ. Most ids serve as they are, which spares a string. */
function toKey(id: unknown): Key {
  if (Number.isFinite(id)) return id as number
  if (typeof id !== 'string') return isObject(id) ? '!' : `!${String(id)}`
  return id.charCodeAt(0) > LAST_DIGIT ? id : `"${id}`
}
