import type { Table } from '../../collections/table.js'
import { someDifference } from '../../collections/tableDiff.js'
import { refuse } from '../../errors.js'
import { checkPrefix } from '../../keys.js'
import { skipToken } from '../../skipToken.js'
import type { LookupMethod } from '../factory/viewTypes.js'
import type { Join, JoinedTable } from '../sources/joinedTable.js'
import {
  addressOf,
  Bucket,
  findChild,
  openBucket,
  openChild,
  sweep,
  UNKNOWN,
  type Buckets,
} from './buckets.js'
import type { Pairs } from './pairs.js'

/** The calls that rows make to `get`, or to `has`, on one joined table. */
export interface Lookups {
  readonly lookUp: (id: unknown) => unknown
  /** Starts an update, and adds to `stale` the ids that have another answer in this table. */
  open(table: JoinedTable, stale: Bucket[]): void
  close(): void
}

const isNoId = (id: unknown): boolean => (id ?? skipToken) === skipToken

export function createLookups(
  { name, depth = 0 }: Join,
  method: LookupMethod,
  pairs: Pairs,
  buckets: Buckets,
): Lookups {
  const root = new Bucket(buckets, true)
  /** Held only during an update, since it may hold the root state. */
  let table: JoinedTable | undefined
  let selected: unknown

  const answerTo = (bucket: Bucket): unknown =>
    bucket.value === UNKNOWN
      ? (bucket.value = table![method](addressOf(bucket, depth)))
      : bucket.value

  function lookUp(id: unknown): unknown {
    if (!table) refuse('INVALID_OPTION', `read join.${name} inside where or by.`)
    if (depth > 1 ? [id].flat().some(isNoId) : isNoId(id)) return table[method](skipToken)
    const bucket =
      depth > 1 ? openBucket(buckets, root, checkPrefix(id, depth)) : openChild(buckets, root, id)
    pairs.push(bucket.id, 0)
    return answerTo(bucket)
  }

  function open(next: JoinedTable, stale: Bucket[]): void {
    function checkOwn(bucket: Bucket): void {
      const before = bucket.value
      bucket.value = UNKNOWN
      try {
        if (bucket.size === 0 || Object.is(before, answerTo(bucket))) return
      } catch {
        // The rows meet the error when they are asked.
      }
      stale.push(bucket)
    }
    function check(bucket: Bucket | undefined): void {
      if (bucket) checkOwn(bucket)
      bucket?.children?.forEach(check)
    }

    const before = selected as Table | undefined
    table = next
    selected = next.selected
    if (before === selected) return
    checkOwn(root)
    // A slice or a view tells which of its keys changed.
    if (depth && before) {
      someDifference(before, selected as Table, (key) => check(findChild(root, key)))
    } else {
      root.children?.forEach(check)
    }
  }

  function close(): void {
    table = undefined
    sweep(buckets, root)
  }

  return { lookUp, open, close }
}
