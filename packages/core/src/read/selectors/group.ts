import type { GroupKind } from '../../accumulators/list.js'
import { listSize, sliceList, type List } from '../../collections/list.js'
import type { Table } from '../../collections/table.js'
import type { Measure } from '../../collections/totals.js'
import { valueAt } from '../../collections/tree.js'
import { mismatch } from '../../errors.js'
import { toPath, type Address } from '../../keys.js'
import type { KeyArgument } from '../../keyTypes.js'
import { identity } from '../../objects.js'
import type { CommonSelectors } from './common.js'
import { about, NOTHING, type Reader, type TreeSelectors } from './reader.js'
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

const ITEM_COUNT: Measure = { weigh: listSize, add: (a, b) => a + b }

export function groupSelectors(reader: Reader, kind: GroupKind): TreeSelectors {
  const { depth, defaults, checkAddress } = reader.schema
  const listAt = (tree: Table, address: Address): List =>
    (valueAt(tree, depth, address) ?? defaults.toRead(address)) as List

  return {
    ...totalSelectors(reader, ITEM_COUNT, identity),
    selectRange(tree, key, start = 0, end = Infinity) {
      const address = checkAddress(key)
      const list = listAt(tree, address)
      const from = toIndex(start, listSize(list), 'start')
      const to = toIndex(end, listSize(list), 'end')
      if (from >= to) return NOTHING
      const question = `range ${from} ${to}`
      return reader.remember(list, question, () => {
        const items = sliceList(list, from, to)
        // A default never changes, and settling would leave a trace of each missing key.
        if (valueAt(tree, depth, address) === undefined) return Object.freeze(items)
        return reader.settle(about(toPath(address), question), items)
      })
    },
    selectIncludes: (tree, key, item) =>
      kind.has(listAt(tree, checkAddress(key)), kind.checkId(item)),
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
