import { attempt, TallyError } from '../../errors.js'
import { checkOptions, type OptionRules } from '../../input/options.js'
import { cached, type Fields } from '../../objects.js'
import { INTERNALS, type Readable } from '../../read/internals.js'
import { SCHEMA_OPTIONS } from '../../read/schema.js'
import type { Footprint, ViewReading } from '../grouping/footprint.js'
import { createTemplate, type Template, type ViewParts } from './template.js'
import { createTreeSelector } from './treeSelector.js'
import { VIEW_OPTIONS, type CheckedViewOptions } from './viewOptions.js'
import { createBinder, type Binder } from './viewSelectors.js'

/** Checks the options of every view and a factory's own, and has refusals name the factory. */
export function viewFactory<OwnOptions>(
  factoryName: string,
  ownRules: readonly Partial<OptionRules<OwnOptions>>[],
  partsFor: (options: OwnOptions) => ViewParts,
): (options: unknown) => object {
  const rules = Object.assign({}, VIEW_OPTIONS, SCHEMA_OPTIONS, ...ownRules) as OptionRules<Fields>
  let bind: Binder | undefined
  return (given) =>
    attempt(factoryName, () => {
      checkOptions(given, rules, ['name', 'from'])
      const options = given as CheckedViewOptions & OwnOptions
      const { name } = options
      const parts = partsFor(options)
      const templates = options.default === undefined && parts.templates
      const create = (): Template => createTemplate(parts, options)
      const template = templates ? cached(templates, options.depth, create) : create()

      const sources = [options.from, ...Object.values(options.join ?? {})]
      const footprint: Footprint = { sources, rowCount: 0, pairCount: 0, bucketCount: 0 }
      const selectTree = createTreeSelector(options, template, footprint)
      const reading: ViewReading = { selectData: selectTree, footprint, ...template.reading }
      bind ??= createBinder(template.selectors)
      const view = {
        name,
        selectors: bind({ name, template, selectTree, own: undefined }),
        [INTERNALS]: reading,
      } satisfies Record<Exclude<keyof Readable, '~types'> | typeof INTERNALS, unknown>
      // Neither is there for the compiler, or among a view's fields.
      Object.defineProperty(view, 'actions', NO_ACTIONS)
      return Object.defineProperty(view, 'reducer', NO_REDUCER)
    })
}

const refused = (problem: string): PropertyDescriptor => ({
  get(this: Readable) {
    throw new TallyError('INVALID_OPTION', `${this.name}: a view ${problem}`)
  },
})

const NO_ACTIONS = /* @__PURE__ */ refused(
  'has no actions, since it only reads. Change its rows, and it follows.',
)
const NO_REDUCER = /* @__PURE__ */ refused(
  'has no reducer, since it stores nothing. It needs no set-up in the store.',
)
