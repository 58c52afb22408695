import { SortedList } from '../../collections/sortedList.js'
import type { Tree } from '../../collections/tree.js'
import { sameJson, type Fields } from '../../objects.js'
import type { Address } from '../../keys.js'
import type { JoinedTable } from '../sources/joinedTable.js'
import { changeLimit, type Position, type RowChanges, type Rows } from '../sources/rowSource.js'
import { Asker } from './ask.js'
import { Buckets, countMembers, type Bucket } from './buckets.js'
import { itemsIn } from './itemsIn.js'
import { Lookups } from './lookups.js'
import { PairIndex, type PairListener } from './pairIndex.js'
import { Pairs } from './pairs.js'
import { hasFewChanges, ResultWriter } from './resultWriter.js'
import type { ViewRules } from './viewRules.js'

/** What a view reads besides its rows. */
export interface OtherState {
  readonly tables: readonly JoinedTable[]
  /** The `keys` option. */
  readonly listed: readonly Address[]
}

/**
 * A view's rows, grouped. It starts with a recount, and then follows edits for as long as the
 * `with` values stay the same. It is mutable, and of no use once anything in it has thrown.
 */
export class Grouping implements PairListener {
  /** How many rows the recount found. */
  readonly rowCount: number
  private readonly pairs: Pairs
  private readonly buckets = new Buckets()
  private readonly root = this.buckets.create()
  /** For each join, those of `get` and then those of `has`. */
  private readonly lookups: Lookups[]
  private readonly asker: Asker
  private readonly writer: ResultWriter
  private index: PairIndex | undefined
  /** How many more pairs may change before it is quicker to fill all the buckets anew. */
  private changesLeft = 0

  constructor(rules: ViewRules, rows: Rows, values: Fields | undefined) {
    const { buckets, root } = this
    const pairs = (this.pairs = new Pairs(rows, rules.schema.kind.name === 'sum'))
    this.rowCount = rows.values.length
    this.asker = new Asker(rules, pairs, buckets, root)
    this.writer = new ResultWriter(rules, pairs, buckets, root)
    this.lookups = []
    const tables = rules.joins.map((join): [string, object] => {
      const get = new Lookups(join, 'get', pairs, buckets)
      const has = new Lookups(join, 'has', pairs, buckets)
      this.lookups.push(get, has)
      return [join.name, { get: get.lookUp, has: has.lookUp }]
    })
    this.asker.inputs = values && { ...values, ...Object.fromEntries(tables) }
  }

  recount({ values, ids, positions }: Rows, { tables, listed }: OtherState): Tree {
    const { asker } = this
    this.openTables(tables)
    for (let at = 0; at < values.length; at++) {
      asker.ask(positions ? positions[at]! : at, values[at], ids?.[at])
    }
    this.pairs.trim()
    const tree = this.finish(undefined, listed)
    for (const bucket of this.buckets.byId) if (bucket) bucket.members = undefined
    return tree
  }

  /**
   * Gives `tree`, its last result or one equal to it, with the changes; or `undefined` if most
   * rows would have to be asked. `rows` are all the rows now, where a position is an index.
   */
  patch(
    tree: Tree,
    { reorders, added }: RowChanges,
    rows: Rows | undefined,
    { tables, listed }: OtherState,
  ): Tree | undefined {
    const { pairs } = this
    if (!this.index) this.fillBuckets()
    const index = (this.index ??= new PairIndex(pairs, this))
    const staleIds = this.openTables(tables)
    const staleCount = staleIds.reduce((count, bucket) => count + countMembers(bucket), 0)
    const rowCount = rows?.values.length ?? Math.max(this.rowCount, pairs.length / 2)
    if (staleCount > changeLimit(rowCount)) return undefined
    for (const id of staleIds) for (const pair of itemsIn(this.membersOf(id))) index.stale.add(pair)

    const ask = (position: Position, row: unknown, id: unknown): void => {
      const start = pairs.length
      this.asker.ask(position, row, id)
      index.replaceRow(position, start)
    }
    this.changesLeft = sameJson(listed, this.writer.listed) ? 64 + pairs.length / 8 : -1
    for (const reorder of reorders) index.reorder(reorder)
    pairs.source = rows
    added.values.forEach((row, at) => ask(added.positions![at]!, row, added.ids?.[at]))
    for (const pair of index.stale) ask(pairs.positions[pair]!, pairs.rowOf(pair), pairs.idOf(pair))
    return this.finish(this.changesLeft < 0 ? undefined : tree, listed)
  }

  attach(pair: number): void {
    const bucket = this.startChange(pair)
    if (!bucket) return
    const members = this.membersOf(bucket)
    members.add(pair)
    if (bucket.appended && members.at(members.size - 1) === pair) bucket.appended.push(pair)
    else bucket.appended = undefined
    if (bucket.running && !bucket.running.add(pair)) bucket.running = undefined
  }

  detach(pair: number): void {
    const bucket = this.startChange(pair)
    if (!bucket) return
    this.membersOf(bucket).delete(pair)
    bucket.appended = undefined
    if (bucket.running && !bucket.running.remove(pair)) bucket.running = undefined
    this.writer.forget(bucket, pair)
  }

  /** The bucket of a pair that comes or goes, unless all will be filled anew. */
  private startChange(pair: number): Bucket | undefined {
    if (--this.changesLeft < 0) return undefined
    const bucket = this.buckets.byId[this.pairs.bucketIds[pair]!]!
    bucket.markChanged()
    if (bucket.changeCount++ === 0) bucket.appended = []
    if (bucket.running && !hasFewChanges(bucket)) bucket.running = undefined
    return bucket
  }

  private membersOf(bucket: Bucket): SortedList<number> {
    const { members = [] } = bucket
    return Array.isArray(members)
      ? (bucket.members = new SortedList(this.pairs.compare, members))
      : members
  }

  private openTables(tables: readonly JoinedTable[]): Bucket[] {
    return this.lookups.flatMap((lookups, at) => lookups.open(tables[at >> 1]!))
  }

  /** Gives each bucket its members, by a counting sort. */
  private fillBuckets(): void {
    const { byId } = this.buckets
    const { bucketIds } = this.pairs
    const inOrder = this.index?.list()
    const count = inOrder?.length ?? this.pairs.length
    const sizes = new Int32Array(byId.length)
    for (let at = 0; at < count; at++) sizes[bucketIds[inOrder ? inOrder[at]! : at]!]!++
    const lists = byId.map((bucket, id) => bucket && (bucket.members = new Array(sizes[id])))
    for (let at = count; at-- > 0;) {
      const pair = inOrder ? inOrder[at]! : at
      const id = bucketIds[pair]!
      lists[id]![--sizes[id]!] = pair
    }
  }

  /** Writes the changed buckets into `tree`, or without one, all of them into a new tree. */
  private finish(tree: Tree | undefined, listed: readonly Address[]): Tree {
    let next = tree && this.writer.update(tree)
    if (!next) {
      this.fillBuckets()
      next = this.writer.rebuild(listed)
    }
    this.buckets.sweep(this.root)
    for (const lookups of this.lookups) lookups.close()
    return next
  }
}
