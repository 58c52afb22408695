import type { Tree } from '../../collections/tree.js'
import type { Kind } from '../../accumulators/kind.js'
import { attempt, TallyError } from '../../errors.js'
import { checkBy } from '../../input/by.js'
import { checkOptions, type OptionRules } from '../../input/options.js'
import { identity } from '../../objects.js'
import { INTERNALS, type Reading } from '../../read/internals.js'
import { createSchema, SCHEMA_OPTIONS, type Schema } from '../../read/schema.js'
import { bindSelectors, type DataSelectors } from '../../read/selectors/bindSelectors.js'
import { commonSelectors } from '../../read/selectors/commonSelectors.js'
import { createResultCache, type ResultCache } from '../../read/selectors/resultCache.js'
import { treeReading } from '../../read/treeReading.js'
import type { Questions } from '../rows/filing.js'
import type { StartRunning } from '../values/running.js'
import { VIEW_OPTIONS, type CheckedViewOptions } from './options.js'
import { createTreeSelector } from './treeSelector.js'

/** What sets one sort of view apart. The selectors that all have are added to these. */
export interface ViewParts<Value, Stored> {
  readonly kind: Kind<Value, unknown, Stored>
  readonly startRunning: StartRunning<Stored> | undefined
  /** What a row brings if `by` has no `value`. By default the row itself. */
  readonly inputOf?: () => unknown
  selectors?(
    schema: Schema<Value, unknown, Stored>,
    cache: ResultCache<Value, Stored>,
  ): DataSelectors<Tree<Stored>>
}

/** Checks the options of every view and a factory's own, and has refusals name the factory. */
export function createView<OwnOptions>(
  factoryName: string,
  options: unknown,
  ownRules: readonly OptionRules[],
  build: (options: CheckedViewOptions & OwnOptions) => object,
): object {
  return attempt(factoryName, () => {
    const rules = Object.assign({}, VIEW_OPTIONS, SCHEMA_OPTIONS, ...ownRules) as OptionRules
    checkOptions(options, rules, ['name', 'from'])
    return build(options as CheckedViewOptions & OwnOptions)
  })
}

export function assembleView<Value, Stored>(
  options: CheckedViewOptions,
  parts: ViewParts<Value, Stored>,
): object {
  const { name, where } = options
  const { kind, startRunning, inputOf = identity } = parts
  const schema = createSchema(kind, options)
  const { key, keys, value = inputOf } = checkBy(options.by)
  const selectTree = createTreeSelector(options, schema, startRunning, {
    key,
    keys,
    value,
    where,
  } as Questions)

  const cache = createResultCache(schema)
  // A user's accumulator may give one of the rows as its value, and rows are not ours to freeze.
  if (kind.name === 'custom') cache.toValue = kind.read
  const selectors = { ...commonSelectors(schema, cache), ...parts.selectors?.(schema, cache) }
  const reading: Reading = { ...treeReading(schema), selectData: selectTree }
  const view = { name, selectors: bindSelectors(name, selectors, selectTree), [INTERNALS]: reading }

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
