import { checkItems, checkPair } from '../../input/items.js'
import { checkAddress, type Address, type Key, type Path } from '../../keys.js'
import { isArray } from '../../objects.js'
import type { Position } from '../sources/rowSource.js'
import { openBucket, type Bucket, type Buckets } from './buckets.js'
import type { Pairs } from './pairs.js'
import type { ViewRules } from './viewRules.js'

/** Runs `where` and `by` on a row, as its source lists it, and appends its pairs. */
export type Ask = (position: Position, stored: unknown, id: unknown) => void

/** One of the several keys of a row. `by.entries` gives each its own input. */
interface Answer {
  readonly address: Address
  readonly input: unknown
}

function isRespelled(bucket: Bucket, path: Path): boolean {
  for (let level = path.length; bucket.parent; bucket = bucket.parent) {
    if (bucket.key !== path[--level]) return true
  }
  return false
}

/**
 * `inputs` holds the `with` values and the joined tables, if the view has either option. Without
 * them or an id, a function gets the row alone. Each function is called from a place of its own,
 * with no helper between, so that the JavaScript engine can inline it.
 */
export function createAsk(
  { schema: { kind, depth }, source: { read }, where, by, counts, report }: ViewRules,
  pairs: Pairs,
  buckets: Buckets,
  root: Bucket,
  inputs: object | undefined,
): Ask {
  const { key, keys, entries, value } = by
  const toAddress = (given: unknown): Address => checkAddress(given, depth)

  function inputOf(row: unknown, id: unknown): unknown {
    if (!value) return counts ? 1 : kind.checkInput(row)
    return kind.checkInput(
      inputs ? value(row, inputs, id) : id === undefined ? value(row) : value(row, id),
    )
  }

  function add(bucket: Bucket, address: Address, input: unknown): void {
    if (depth === 1 ? typeof address !== typeof bucket.key : isRespelled(bucket, address as Path)) {
      ;(pairs.spellings ??= new Map()).set(pairs.length, toAddress(address))
    }
    pairs.push(bucket.id, input)
  }

  function askForSeveral(row: unknown, id: unknown): void {
    const subject = `the result of by.${keys ? 'keys' : 'entries'}`
    const list = keys ?? entries!
    const given = inputs ? list(row, inputs, id) : id === undefined ? list(row) : list(row, id)
    const answers = checkItems(given, subject, (each): Answer => {
      if (keys) return { address: toAddress(each), input: undefined }
      const [address, input] = checkPair(each, 'INVALID_VALUE')
      const answer = { address: toAddress(address), input: kind.checkInput(input) }
      // An amount that is too large for `decimals` would otherwise be left out by itself.
      if (kind.arithmetic) kind.store(input)
      return answer
    })
    const shared = keys && answers.length > 0 && inputOf(row, id)
    for (const { address, input = shared } of answers) {
      add(openBucket(buckets, root, address), address, input)
    }
  }

  // A bad row gets no pair for any key. It keeps its lookups, since a join may yet mend it.
  return (position, stored, id) => {
    const start = pairs.length
    try {
      const row = read ? read(stored) : stored
      if (
        !where ||
        (inputs ? where(row, inputs, id) : id === undefined ? where(row) : where(row, id))
      ) {
        if (key) {
          const given = inputs ? key(row, inputs, id) : id === undefined ? key(row) : key(row, id)
          // A key is checked when it is new, so most rows need no check and no copy of their path.
          const isShaped = isArray(given) ? depth > 1 && given.length === depth : depth === 1
          const address = isShaped ? (given as Address) : toAddress(given)
          const bucket =
            (depth === 1 && root.children?.get(given as Key)) || openBucket(buckets, root, address)
          add(bucket, address, inputOf(row, id))
        } else {
          askForSeveral(row, id)
        }
      }
    } catch (error) {
      report(error, stored, id)
    }
    for (let pair = start; pair < pairs.length; pair++) pairs.setRow(pair, position, stored, id)
  }
}
