export { createAccumulatorSlice } from './slice/createAccumulatorSlice.js'
export { createGroupSlice } from './slice/createGroupSlice.js'
export { createOptimisticSlice } from './optimistic/createOptimisticSlice.js'
export { createTallySlice } from './slice/createTallySlice.js'

export { createAccumulatorView } from './view/createAccumulatorView.js'
export { createGroupView } from './view/createGroupView.js'
export { createTallyView } from './view/createTallyView.js'

export { devToolsOptions } from './devtools/devToolsOptions.js'
export { watch } from './read/watch.js'

export * from './accumulators/builtIn.js'

export { TallyError } from './errors.js'
export { skipToken } from './skipToken.js'

export type { Accumulator, MergingAccumulator } from './accumulators/accumulator.js'
export type { Stats } from './accumulators/stats.js'
export type { TallyErrorCode } from './errors.js'
export type { SliceState } from './format.js'
export type { By } from './input/by.js'
export type { Source } from './input/source.js'
export type { Key, Path } from './keys.js'
export type { ChildKey, KeyArgument, Prefix, Skippable } from './keyTypes.js'
export type { OptimisticSlice, OptimisticState } from './optimistic/optimisticTypes.js'
export type { Fallback, FallbackValue } from './read/defaults.js'
export type { AnySlice, Readable } from './read/internals.js'
export type { Rank, Ranking } from './read/selectors/totalSelectors.js'
export type { AccumulatorSlice } from './slice/createAccumulatorSlice.js'
export type { GroupSlice } from './slice/createGroupSlice.js'
export type { SkipToken } from './skipToken.js'
export type { TallySlice } from './slice/createTallySlice.js'
export type { AccumulatorView } from './view/createAccumulatorView.js'
export type { GroupView } from './view/createGroupView.js'
export type { TallyView } from './view/createTallyView.js'

// A project built with `declaration: true` must be able to name whatever it exports from a slice.
export type { BuiltInAccumulator } from './accumulators/accumulator.js'
export type { DevToolsOptions } from './devtools/devToolsOptions.js'
export type { KeyToRead, Plain, PlainTree } from './keyTypes.js'
export type { OptimisticActions } from './optimistic/optimisticTypes.js'
export type { OnRequest } from './optimistic/requests.js'
export type { CommonSelectors, ValueSelector } from './read/selectors/commonSelectors.js'
export type { GroupSelectors } from './read/selectors/groupSelectors.js'
export type { TallySelectors } from './read/selectors/tallySelectors.js'
export type { AccumulatorFactory } from './slice/createAccumulatorSlice.js'
export type { GroupFactory } from './slice/createGroupSlice.js'
export type { TallyFactory } from './slice/createTallySlice.js'
export type {
  BatchActionCreator,
  SliceAction,
  SliceActionCreator,
} from './slice/reducer/creator.js'
export type { On } from './slice/reducer/follow.js'
export type { AccumulatorActions, BulkActionCreator } from './slice/verbs/addVerbs.js'
export type { MergeActions } from './slice/verbs/commonVerbs.js'
export type { GroupActions } from './slice/verbs/groupActions.js'
export type { CountingActionCreator, TallyActions } from './slice/verbs/tallyVerbs.js'
