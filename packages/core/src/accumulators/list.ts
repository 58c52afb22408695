import { attempt } from '../errors.js'
import { checkOptions } from '../input/options.js'
import type { BuiltInAccumulator } from './accumulator.js'
import { LIST_OPTIONS, type ListOptions } from './groupOptions.js'
import { toAccumulator } from './kind.js'
import { pagedGroupKind } from './pagedGroup.js'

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
  return toAccumulator(pagedGroupKind(options))
}

/**
 * An ordered set: collects items and ignores a repeat. A missing key reads `[]`.
 *
 * @example
 * unique<string>().add(['a', 'b'], 'a') // ['a', 'b']
 */
export function unique<Item = unknown>(
  options: ListOptions<Item> = {},
): BuiltInAccumulator<readonly Item[], Item> {
  attempt('unique', () => checkOptions(options, LIST_OPTIONS))
  return toAccumulator(pagedGroupKind({ ...options, unique: true }))
}
