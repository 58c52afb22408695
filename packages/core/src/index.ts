export { createAccumulatorSlice } from './slice/createAccumulatorSlice.js'
export { createGroupSlice } from './slice/createGroupSlice.js'
export { createTallySlice } from './slice/createTallySlice.js'
export { devToolsOptions } from './slice/devToolsOptions.js'
export { watch } from './slice/watch.js'

export { max, min } from './accumulators/extremes.js'
export { list } from './accumulators/list.js'
export { product } from './accumulators/product.js'
export { record } from './accumulators/record.js'
export { stats } from './accumulators/stats.js'
export { sum } from './accumulators/sum.js'
export { unique } from './accumulators/unique.js'

export { TallyError } from './errors.js'

export type { Accumulator, MergingAccumulator } from './accumulators/accumulator.js'
export type { Stats } from './accumulators/stats.js'
export type { TallyErrorCode } from './errors.js'
export type { By } from './input/by.js'
export type { Key, Path } from './keys.js'
export type { ChildKey, KeyArgument, Prefix, Source } from './slice/types/paths.js'
export type { Fallback, Ranking } from './slice/types/selectors.js'
export type { AccumulatorSlice, AnySlice, GroupSlice, TallySlice } from './slice/types/slices.js'
export type { SliceState } from './format.js'

// A project built with `declaration: true` must be able to name whatever it exports from a slice.
export type { AccumulatorFactory } from './slice/createAccumulatorSlice.js'
export type { GroupFactory } from './slice/createGroupSlice.js'
export type { TallyFactory } from './slice/createTallySlice.js'
export type { DevToolsOptions } from './slice/devToolsOptions.js'
export type {
  AccumulatorActions,
  BatchActionCreator,
  BulkActionCreator,
  CountingActionCreator,
  GroupActions,
  MergeActions,
  SliceAction,
  SliceActionCreator,
  TallyActions,
} from './slice/types/actions.js'
export type { On } from './slice/types/options.js'
export type { Plain, PlainTree } from './slice/types/paths.js'
export type { CommonSelectors, GroupSelectors, TallySelectors } from './slice/types/selectors.js'
