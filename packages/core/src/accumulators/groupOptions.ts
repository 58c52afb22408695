import { A_BOOLEAN, A_FUNCTION, isWholeNumber, type OptionRules } from '../input/options.js'
import type { Key } from '../keys.js'

/**
 * Options of `list` and `unique`.
 *
 * @example
 * const lastTen: ListOptions<{ id: string }> = { limit: 10, selectId: (post) => post.id }
 */
export interface ListOptions<Item, Id = Key> {
  /**
   * Keeps only this many items, the newest. A sorted group keeps its last, so a descending
   * `sortComparer` keeps the smallest.
   */
  readonly limit?: number | undefined
  /** Tells items apart, by a string or a number. Objects cannot be compared without it. */
  readonly selectId?: ((item: Item) => Id) | undefined
}

export const LIST_OPTIONS: OptionRules<ListOptions<never>> = {
  limit: { wanted: 'a whole number above 0', test: (value) => isWholeNumber(value, 1) },
  selectId: A_FUNCTION,
}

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

export const GROUP_OPTIONS: OptionRules<Omit<GroupOptions<never, Key>, keyof ListOptions<never>>> =
  { unique: A_BOOLEAN, sortComparer: A_FUNCTION }
