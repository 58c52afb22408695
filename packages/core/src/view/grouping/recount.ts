import type { Tree } from '../../collections/tree.js'
import type { Address } from '../../keys.js'
import type { Fields } from '../../objects.js'
import { NOTHING } from '../../read/selectors/resultCache.js'
import type { LookupMethod } from '../factory/viewTypes.js'
import type { JoinedTable } from '../sources/joinedTable.js'
import { changeLimit, type RowChanges, type Rows } from '../sources/rowSource.js'
import { createAsk, type Ask } from './ask.js'
import { Bucket, type Buckets } from './buckets.js'
import { itemsIn } from './itemsIn.js'
import { createLookups } from './lookups.js'
import type { Pairs } from './pairs.js'
import { createResult, fillBuckets, type Result } from './result.js'
import { createRowEditor, type EditRows } from './rowEditor.js'
import type { ViewRules } from './viewRules.js'

/**
 * Gives `tree`, the last result or one equal to it, with what changed since; or `undefined` if most
 * rows would have to be asked. After that, or a throw, it is of no more use.
 */
export type Patch = (
  tree: Tree,
  snapshot: unknown,
  tables: readonly JoinedTable[],
  listed: readonly Address[],
) => Tree | undefined

const SPARE_PAIRS = 4096

const NO_CHANGES: RowChanges = { reorders: [], added: { values: [] } }

/**
 * Asks every row, and gives the result, with the way to follow edits for as long as `values`, those
 * of `with`, stay the same. `tables` are the joined ones, and `listed` is the `keys` option.
 * The result shares with `old` the parts that are equal.
 */
export function recount(
  rules: ViewRules,
  pairs: Pairs,
  values: Fields | undefined,
  old: Tree,
  counted: unknown,
  tables: readonly JoinedTable[],
  listed: readonly Address[],
): { readonly tree: Tree; readonly patch: Patch } {
  const { source, joins, footprint } = rules
  const buckets: Buckets = {
    byId: [],
    freeIds: [],
    listed: NOTHING,
    hasMembers: false,
    areNew: true,
  }
  const root = new Bucket(buckets, false)
  const lookups = joins.map((join) => ({
    name: join.name,
    get: createLookups(join, 'get', pairs, buckets),
    has: createLookups(join, 'has', pairs, buckets),
  }))
  const joined = lookups.map(({ name, get, has }): [string, Record<LookupMethod, unknown>] => [
    name,
    { get: get.lookUp, has: has.lookUp },
  ])
  const inputs = values && { ...values, ...Object.fromEntries(joined) }

  function open(tables: readonly JoinedTable[], snapshot: unknown): Bucket[] {
    const stale: Bucket[] = []
    lookups.forEach(({ get, has }, at) => {
      get.open(tables[at]!, stale)
      has.open(tables[at]!, stale)
    })
    pairs.rows = source.read ? undefined : source.list(snapshot)
    counted = snapshot
    return stale
  }

  function finish({ write }: Result, tree: Tree, listed: readonly Address[]): Tree {
    for (const { get, has } of lookups) {
      get.close()
      has.close()
    }
    footprint.rowCount = pairs.rows?.values.length ?? rowCount
    footprint.pairCount = pairs.length
    footprint.bucketCount = buckets.byId.length
    return write(tree, listed)
  }

  open(tables, counted)
  const rowCount = askAll(
    source.list(counted),
    pairs,
    createAsk(rules, pairs, buckets, root, inputs),
  )
  fillBuckets(buckets, pairs, rules.aggregate)
  // Most views are never edited, so these wait for the first edit.
  let result: Result | undefined
  let editRows: EditRows | undefined

  const patch: Patch = (tree, snapshot, tables, listed) => {
    // Unused pairs wait for a row with just as many. A row that keeps growing leaves ever more.
    const needed = pairs.length - pairs.unused + (pairs.rows?.values.length ?? rowCount)
    if (pairs.unused > needed * 2 + SPARE_PAIRS) return undefined
    const count = pairs.rows?.values.length ?? Math.max(rowCount, pairs.length / 2)
    const changes = snapshot === counted ? NO_CHANGES : source.diff(counted, snapshot, count)
    if (!changes) return undefined
    const staleIds = open(tables, snapshot)
    const staleCount = staleIds.reduce((sum, id) => sum + id.size, 0)
    // A row may have looked up an id more than once, so it takes more than half to be sure of most.
    if (staleCount > changeLimit(count * 1.75)) return undefined
    pairs.asked = staleCount + changes.added.values.length
    const { tell, membersOf } = (result ??= createResult(rules, pairs, buckets, root))
    if (staleCount > 0 || changes !== NO_CHANGES) {
      membersOf(root)
      editRows ??= createRowEditor(pairs, createAsk(rules, pairs, buckets, root, inputs), tell)
      editRows(
        changes,
        staleIds.map((id) => itemsIn(membersOf(id))),
      )
    }
    return finish(result, tree, listed)
  }

  const tree = finish(createResult(rules, pairs, buckets, root), old, listed)
  buckets.areNew = false
  return { tree, patch }
}

function askAll({ values, ids, positions }: Rows, pairs: Pairs, ask: Ask): number {
  const count = values.length
  pairs.reset(count)
  for (let at = 0; at < count; at++) ask(positions ? positions[at]! : at, values[at], ids?.[at])
  pairs.trim()
  return count
}
