import type { SortedList } from '../../collections/sortedList.js'
import { checkKey, otherSpelling, type Address, type Key, type Path } from '../../keys.js'
import { isArray } from '../../objects.js'
import type { Running } from '../values/running.js'

/** What has not been looked up in a joined table yet, or threw when it was. */
export const UNKNOWN = {}

/**
 * One key or prefix of a view's result, or one id in a joined table, with the pairs that name it.
 * It is a class because V8 may put all objects of a literal straight among the long-lived ones,
 * where those of a discarded count are slow to collect.
 */
export class Bucket {
  readonly id: number
  readonly parent: Bucket | undefined
  /** As first spelled. */
  readonly key: Key
  readonly isLookup: boolean
  children: Map<Key, Bucket> | undefined = undefined
  /** How many pairs it has, and from the first edit on, those pairs in the source's order. */
  size = 0
  members: number[] | SortedList<number> | undefined = undefined

  /** In the update under way: whether it or one below it changed, and the children that did. */
  isChanged = false
  changed: Bucket[] | undefined = undefined
  /** Its part of the result. For an id, what the joined table gave. */
  value: unknown = UNKNOWN

  // The rest is for keys.
  running: Running | undefined = undefined
  /** Its place in the `keys` option, as a pair below 0. */
  listed: number | undefined = undefined
  /** The first pair that counts here, and the first here or below. */
  own: number | undefined = undefined
  first: number | undefined = undefined
  /** The key as `first` spells it. */
  spelling: Key
  /**
   * The children that have a `first`: in the order of that, and then of `sortKeys` if it is set.
   * They are arrays until one of them moves.
   */
  orders: (Bucket[] | SortedList<Bucket>)[] | undefined = undefined

  constructor({ byId, freeIds }: Buckets, isLookup: boolean, parent?: Bucket, key: Key = '') {
    this.id = freeIds.pop() ?? byId.length
    this.parent = parent
    this.key = this.spelling = key
    this.isLookup = isLookup
    byId[this.id] = this
  }
}

/** The buckets of one view, by id. They form one tree for the keys, and two for each join. */
export interface Buckets {
  readonly byId: (Bucket | undefined)[]
  readonly freeIds: number[]
  /** The `keys` option. Its last address is pair -1, the one before that -2, and so on. */
  listed: readonly Address[]
  /** Whether the buckets have their `members` yet. */
  hasMembers: boolean
  /** Until the recount that made them is over. All count as changed, and none is marked. */
  areNew: boolean
}

export function markChanged(buckets: Buckets, bucket: Bucket): void {
  const { parent } = bucket
  if (buckets.areNew || bucket.isChanged || !parent) return
  bucket.isChanged = true
  ;(parent.changed ??= []).push(bucket)
  markChanged(buckets, parent)
}

export function changedIn(
  { areNew }: Buckets,
  { children, changed }: Bucket,
): Iterable<Bucket> | undefined {
  return areNew ? children?.values() : changed
}

export function findChild({ children }: Bucket, key: Key): Bucket | undefined {
  return children?.get(key) ?? children?.get(otherSpelling(key)!)
}

/** A key is checked only when it is new. */
export function openChild(buckets: Buckets, parent: Bucket, given: unknown): Bucket {
  return parent.children?.get(given as Key) ?? openOther(buckets, parent, checkKey(given))
}

function openOther(buckets: Buckets, parent: Bucket, key: Key): Bucket {
  const other = otherSpelling(key)
  let child = other !== undefined && parent.children?.get(other)
  if (!child) {
    child = new Bucket(buckets, parent.isLookup, parent, key)
    ;(parent.children ??= new Map()).set(key, child)
    markChanged(buckets, child)
  }
  return child
}

/** A path's length must be checked already. */
export function openBucket(buckets: Buckets, root: Bucket, address: unknown): Bucket {
  if (!isArray(address)) return openChild(buckets, root, address)
  let bucket = root
  for (let level = 0; level < address.length; level++) {
    bucket = openChild(buckets, bucket, address[level])
  }
  return bucket
}

const pathOf = ({ parent, key }: Bucket): Path => (parent ? [...pathOf(parent), key] : [])

/** It is not kept, since a path would take as much room as the rest of its bucket. */
export function addressOf(bucket: Bucket, depth: number): Address {
  return depth > 1 ? pathOf(bucket) : bucket.key
}

/** Ends an update: forgets what changed below a bucket, and drops the buckets left empty. */
export function sweep(buckets: Buckets, parent: Bucket): void {
  for (const bucket of changedIn(buckets, parent) ?? []) {
    if (bucket.children) sweep(buckets, bucket)
    bucket.isChanged = false
    if (bucket.size || bucket.listed || bucket.children?.size) continue
    parent.children!.delete(bucket.key)
    buckets.byId[bucket.id] = undefined
    buckets.freeIds.push(bucket.id)
  }
  parent.changed = undefined
}
