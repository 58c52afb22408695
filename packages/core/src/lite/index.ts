export { createGroupSlice } from './createLiteGroup.js'
export { createOptimisticSlice } from '../optimistic/createOptimisticSlice.js'
export { createTallySlice } from './createLiteTally.js'

export type { GroupFactory, GroupSlice } from './createLiteGroup.js'
export type { TallyFactory, TallySlice } from './createLiteTally.js'
export type { OptimisticSlice, OptimisticState } from '../optimistic/optimisticTypes.js'
