import { EMPTY_TABLE, getValue, type Table } from '../../collections/table.js'
import { childrenOf, valueOf, withParts, type Tree } from '../../collections/tree.js'
import { toPath, type Address } from '../../keys.js'
import { countMembers, type Bucket, type Buckets } from './buckets.js'
import { itemsIn } from './itemsIn.js'
import { KeyOrder } from './keyOrder.js'
import type { Pairs } from './pairs.js'
import type { ViewRules } from './viewRules.js'

/** Whether a bucket's value is best changed pair by pair, and not worked out from all its members. */
export function hasFewChanges(bucket: Bucket): boolean {
  return bucket.changeCount <= 8 + countMembers(bucket) / 32
}

/** Works out the values of the buckets that changed, and writes them into a persistent tree. */
export class ResultWriter {
  /** The `keys` option. Its last address is pair -1, the one before that -2, and so on. */
  listed: readonly Address[] = []
  private readonly rules: ViewRules
  private readonly pairs: Pairs
  private readonly buckets: Buckets
  private readonly root: Bucket
  private readonly order: KeyOrder
  private isRebuilding = false

  constructor(rules: ViewRules, pairs: Pairs, buckets: Buckets, root: Bucket) {
    this.rules = rules
    this.pairs = pairs
    this.buckets = buckets
    this.root = root
    this.order = new KeyOrder(pairs, rules.sortKeys)
  }

  rebuild(listed: readonly Address[]): Tree {
    const { buckets } = this
    for (const bucket of buckets.byId) {
      if (!bucket) continue
      bucket.running = bucket.listed = bucket.first = bucket.orders = undefined
      bucket.markChanged()
    }
    this.listed = listed
    listed.forEach((address, at) => {
      // As with `ensure`, a key that has no default to store is not added, as under `max()`.
      const start = this.rules.schema.defaults.toStart(address)
      if (typeof start === 'number' ? !Number.isFinite(start) : start === undefined) return
      buckets.openPath(this.root, toPath(address)).listed ??= at - listed.length
    })
    this.isRebuilding = true
    this.order.isSound = true
    const tree = this.writeChildren(this.root, EMPTY_TABLE, 0)
    this.isRebuilding = false
    return tree
  }

  /** `undefined` if the tree must be rebuilt instead. */
  update(tree: Tree): Tree | undefined {
    const next = this.writeChildren(this.root, tree, 0)
    return this.order.isSound ? next : undefined
  }

  /** A pair that leaves its place can no longer be compared, so no key may be ordered by it. */
  forget(bucket: Bucket, pair: number): void {
    for (let at = bucket; at.first === pair; at = at.parent!) this.order.remove(at)
  }

  private writeChildren(parent: Bucket, table: Table, level: number): Table {
    if (!parent.changed) return table
    const { order, isRebuilding } = this
    const below = this.rules.schema.depth - level - 1
    const unordered: Bucket[] = []
    for (const bucket of parent.changed) {
      const node = table === EMPTY_TABLE ? undefined : getValue(table, bucket.key)
      const held = valueOf(node, below)
      const value = isRebuilding || bucket.changeCount > 0 ? this.valueOf(bucket, held) : held
      const children = this.writeChildren(bucket, childrenOf(node, below), level + 1)
      bucket.value = withParts(node, value, children, below)

      const first = order.earlier(bucket.own, bucket.orders?.[0]!.at(0)?.first)
      if (first === bucket.first) continue
      order.remove(bucket)
      if (first === undefined) continue
      const address = this.addressOf(first)
      bucket.first = first
      bucket.spelling = typeof address === 'object' ? address[level]! : address
      unordered.push(bucket)
    }
    return order.write(parent, table, unordered)
  }

  private addressOf(pair: number): Address {
    const { pairs, listed } = this
    if (pair < 0) return listed[listed.length + pair]!
    const bucket = this.buckets.byId[pairs.bucketIds[pair]!]!
    return pairs.spellings.get(pair) ?? bucket.address(this.rules.schema.depth)
  }

  /** Also sets the bucket's `own`. */
  private valueOf(bucket: Bucket, held: unknown): unknown {
    const { pairs, isRebuilding } = this
    const { schema, aggregate } = this.rules
    const { listed, members = [], appended, own } = bucket
    const list = (): number[] => (Array.isArray(members) ? members : itemsIn(members))
    const first = (bucket.own = listed ?? (Array.isArray(members) ? members[0] : members.at(0)))
    if (first === undefined) return (bucket.running = undefined)
    try {
      const start = schema.defaults.toStart(this.addressOf(first))
      if (aggregate.followsAtOnce || (!isRebuilding && hasFewChanges(bucket))) {
        bucket.running ??= aggregate.follow?.(list(), pairs)
        const value = bucket.running?.result(start)
        if (value !== undefined) return value
      }
      if (appended && held !== undefined && aggregate.canResume) {
        bucket.own = own
        return aggregate.fold!(held, appended, pairs)
      }
      if (aggregate.fold) return aggregate.fold(start, list(), pairs)
    } catch {
      // One by one, it shows which row is at fault.
    }
    return this.foldEach(bucket, list())
  }

  /** A pair that the accumulator refuses is left out, and its row reported. */
  private foldEach(bucket: Bucket, members: readonly number[]): unknown {
    const { pairs } = this
    const { schema, report } = this.rules
    const startAt = (pair: number): unknown => schema.defaults.toStart(this.addressOf(pair))
    bucket.running = undefined
    bucket.own = bucket.listed
    let value = bucket.listed && startAt(bucket.listed)
    for (const pair of members) {
      try {
        value = schema.kind.add(value === undefined ? startAt(pair) : value, pairs.inputs[pair])
        bucket.own ??= pair
      } catch (error) {
        report(error, pairs.rowOf(pair), pairs.idOf(pair))
      }
    }
    return value
  }
}
