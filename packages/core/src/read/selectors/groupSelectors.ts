import type { PagedGroupKind } from '../../accumulators/pagedGroup.js'
import { listSize, sliceList, type List } from '../../collections/pagedList.js'
import { createTotal, type Measure } from '../../collections/totals.js'
import type { Tree } from '../../collections/tree.js'
import { toWindow } from '../../input/indexes.js'
import { toPath, type Key } from '../../keys.js'
import type { KeyToRead } from '../../keyTypes.js'
import { identity } from '../../objects.js'
import { skipToken, type SkipToken } from '../../skipToken.js'
import type { Schema } from '../schema.js'
import type { DataSelectors } from './bindSelectors.js'
import type { CommonSelectors, Uncommon } from './commonSelectors.js'
import { addressToRead, branchToRead, storedAt } from './readKeys.js'
import { NOTHING, type ResultCache } from './resultCache.js'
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
  readonly kind: PagedGroupKind
}

const ITEM_COUNT: Measure<List> = { toUnits: listSize, add: (a, b) => a + b }

export function groupSelectors(
  schema: GroupSchema,
  cache: ResultCache<readonly unknown[], List>,
): DataSelectors<Tree<List>, Uncommon<GroupSelectors<never, Key, unknown>>> {
  const { kind, depth, defaults } = schema

  return {
    ...totalSelectors(schema, cache, createTotal(ITEM_COUNT), identity),
    selectRange(getTree, key, start, end) {
      const address = addressToRead(key, depth)
      const stored = storedAt(getTree, depth, address)
      const list = stored ?? defaults.toRead(address)
      const [from, to] = toWindow(listSize(list), start, end)
      // Defaults share one path, so that reading a missing key leaves no trace.
      const path = stored ? toPath(address!) : NOTHING
      return cache.window(list, path, `range ${from} ${to}`, () => sliceList(list, from, to))
    },
    selectIncludes(getTree, key, item) {
      const address = addressToRead(key, depth)
      if (item === skipToken) return false
      const list = storedAt(getTree, depth, address) ?? defaults.toRead(address)
      return kind.has(list, kind.checkId(item))
    },
    selectKeysOf(getTree, given) {
      if (given === skipToken) return NOTHING
      const id = kind.checkId(given)
      const root = branchToRead(getTree, depth)
      return cache.window(root.children, NOTHING, `keys of ${typeof id} ${String(id)}`, () =>
        kind.findPaths(root, id).map((path) => (depth === 1 ? path[0] : Object.freeze(path))),
      )
    },
  }
}
