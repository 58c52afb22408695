import { checkNumber } from '../accumulators/values.js'
import { refuse } from '../errors.js'
import { checkCount } from '../input/indexes.js'
import { checkKey, checkPrefix, IF_ABSENT_IN_READ, type Key, type Path } from '../keys.js'
import { readMissing } from '../read/defaults.js'
import type { Schema } from '../read/schema.js'
import type { DataSelector, DataSelectors } from '../read/selectors/bindSelectors.js'
import { addressToRead } from '../read/selectors/readKeys.js'
import { cacheKey, NOTHING, type ResultCache } from '../read/selectors/resultCache.js'
import type { SelectorName } from '../read/selectors/selectorName.js'
import type { TallySelectors } from '../read/selectors/tallySelectors.js'
import { isSkipped } from '../skipToken.js'
import { EMPTY_RECORD, nodeAt, valuesIn, type LiteRecord } from './liteRecord.js'
import type { FullOnly } from './liteTypes.js'

const FULL_ONLY = ['Rank', 'Ranking', 'Bottom', 'Range', 'Required', 'Elements'] as const

type LiteSelectors = Omit<TallySelectors<never, Key>, FullOnly['names']>

/** What is at a prefix. */
interface Branch {
  readonly path: Path
  readonly node: unknown
  /** How many levels are in it. With none, it is a value. */
  readonly below: number
  readonly children: LiteRecord
}

/** `toTotal` gives what a key adds to a total. */
export function recordSelectors<Stored>(
  { depth, defaults }: Schema<unknown, unknown, Stored>,
  cache: ResultCache<unknown, Stored>,
  toTotal: (stored: Stored) => number,
): DataSelectors<LiteRecord, LiteSelectors> {
  const { toValue } = cache

  /** A prefix that is left out means all the data, and a skipped one holds nothing. */
  function branchAt(getData: () => LiteRecord, prefix: unknown = NOTHING): Branch {
    const data = isSkipped(prefix) ? undefined : getData()
    const path = data ? checkPrefix(prefix, depth, IF_ABSENT_IN_READ) : ([prefix].flat() as Path)
    const node = data && nodeAt<LiteRecord>(data, path)
    const below = depth - path.length
    return { path, node, below, children: (below && node) || EMPTY_RECORD }
  }

  const keysOf = ({ children, path }: Branch): readonly string[] =>
    cache.window(children, path, 'keys', () => Object.keys(children))

  function totalOf(node: unknown, below: number): number {
    if (node === undefined) return 0
    if (below === 0) return toTotal(node as Stored)
    const addUp = (): number =>
      Object.values(node as LiteRecord).reduce<number>(
        (sum, each) => sum + totalOf(each, below - 1),
        0,
      )
    return checkNumber(cache.memoize(node as LiteRecord, 'total', addUp), 'the sum')
  }

  const selectValue: DataSelector<LiteRecord> = (getData, key, fallback) => {
    const address = addressToRead(key, depth)
    const stored = address === undefined ? address : nodeAt<Stored>(getData(), address)
    return stored === undefined
      ? readMissing(defaults, toValue, address, fallback)
      : toValue(stored)
  }

  const lack = (): never =>
    refuse('INVALID_OPTION', 'this needs the full entry. Import the slice from redux-tally.')

  return {
    ...Object.fromEntries(
      FULL_ONLY.map((name) => [`select${name}` satisfies FullOnly['names'] & SelectorName, lack]),
    ),
    selectValue,
    selectHas(getData, prefix) {
      // This prefix is not optional: an id that is `undefined` must not ask about the whole slice.
      const branch = branchAt(getData, prefix ?? checkKey(prefix, IF_ABSENT_IN_READ))
      return branch.path.length > 0 ? branch.node !== undefined : keysOf(branch).length > 0
    },
    selectKeys: (getData, prefix) => keysOf(branchAt(getData, prefix)),
    selectSize: (getData, prefix) => keysOf(branchAt(getData, prefix)).length,
    selectEntries(getData, prefix) {
      const { node, below, path } = branchAt(getData, prefix)
      // A number is no part to hang a result on, and one group may be under several keys.
      return cache.window(Object(node) as object, NOTHING, cacheKey(path, 'entries'), () =>
        valuesIn<Stored>(node, below, path.map(String)).map(({ path, stored }) =>
          Object.freeze([depth > 1 ? Object.freeze(path) : path[0], toValue(stored)]),
        ),
      )
    },
    selectPlain(getData, prefix) {
      const { below, children, path } = branchAt(getData, prefix)
      return below ? children : selectValue(getData, depth > 1 ? path : path[0])
    },
    selectTotal(getData, prefix) {
      const { node, below } = branchAt(getData, prefix)
      return totalOf(node, below)
    },
    selectTop(getData, n, prefix) {
      const { children, below, path } = branchAt(getData, prefix)
      const count = checkCount(n)
      return cache.window(children, path, `top ${count}`, () =>
        Object.entries(children)
          .map(([key, child]) => Object.freeze([key, totalOf(child, below - 1)] as const))
          .sort((a, b) => b[1] - a[1])
          .slice(0, count),
      )
    },
  }
}
