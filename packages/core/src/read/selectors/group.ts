import type { GroupKind } from '../../accumulators/list.js'
import { listSize, sliceList, type List } from '../../collections/list.js'
import { createTotal, type Measure } from '../../collections/totals.js'
import { valueAt, type Tree } from '../../collections/tree.js'
import { mismatch } from '../../errors.js'
import { checkAddress, toPath, type Address } from '../../keys.js'
import type { KeyArgument } from '../../keyTypes.js'
import { identity } from '../../objects.js'
import type { Schema } from '../schema.js'
import type { TreeSelectors } from './bind.js'
import type { CommonSelectors } from './common.js'
import { about, NOTHING, type ResultCache } from './results.js'
import { totalSelectors, type TotalSelectors } from './totals.js'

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
    key: KeyArgument<SliceKey>,
    start: number,
    end?: number,
  ) => readonly Item[]
  /**
   * Whether a group holds an item; with `selectId`, pass the id.
   * @example notes.selectors.selectIncludes(state, 'cats', 'They purr')
   */
  readonly selectIncludes: (state: Root, key: KeyArgument<SliceKey>, item: Id) => boolean
}

export interface GroupSchema extends Schema<readonly unknown[], unknown, List> {
  readonly kind: GroupKind
}

const ITEM_COUNT: Measure<List> = { weigh: listSize, add: (a, b) => a + b }

export function groupSelectors(
  schema: GroupSchema,
  cache: ResultCache<readonly unknown[], List>,
): TreeSelectors<List> {
  const { kind, depth, defaults } = schema
  const listAt = (tree: Tree<List>, address: Address): List =>
    valueAt(tree, depth, address) ?? defaults.toRead(address)

  return {
    ...totalSelectors(schema, cache, createTotal(ITEM_COUNT), identity),
    selectRange(tree, key, start = 0, end = Infinity) {
      const address = checkAddress(key, depth)
      const list = listAt(tree, address)
      const from = toIndex(start, listSize(list), 'start')
      const to = toIndex(end, listSize(list), 'end')
      if (from >= to) return NOTHING
      const question = `range ${from} ${to}`
      return cache.remember(list, question, () => {
        const items = sliceList(list, from, to)
        // A default never changes, and settling would leave a trace of each missing key.
        if (valueAt(tree, depth, address) === undefined) return Object.freeze(items)
        return cache.settle(about(toPath(address), question), items)
      })
    },
    selectIncludes: (tree, key, item) =>
      kind.has(listAt(tree, checkAddress(key, depth)), kind.checkId(item)),
  }
}

/** As `Array.slice` reads a bound, except that only a number will do. */
function toIndex(bound: unknown, size: number, subject: string): number {
  if (typeof bound !== 'number' || Number.isNaN(bound)) {
    mismatch('INVALID_VALUE', `${subject} must be a number`, bound)
  }
  const index = Math.trunc(bound)
  return index < 0 ? Math.max(size + index, 0) : Math.min(index, size)
}
