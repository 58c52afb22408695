import { attempt } from '../errors.js'
import { A_FUNCTION, checkOptions, isWholeNumber, type OptionRules } from '../input/options.js'
import type { Key } from '../keys.js'
import type { BuiltInAccumulator } from './accumulator.js'
import { groupKind } from './groupKind.js'
import { toAccumulator } from './kind.js'

/**
 * Options of {@link list} and `unique`.
 *
 * @example
 * const lastTen: ListOptions<{ id: string }> = { limit: 10, selectId: (post) => post.id }
 */
export interface ListOptions<Item, Id = Key> {
  /** Keeps only this many items, the newest. */
  readonly limit?: number | undefined
  /** Tells items apart, by a string or a number. Objects cannot be compared without it. */
  readonly selectId?: ((item: Item) => Id) | undefined
}

export const LIST_OPTIONS: OptionRules = {
  limit: { wanted: 'a whole number above 0', test: (value) => isWholeNumber(value, 1) },
  selectId: A_FUNCTION,
}

/**
 * Collects items in order. A missing key reads `[]`.
 *
 * @example
 * list<string>({ limit: 2 }).add(['a', 'b'], 'c') // ['b', 'c']
 */
export function list<Item = unknown>(
  options: ListOptions<Item> = {},
): BuiltInAccumulator<readonly Item[], Item> {
  attempt('list', () => checkOptions(options, LIST_OPTIONS))
  return toAccumulator(groupKind(options))
}
