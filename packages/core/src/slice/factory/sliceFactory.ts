import { attempt } from '../../errors.js'
import { checkOptions, type OptionRules, type SomeRules } from '../../input/options.js'
import type { Fields } from '../../objects.js'
import { SLICE_OPTIONS, type CheckedOptions } from './sliceOptions.js'

/** Makes a `create…Slice` function. Its types are declared by the caller, in `Factory`. */
export function sliceFactory<Factory extends (options: never) => object, OwnOptions>(
  factoryName: string,
  ownRules: readonly SomeRules<Parameters<Factory>[0], CheckedOptions & OwnOptions>[],
  build: (options: CheckedOptions & OwnOptions) => object,
  ifUnknown?: string,
): Factory {
  const optionRules = Object.assign({}, SLICE_OPTIONS, ...ownRules) as OptionRules<Fields>
  const create = (options: CheckedOptions & OwnOptions): object =>
    attempt(factoryName, () => {
      checkOptions(options, optionRules, ['name'], ifUnknown)
      return build(options)
    })
  return Object.assign(create, { withTypes: () => create }) as unknown as Factory
}
