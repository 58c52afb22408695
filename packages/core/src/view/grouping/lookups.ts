import type { Table } from '../../collections/table.js'
import { someDifference } from '../../collections/tableDiff.js'
import { refuse } from '../../errors.js'
import { checkPrefix } from '../../keys.js'
import { isArray } from '../../objects.js'
import { skipToken } from '../../skipToken.js'
import type { Join, JoinedTable } from '../sources/joinedTable.js'
import { countMembers, UNKNOWN, type Bucket, type Buckets } from './buckets.js'
import type { Pairs } from './pairs.js'

const isNoId = (id: unknown): boolean => id === undefined || id === null || id === skipToken

/** The calls that rows made to `get`, or to `has`, on one joined table, and what each id gave. */
export class Lookups {
  readonly root: Bucket
  private readonly join: Join
  private readonly method: 'get' | 'has'
  private readonly pairs: Pairs
  private readonly buckets: Buckets
  /** Held only during an update, since it may hold the root state. */
  private table: JoinedTable | undefined
  private selected: unknown

  constructor(join: Join, method: 'get' | 'has', pairs: Pairs, buckets: Buckets) {
    this.root = buckets.create()
    this.join = join
    this.method = method
    this.pairs = pairs
    this.buckets = buckets
  }

  /** What a row calls. */
  readonly lookUp = (id: unknown): unknown => {
    const { table, root, buckets } = this
    const { name, depth = 1 } = this.join
    if (!table) refuse('INVALID_OPTION', `join.${name} can be read only inside where and by.`)
    const isPath = depth > 1 && isArray(id)
    if (isPath ? id.some(isNoId) : isNoId(id)) return table[this.method](skipToken)
    const bucket = isPath
      ? buckets.openPath(root, checkPrefix(id, depth))
      : buckets.openChild(root, id)
    this.pairs.push(bucket.id, 0)
    return bucket.value === UNKNOWN ? (bucket.value = table[this.method](id)) : bucket.value
  }

  /** Starts an update. Gives the ids that were looked up, and have another answer in this table. */
  open(table: JoinedTable): Bucket[] {
    const { root, selected } = this
    const { depth } = this.join
    const stale: Bucket[] = []
    this.table = table
    this.selected = table.selected
    if (selected === table.selected) return stale

    const checkOwn = (bucket: Bucket): void => {
      const before = bucket.value
      bucket.value = UNKNOWN
      if (countMembers(bucket) === 0) return
      try {
        bucket.value = table[this.method](bucket.address(depth ?? 1))
      } catch {
        // The rows meet the error when they are asked.
      }
      if (before === UNKNOWN || !Object.is(before, bucket.value)) stale.push(bucket)
    }
    const check = (bucket: Bucket | undefined): void => {
      if (bucket) checkOwn(bucket)
      bucket?.children?.forEach(check)
    }
    checkOwn(root)
    // A slice or a view tells which of its keys changed.
    if (!depth || !selected) {
      root.children?.forEach(check)
    } else {
      someDifference(selected as Table, table.selected as Table, (key) =>
        check(root.findChild(key)),
      )
    }
    return stale
  }

  close(): void {
    this.table = undefined
    this.buckets.sweep(this.root)
  }
}
