import type { Kind } from '../../accumulators/kind.js'
import type { Tree } from '../../collections/tree.js'
import { attempt, TallyError } from '../../errors.js'
import { checkOptions, type OptionRules } from '../../input/options.js'
import { isObject, type Fields } from '../../objects.js'
import { INTERNALS, type Readable } from '../../read/internals.js'
import { createSchema, SCHEMA_OPTIONS, type Schema } from '../../read/schema.js'
import { type DataSelectors } from '../../read/selectors/bindSelectors.js'
import { commonSelectors } from '../../read/selectors/commonSelectors.js'
import { createResultCache, type ResultCache } from '../../read/selectors/resultCache.js'
import { treeReading } from '../../read/treeReading.js'
import type { Footprint, ViewReading } from '../grouping/footprint.js'
import type { Aggregate } from '../values/running.js'
import { createTreeSelector } from './treeSelector.js'
import { createBinder } from './viewSelectors.js'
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
export function viewFactory<OwnOptions>(
  factoryName: string,
  ownRules: readonly Partial<OptionRules<OwnOptions>>[],
  partsFor: (options: OwnOptions) => ViewParts<unknown, unknown>,
): (options: unknown) => object {
  const rules = Object.assign({}, VIEW_OPTIONS, SCHEMA_OPTIONS, ...ownRules) as OptionRules<Fields>
  let bind: ReturnType<typeof createBinder> | undefined
  return (given) =>
    attempt(factoryName, () => {
      checkOptions(given, rules, ['name', 'from'])
      const options = given as CheckedViewOptions & OwnOptions
      const { name } = options
      const parts = partsFor(options)
      const { kind } = parts
      const schema = createSchema(kind, options)
      const cache = createResultCache(schema, { holdsItems: true })
      // A user's accumulator may give one of the rows as its value, and rows are not ours to freeze.
      const toValue = kind.isCustom ? kind.read : cache.toValue

      // Comparing every group after a refetch would take several times as long as the recount. Nobody
      // can tell that a value is a new object unless they have had the old one, so only those count.
      let handedOut: WeakSet<object> | undefined
      cache.toValue = (stored) => {
        if (isObject(stored)) (handedOut ??= new WeakSet()).add(stored)
        return toValue(stored)
      }
      const keepOld = (next: unknown, old: unknown): unknown =>
        isObject(next) && handedOut?.has(old as object) && kind.same(old, next) ? old : next

      const sources = [options.from, ...Object.values(options.join ?? {})]
      const footprint: Footprint = { sources, rowCount: 0, pairCount: 0, bucketCount: 0 }
      const selectTree = createTreeSelector(options, schema, {
        aggregate: parts.aggregate,
        counts: parts.counts,
        keepOld,
        footprint,
      })
      const common: DataSelectors = commonSelectors(schema, cache)
      let own: DataSelectors | undefined
      const find = (selectorName: string) =>
        common[selectorName] ?? (own ??= parts.selectors!(schema, cache))[selectorName]!
      bind ??= createBinder(Object.keys({ ...common, ...parts.selectors?.(schema, cache) }))
      const reading: ViewReading = Object.assign(treeReading(schema), {
        selectData: selectTree,
        footprint,
      })
      const view = {
        name,
        selectors: bind({ name, selectTree, find }),
        [INTERNALS]: reading,
      } satisfies Record<Exclude<keyof Readable, '~types'> | typeof INTERNALS, unknown>
      return Object.defineProperties(view, REFUSED)
    })
}

const refused = (problem: string): PropertyDescriptor => ({
  get(this: Readable) {
    throw new TallyError('INVALID_OPTION', `${this.name}: a view ${problem}`)
  },
})

/** Neither is there for the compiler, or among a view's fields. */
const REFUSED = {
  actions: /* @__PURE__ */ refused(
    'has no actions, since it only reads. Change its rows, and it follows.',
  ),
  reducer: /* @__PURE__ */ refused(
    'has no reducer, since it stores nothing. It needs no set-up in the store.',
  ),
}
