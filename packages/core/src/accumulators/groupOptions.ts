import { createReverseIndex, type FindPaths } from '../collections/reverseIndex.js'
import { A_BOOLEAN, A_FUNCTION, type OptionRules } from '../input/options.js'
import { groupKind, scanningLookup, type GroupKind } from './groupKind.js'
import type { ListOptions } from './list.js'
import { sortedKind } from './sorted.js'
import { indexedLookup } from './unique.js'

/** The options that a group slice and a group view share. */
export interface GroupOptions<Item, Id> extends ListOptions<Item, Id> {
  /** Makes each group an ordered set, which ignores a repeat. */
  readonly unique?: boolean | undefined
  /**
   * Keeps each group sorted, with equals in order of arrival. A `limit` then drops the first items.
   * @example sortComparer: (a, b) => a.sentAt - b.sentAt
   */
  readonly sortComparer?: ((a: Item, b: Item) => number) | undefined
}

export const GROUP_OPTIONS: OptionRules = { unique: A_BOOLEAN, sortComparer: A_FUNCTION }

/** A group kind that can also tell which groups hold an id. */
export interface SearchableKind extends GroupKind {
  readonly findPaths: FindPaths
}

export function groupKindFor(options: GroupOptions<never, unknown>): SearchableKind {
  const kind = groupKind(options, options.unique ? indexedLookup : scanningLookup)
  return {
    ...(options.sortComparer ? sortedKind(kind, options.sortComparer) : kind),
    findPaths: createReverseIndex(kind.idOf, kind.has),
  }
}
