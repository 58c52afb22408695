import type { Kind } from '../../accumulators/kind.js'
import type { Tree } from '../../collections/tree.js'
import { attempt, TallyError } from '../../errors.js'
import { checkOptions, type OptionRules } from '../../input/options.js'
import { isObject, type Fields } from '../../objects.js'
import { INTERNALS, type Readable } from '../../read/internals.js'
import { createSchema, SCHEMA_OPTIONS, type Schema } from '../../read/schema.js'
import { bindSelectors, type DataSelectors } from '../../read/selectors/bindSelectors.js'
import { commonSelectors } from '../../read/selectors/commonSelectors.js'
import { createResultCache, type ResultCache } from '../../read/selectors/resultCache.js'
import { treeReading } from '../../read/treeReading.js'
import type { Footprint, ViewReading } from '../grouping/footprint.js'
import type { Aggregate } from '../values/running.js'
import { createTreeSelector } from './treeSelector.js'
import { VIEW_OPTIONS, type CheckedViewOptions } from './viewOptions.js'

/** What sets one sort of view apart. The selectors that all have are added to these. */
export interface ViewParts<Value, Stored> {
  readonly kind: Kind<Value, unknown, Stored>
  readonly aggregate: Aggregate
  /** Whether a row brings 1 if `by` has no `value`. Otherwise it brings itself. */
  readonly counts?: boolean
  selectors?(
    schema: Schema<Value, unknown, Stored>,
    cache: ResultCache<Value, Stored>,
  ): DataSelectors<Tree<Stored>>
}

/** Checks the options of every view and a factory's own, and has refusals name the factory. */
export function createView<OwnOptions>(
  factoryName: string,
  options: unknown,
  ownRules: readonly Partial<OptionRules<OwnOptions>>[],
  build: (options: CheckedViewOptions & OwnOptions) => object,
): object {
  return attempt(factoryName, () => {
    const rules = Object.assign(
      {},
      VIEW_OPTIONS,
      SCHEMA_OPTIONS,
      ...ownRules,
    ) as OptionRules<Fields>
    checkOptions(options, rules, ['name', 'from'])
    return build(options as CheckedViewOptions & OwnOptions)
  })
}

export function assembleView<Value, Stored>(
  options: CheckedViewOptions,
  parts: ViewParts<Value, Stored>,
): object {
  const { name } = options
  const { kind } = parts
  const schema = createSchema(kind, options)
  const cache = createResultCache(schema, { holdsItems: true })
  // A user's accumulator may give one of the rows as its value, and rows are not ours to freeze.
  const toValue = kind.isCustom ? kind.read : cache.toValue

  // Comparing every group after a refetch would take several times as long as the recount. Nobody
  // can tell that a value is a new object unless they have had the old one, so only those count.
  const handedOut = new WeakSet<object>()
  cache.toValue = (stored) => {
    if (isObject(stored)) handedOut.add(stored)
    return toValue(stored)
  }
  const keepOld = (next: unknown, old: unknown): unknown =>
    isObject(next) && handedOut.has(old as object) && kind.same(old as Stored, next as Stored)
      ? old
      : next

  const sources = [options.from, ...Object.values(options.join ?? {})]
  const footprint: Footprint = { sources, rowCount: 0, pairCount: 0, bucketCount: 0 }
  const selectTree = createTreeSelector(options, schema, { ...parts, keepOld, footprint })
  const selectors = { ...commonSelectors(schema, cache), ...parts.selectors?.(schema, cache) }
  const reading: ViewReading = { ...treeReading(schema), selectData: selectTree, footprint }
  const view = {
    name,
    selectors: bindSelectors(name, selectors, selectTree),
    [INTERNALS]: reading,
  } satisfies Record<Exclude<keyof Readable, '~types'> | typeof INTERNALS, unknown>

  // Neither is there for the compiler, or among the view's fields.
  const refused = (problem: string): PropertyDescriptor => ({
    get() {
      throw new TallyError('INVALID_OPTION', `${name}: a view ${problem}`)
    },
  })
  return Object.defineProperties(view, {
    actions: refused('has no actions, since it only reads. Change its rows, and it follows.'),
    reducer: refused('has no reducer, since it stores nothing. It needs no set-up in the store.'),
  })
}
