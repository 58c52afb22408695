import { attempt } from '../../errors.js'
import { checkOptions, type OptionRules } from '../../input/options.js'
import { SLICE_OPTIONS, type CheckedOptions } from './sliceOptions.js'

/** Makes a `create…Slice` function. Its types are declared by the caller, in `Factory`. */
export function sliceFactory<Factory, OwnOptions>(
  factoryName: string,
  ownRules: readonly OptionRules[],
  build: (options: CheckedOptions & OwnOptions) => object,
  ifUnknown?: string,
): Factory {
  const optionRules = Object.assign({}, SLICE_OPTIONS, ...ownRules) as OptionRules
  const create = (options: CheckedOptions & OwnOptions): object =>
    attempt(factoryName, () => {
      checkOptions(options, optionRules, ['name'], ifUnknown)
      return build(options)
    })
  return Object.assign(create, { withTypes: () => create }) as Factory
}
