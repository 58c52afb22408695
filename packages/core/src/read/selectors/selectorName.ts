import type { Key } from '../../keys.js'
import type { GroupSelectors } from './groupSelectors.js'
import type { TallySelectors } from './tallySelectors.js'

/** For code that finds a selector by its name. */
export type SelectorName =
  keyof TallySelectors<never, Key> | keyof GroupSelectors<never, Key, unknown>
