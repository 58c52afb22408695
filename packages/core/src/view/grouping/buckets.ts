import type { SortedList } from '../../collections/sortedList.js'
import { checkKey, otherSpelling, type Address, type Key, type Path } from '../../keys.js'
import type { Running } from '../values/aggregate.js'

/** What has not been looked up in a joined table yet, or threw when it was. */
export const UNKNOWN = {}

/** One key or prefix of a view's result, or one id in a joined table, with the pairs that name it. */
export class Bucket {
  readonly id: number
  readonly parent: Bucket | undefined
  /** As it was spelled when the bucket was made. */
  readonly key: Key
  children: Map<Key, Bucket> | undefined
  /** Its pairs in the source's order. A recount drops them, and the first edit lists them again. */
  members: number[] | SortedList<number> | undefined

  /** Whether it is among its parent's `changed`, in the update under way. */
  isChanged = false
  changed: Bucket[] | undefined
  /** How many members came or went in that update, and those that came if all came last. */
  changeCount = 0
  appended: number[] | undefined

  // For a key. The `keys` option counts as pairs below 0, which come before all rows.
  running: Running | undefined
  listed: number | undefined
  /** The first pair that counts here, and the first here or below. */
  own: number | undefined
  first: number | undefined
  /** The key as `first` spells it. */
  spelling: Key
  /** The children that have a `first`: in the order of that, and then of `sortKeys` if it is set. */
  orders: SortedList<Bucket>[] | undefined
  /** Its part of the result; or for an id, what the joined table gave. */
  value: unknown = UNKNOWN

  constructor(id: number, parent: Bucket | undefined, key: Key) {
    this.id = id
    this.parent = parent
    this.key = this.spelling = key
    // All buckets have all fields from the start, and so one shape.
    this.children = this.members = this.changed = this.appended = this.running = undefined
    this.listed = this.own = this.first = this.orders = undefined
  }

  markChanged(): void {
    if (this.isChanged || !this.parent) return
    this.isChanged = true
    ;(this.parent.changed ??= []).push(this)
    this.parent.markChanged()
  }

  findChild(key: Key): Bucket | undefined {
    return this.children?.get(key) ?? this.children?.get(otherSpelling(key)!)
  }

  path(): Path {
    return this.parent ? [...this.parent.path(), this.key] : []
  }

  address(depth: number): Address {
    return depth === 1 ? this.key : this.path()
  }
}

export function countMembers({ members }: Bucket): number {
  return !members ? 0 : Array.isArray(members) ? members.length : members.size
}

/** The buckets of one view, by id. They form one tree for the keys, and two for each join. */
export class Buckets {
  readonly byId: (Bucket | undefined)[] = []
  private readonly freeIds: number[] = []

  create(parent?: Bucket, key: Key = ''): Bucket {
    const id = this.freeIds.pop() ?? this.byId.length
    const bucket = (this.byId[id] = new Bucket(id, parent, key))
    if (parent) (parent.children ??= new Map()).set(key, bucket)
    bucket.markChanged()
    return bucket
  }

  /** A key is checked only when it is new. */
  openChild(parent: Bucket, given: unknown): Bucket {
    const known = parent.children?.get(given as Key)
    if (known) return known
    const key = checkKey(given)
    return parent.findChild(key) ?? this.create(parent, key)
  }

  openPath(root: Bucket, path: Path): Bucket {
    let bucket = root
    for (const key of path) bucket = this.openChild(bucket, key)
    return bucket
  }

  /** Ends an update: forgets what changed below a bucket, and drops the buckets left empty. */
  sweep(parent: Bucket): void {
    for (const bucket of parent.changed ?? []) {
      if (bucket.changed) this.sweep(bucket)
      bucket.isChanged = false
      bucket.changeCount = 0
      bucket.appended = undefined
      if (countMembers(bucket) > 0 || bucket.listed || bucket.children?.size) continue
      parent.children!.delete(bucket.key)
      this.byId[bucket.id] = undefined
      this.freeIds.push(bucket.id)
    }
    parent.changed = undefined
  }
}
