// The part of a view that knows nothing of its rows. A family's views all have the same one.

import type { Kind } from '../../accumulators/kind.js'
import type { Tree } from '../../collections/tree.js'
import { isObject } from '../../objects.js'
import type { Reading } from '../../read/internals.js'
import { createSchema, type Schema, type SchemaOptions } from '../../read/schema.js'
import type { DataSelectors } from '../../read/selectors/bindSelectors.js'
import { commonSelectors } from '../../read/selectors/commonSelectors.js'
import { createResultCache, type ResultCache } from '../../read/selectors/resultCache.js'
import { treeReading } from '../../read/treeReading.js'
import type { ViewRules } from '../grouping/viewRules.js'
import type { Aggregate } from '../values/running.js'

/** What sets one sort of view apart. The selectors that all have are added to these. */
export interface ViewParts<Value = unknown, Stored = unknown> {
  readonly kind: Kind<Value, unknown, Stored>
  readonly aggregate: Aggregate
  /** Whether a row brings 1 if `by` has no `value`. Otherwise it brings itself. */
  readonly counts?: boolean
  selectors?(
    schema: Schema<Value, unknown, Stored>,
    cache: ResultCache<Value, Stored>,
  ): DataSelectors<Tree<Stored>>
  /** For parts that many views have: their templates, by `depth`. */
  readonly templates?: Map<unknown, Template>
}

export interface Template extends Pick<ViewRules, 'schema' | 'aggregate' | 'counts' | 'keepOld'> {
  readonly reading: Omit<Reading, 'selectData'>
  /** Those that remember a last result or a ranking can serve only one view. */
  readonly selectors: DataSelectors
  createSelectors(): DataSelectors
}

export function createTemplate(
  { kind, aggregate, counts, selectors }: ViewParts,
  options: SchemaOptions,
): Template {
  const schema = createSchema(kind, options)
  // A user's accumulator may give one of the rows as its value, and rows are not ours to freeze.
  let toValue = kind.isCustom ? kind.read : undefined
  // Comparing every group after a refetch would take several times as long as the recount. Nobody
  // can tell that a value is a new object unless they have had the old one, so only those count.
  const handedOut = new WeakSet<object>()

  function createSelectors(): DataSelectors {
    const cache = createResultCache(schema, { holdsItems: true })
    // All sets of selectors must give one array for one group.
    toValue ??= cache.toValue
    cache.toValue = (stored) => {
      if (isObject(stored)) handedOut.add(stored)
      return toValue!(stored)
    }
    return { ...commonSelectors(schema, cache), ...selectors?.(schema, cache) }
  }

  return {
    schema,
    aggregate,
    counts,
    keepOld: (next, old) =>
      isObject(next) && handedOut.has(old as object) && kind.same(old, next) ? old : next,
    reading: treeReading(schema),
    selectors: createSelectors(),
    createSelectors,
  }
}
