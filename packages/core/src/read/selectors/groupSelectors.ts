import type { SearchableKind } from '../../accumulators/groupOptions.js'
import { listSize, sliceList, type List } from '../../collections/pagedList.js'
import { createTotal, type Measure } from '../../collections/totals.js'
import { valueAt, type Tree } from '../../collections/tree.js'
import { toWindow } from '../../input/indexes.js'
import { toPath, type Address } from '../../keys.js'
import type { KeyToRead } from '../../keyTypes.js'
import { identity, sameJson } from '../../objects.js'
import { skipToken, type SkipToken } from '../../skipToken.js'
import type { Schema } from '../schema.js'
import type { TreeSelectors } from './bindSelectors.js'
import type { CommonSelectors } from './commonSelectors.js'
import { addressToRead, branchToRead } from './readKeys.js'
import { cacheKey, NOTHING, type ResultCache } from './resultCache.js'
import { totalSelectors, type TotalSelectors } from './totalSelectors.js'

/**
 * The selectors of a group slice.
 *
 * @example
 * const local: GroupSelectors<SliceState, Key, string> = notes.getSelectors()
 */
export interface GroupSelectors<Root, SliceKey, Item, Id = Item>
  extends CommonSelectors<Root, SliceKey, readonly Item[]>, TotalSelectors<Root, SliceKey> {
  /**
   * Part of a group, as `Array.slice` gives it, at the cost of that part.
   * @example notes.selectors.selectRange(state, 'cats', -3) // the newest three
   */
  readonly selectRange: (
    state: Root,
    key: KeyToRead<SliceKey>,
    start: number,
    end?: number,
  ) => readonly Item[]
  /**
   * Whether a group holds an item; with `selectId`, pass the id.
   * @example notes.selectors.selectIncludes(state, 'cats', 'They purr')
   */
  readonly selectIncludes: (state: Root, key: KeyToRead<SliceKey>, item: Id | SkipToken) => boolean
  /**
   * The keys, or paths, of the groups that hold an item, in key order; with `selectId`, pass the id.
   * @example board.selectors.selectKeysOf(state, 'Feed the cat') // ['todo']
   */
  readonly selectKeysOf: (state: Root, id: Id | SkipToken) => readonly SliceKey[]
}

export interface GroupSchema extends Schema<readonly unknown[], unknown, List> {
  readonly kind: SearchableKind
}

const ITEM_COUNT: Measure<List> = { toUnits: listSize, add: (a, b) => a + b }

export function groupSelectors(
  schema: GroupSchema,
  cache: ResultCache<readonly unknown[], List>,
): TreeSelectors<List> {
  const { kind, depth, defaults } = schema
  const storedAt = (tree: Tree<List>, address: Address | undefined): List | undefined =>
    address === undefined ? address : valueAt(tree, depth, address)

  return {
    ...totalSelectors(schema, cache, createTotal(ITEM_COUNT), identity),
    selectRange(tree, key, start, end) {
      const address = addressToRead(key, depth)
      const stored = storedAt(tree, address)
      const list = stored ?? defaults.toRead(address)
      const [from, to] = toWindow(listSize(list), start, end)
      if (from >= to) return NOTHING
      const question = `range ${from} ${to}`
      return cache.memoize(list, question, () => {
        const items = sliceList(list, from, to)
        // A default never changes, and settling would leave a trace of each missing key.
        if (!stored) return Object.freeze(items)
        return cache.reuseLast(cacheKey(toPath(address!), question), items, sameJson)
      })
    },
    selectIncludes(tree, key, item) {
      const address = addressToRead(key, depth)
      const list = storedAt(tree, address) ?? defaults.toRead(address)
      return item !== skipToken && kind.has(list, kind.checkId(item))
    },
    selectKeysOf(tree, given) {
      if (given === skipToken) return NOTHING
      const id = kind.checkId(given)
      const paths = kind.findPaths(branchToRead(tree, depth), id)
      const addresses = paths.map((path) => (depth === 1 ? path[0] : Object.freeze(path)))
      return cache.reuseLast(`holders ${typeof id} ${String(id)}`, addresses, sameJson)
    },
  }
}
