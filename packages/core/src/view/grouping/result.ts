import { SortedList } from '../../collections/sortedList.js'
import { EMPTY_TABLE, getValue, tableSize, type Table } from '../../collections/table.js'
import { childrenOf, valueOf, withParts, type Tree } from '../../collections/tree.js'
import type { Address } from '../../keys.js'
import { isArray, sameJson } from '../../objects.js'
import type { Aggregate } from '../values/running.js'
import {
  addressOf,
  changedIn,
  markChanged,
  openBucket,
  sweep,
  type Bucket,
  type Buckets,
} from './buckets.js'
import { itemsIn } from './itemsIn.js'
import { buildTable, comparersFor, editTable, firstBelow, unplace } from './keyOrder.js'
import type { Pairs } from './pairs.js'
import type { ViewRules } from './viewRules.js'

/** Keeps the buckets in step with the pairs, and writes those that changed into a persistent tree. */
export interface Result {
  /** Takes a pair that came or is about to go. */
  readonly tell: (pair: number, isAdded: boolean) => void
  /** The first call lists those of all buckets, and must come before any pair changes. */
  readonly membersOf: (bucket: Bucket) => SortedList<number>
  /**
   * `tree` is the last that it gave, or one equal to that; the first time, any tree to share equal
   * parts with. `listed` is the `keys` option.
   */
  readonly write: (tree: Tree, listed: readonly Address[]) => Tree
}

/** All that it remembers is in the buckets, so a view that is never edited need not keep it. */
export function createResult(
  {
    schema: { kind, depth, defaults },
    aggregate,
    sortKeys,
    startsByKey,
    keepOld,
    report,
  }: ViewRules,
  pairs: Pairs,
  buckets: Buckets,
  root: Bucket,
): Result {
  const bucketOf = (pair: number): Bucket => buckets.byId[pairs.bucketIds[pair]!]!
  let { listed } = buckets
  /** `undefined` for a pair that spells its address as its bucket does. */
  const spellingOf = (pair: number): Address | undefined =>
    pair < 0 ? listed[listed.length + pair] : pairs.spellings?.get(pair)
  const startAt = (pair: number): unknown =>
    defaults.toStart(startsByKey ? (spellingOf(pair) ?? addressOf(bucketOf(pair), depth)) : '')
  const comparers = comparersFor(pairs, sortKeys)

  function membersOf(bucket: Bucket): SortedList<number> {
    if (!buckets.hasMembers) {
      buckets.hasMembers = true
      for (let pair = 0; pair < pairs.length; pair++) {
        ;((bucketOf(pair).members ??= []) as number[]).push(pair)
      }
    }
    const { members = [] } = bucket
    return isArray(members) ? (bucket.members = new SortedList(pairs.compare, members)) : members
  }

  /** A pair that leaves its place can no longer be compared, so no key may be ordered by it. */
  function forget(bucket: Bucket, pair: number | undefined): void {
    markChanged(buckets, bucket)
    for (let at = bucket; at.parent && at.first === pair; at = at.parent) unplace(at, comparers)
  }

  function tell(pair: number, isAdded: boolean): void {
    const bucket = bucketOf(pair)
    const members = membersOf(bucket)
    if (isAdded) members.add(pair)
    else members.delete(pair)
    bucket.size = members.size
    bucket.own = members.at(0)
    run(bucket, pair, isAdded)
    forget(bucket, pair)
  }

  function list(addresses: readonly Address[]): void {
    const open = (address: Address): Bucket => openBucket(buckets, root, address)
    for (const bucket of listed.map(open)) {
      forget(bucket, bucket.listed)
      bucket.listed = undefined
    }
    listed = buckets.listed = addresses
    listed.map(open).forEach((bucket, at) => {
      // As with `ensure`, a key that has no default to store is not added, as under `max()`.
      const start = startAt((at -= listed.length))
      if (typeof start === 'number' ? Number.isFinite(start) : start !== undefined) {
        bucket.listed ??= at
      }
      markChanged(buckets, bucket)
    })
  }

  function valueIn(bucket: Bucket): unknown {
    let value = bucket.size > 0 ? resultOf(bucket) : undefined
    if (value === undefined && bucket.size > 0) value = resultOf(restart(bucket))
    return value === undefined ? addEach(bucket) : value
  }

  function resultOf({ running, listed, own }: Bucket): unknown {
    try {
      return running?.result(startAt(listed ?? own!))
    } catch {
      return undefined
    }
  }

  function restart(bucket: Bucket): Bucket {
    const members = itemsIn(membersOf(bucket))
    bucket.own = members[0]
    bucket.running = aggregate(pairs, bucket.size)
    for (const pair of members) run(bucket, pair, true)
    return bucket
  }

  /** A pair that the accumulator refuses is left out, and its row reported. */
  function addEach(bucket: Bucket): unknown {
    let value = bucket.listed && startAt(bucket.listed)
    bucket.running = bucket.own = undefined
    for (const pair of bucket.size > 0 ? itemsIn(membersOf(bucket)) : []) {
      try {
        value = kind.add(value === undefined ? startAt(pair) : value, pairs.inputs[pair])
        bucket.own ??= pair
      } catch (error) {
        report(error, pairs.rowOf(pair), pairs.idOf(pair))
      }
    }
    return value
  }

  function writeChildren(parent: Bucket, table: Table, level: number): Table {
    const changed = changedIn(buckets, parent)
    if (!changed) return parent.orders ? table : EMPTY_TABLE
    const below = depth - level - 1
    const unplaced: Bucket[] | undefined = parent.orders && []
    for (const bucket of changed) {
      const node = tableSize(table) > 0 ? getValue(table, bucket.key) : undefined
      const value = keepOld(valueIn(bucket), valueOf(node, below))
      const children = writeChildren(bucket, childrenOf(node, below), level + 1)
      bucket.value = withParts(node, value, children, below)

      let first = bucket.listed ?? bucket.own
      const inner = firstBelow(bucket)
      if (first === undefined || (inner !== undefined && pairs.compare(inner, first) < 0)) {
        first = inner
      }
      if (first === bucket.first) continue
      unplace(bucket, comparers)
      if (first === undefined) continue
      bucket.first = first
      const spelling = spellingOf(first)
      bucket.spelling = isArray(spelling) ? spelling[level]! : (spelling ?? bucket.key)
      unplaced?.push(bucket)
    }
    const edited =
      parent.orders && tableSize(table) > 0 && editTable(parent, table, unplaced!, comparers)
    return edited || buildTable(parent, table, buckets.areNew, comparers)
  }

  function write(tree: Tree, addresses: readonly Address[]): Tree {
    if (listed !== addresses && !sameJson(listed, addresses)) list(addresses)
    const next = writeChildren(root, tree, 0)
    sweep(buckets, root)
    return next
  }

  return { tell, membersOf, write }
}

/** The pairs are as a recount leaves them: in the source's order. */
export function fillBuckets({ byId }: Buckets, pairs: Pairs, aggregate: Aggregate): void {
  const { bucketIds, length } = pairs
  for (let pair = 0; pair < length; pair++) {
    const bucket = byId[bucketIds[pair]!]!
    if (bucket.size++ === 0 && !bucket.isLookup) {
      bucket.own = pair
      bucket.running = aggregate(pairs, 0)
    }
    run(bucket, pair, true)
  }
}

function run(bucket: Bucket, pair: number, isAdded: boolean): void {
  try {
    if (bucket.running?.change(pair, isAdded)) return
  } catch {
    // Adding the inputs one by one will show which row is at fault.
  }
  bucket.running = undefined
}
