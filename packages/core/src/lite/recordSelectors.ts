import { checkNumber } from '../accumulators/values.js'
import { refuse } from '../errors.js'
import { checkCount } from '../input/indexes.js'
import { checkKey, IF_ABSENT_IN_READ, type Key } from '../keys.js'
import { readMissing } from '../read/defaults.js'
import type { Schema } from '../read/schema.js'
import type { DataSelector, DataSelectors } from '../read/selectors/bindSelectors.js'
import { NOTHING, type ResultCache } from '../read/selectors/resultCache.js'
import type { SelectorName } from '../read/selectors/selectorName.js'
import type { TallySelectors } from '../read/selectors/tallySelectors.js'
import { isSkipped } from '../skipToken.js'
import { checkFlatPrefix, EMPTY_RECORD, getOwn, keyToRead, type LiteRecord } from './liteRecord.js'
import type { FullOnly } from './liteTypes.js'

const FULL_ONLY = ['Rank', 'Ranking', 'Bottom', 'Range', 'Required', 'Elements'] as const

type LiteSelectors = Omit<TallySelectors<never, Key>, FullOnly['names']>

/** `toTotal` gives what a key adds to a total. */
export function recordSelectors<Stored>(
  { defaults }: Schema<unknown, unknown, Stored>,
  cache: ResultCache<unknown, Stored>,
  toTotal: (stored: Stored) => number,
): DataSelectors<LiteRecord<Stored>, LiteSelectors> {
  type Data = LiteRecord<Stored>
  const { toValue } = cache

  /** The whole record, or one with just the key that the prefix names. */
  function partAt(getData: () => Data, prefix: unknown = NOTHING): Data {
    if (isSkipped(prefix)) return EMPTY_RECORD
    const data = getData()
    const [key] = checkFlatPrefix(prefix, IF_ABSENT_IN_READ)
    if (key === undefined) return data
    const stored = getOwn(data, key)
    return stored === undefined ? EMPTY_RECORD : { [key]: stored }
  }

  const isWhole = (prefix: unknown = NOTHING): boolean => [prefix].flat().length === 0
  /** The keys one level down. A key has none. */
  function levelAt(getData: () => Data, prefix: unknown): Data {
    const part = partAt(getData, prefix)
    return isWhole(prefix) ? part : EMPTY_RECORD
  }

  const keysOf = (data: Data): readonly string[] =>
    cache.window(data, NOTHING, 'keys', () => Object.keys(data))
  const pairsOf = <Value>(data: Data, read: (stored: Stored) => Value): (readonly [Key, Value])[] =>
    Object.entries(data).map(([key, stored]) => Object.freeze([key, read(stored)] as const))

  const selectValue: DataSelector<Data> = (getData, given, fallback) => {
    const key = keyToRead(given)
    const stored = key === undefined ? key : getOwn(getData(), key)
    return stored === undefined ? readMissing(defaults, toValue, key, fallback) : toValue(stored)
  }

  const lack = (): never =>
    refuse('INVALID_OPTION', 'this needs the full entry. Import the slice from redux-tally.')

  return {
    ...Object.fromEntries(
      FULL_ONLY.map((name) => [`select${name}` satisfies FullOnly['names'] & SelectorName, lack]),
    ),
    selectValue,
    // This prefix is not optional: an id that is `undefined` must not ask about the whole slice.
    selectHas: (getData, prefix) =>
      Object.keys(partAt(getData, prefix ?? checkKey(prefix, IF_ABSENT_IN_READ))).length > 0,
    selectKeys: (getData, prefix) => keysOf(levelAt(getData, prefix)),
    selectSize: (getData, prefix) => keysOf(levelAt(getData, prefix)).length,
    selectEntries(getData, prefix) {
      const part = partAt(getData, prefix)
      const path = isWhole(prefix) ? NOTHING : Object.keys(part)
      return cache.window(part, path, 'entries', () => pairsOf(part, toValue))
    },
    selectPlain(getData, prefix) {
      const part = partAt(getData, prefix)
      return isWhole(prefix) ? part : selectValue(() => part, [prefix].flat()[0])
    },
    selectTotal(getData, prefix) {
      const part = partAt(getData, prefix)
      const addUp = (): number => Object.values(part).reduce((sum, each) => sum + toTotal(each), 0)
      return checkNumber(cache.memoize(part, 'total', addUp), 'the sum')
    },
    selectTop(getData, n, prefix) {
      const level = levelAt(getData, prefix)
      const count = checkCount(n)
      return cache.window(level, NOTHING, `top ${count}`, () =>
        pairsOf(level, toTotal)
          .sort((a, b) => b[1] - a[1])
          .slice(0, count),
      )
    },
  }
}
