import type { Accumulator } from '../accumulators/accumulator.js'
import { kindOf } from '../accumulators/custom.js'
import { addToValue, startOf } from '../accumulators/kind.js'
import { checkDefined, checkNumber } from '../accumulators/values.js'
import { attempt, mismatch } from '../errors.js'
import { checkItems } from '../input/items.js'
import { showKey, type Key, type Path } from '../keys.js'
import { isArray } from '../objects.js'
import { checkMapping, checkPath, lookUp, storeAt } from './mapping.js'

/** Stores what `change` makes of the value at a key. `change` gets `undefined` for a missing one. */
function update(mapping: unknown, key: unknown, change: (held: unknown) => unknown): void {
  const root = checkMapping(mapping)
  const path = checkPath(key)
  const held = lookUp(root, path)?.value
  const value = change(held)
  if (value !== held) storeAt(root, path, value)
}

/**
 * Adds to a count in place, creating it and the path to it. It returns nothing, so it can be the
 * whole body of a case reducer.
 *
 * @example
 * const sales = {}
 * increment(sales, ['OR', 2024], 5) // { OR: { 2024: 5 } }
 */
export function increment(
  mapping: object,
  key: Key | Path,
  ...amount: [] | [amount: number]
): void {
  attempt('increment', () => {
    const added = checkNumber(amount.length > 0 ? amount[0] : 1, 'amount')
    update(mapping, key, (held = 0) =>
      checkNumber(checkNumber(held, `the value at ${showKey(key)}`) + added, 'the sum'),
    )
  })
}

/**
 * Adds items to an array in place, creating it and the path to it. Each argument is one item.
 *
 * @example
 * const notes = new Map<string, string[]>()
 * append(notes, 'cats', 'They purr') // Map { 'cats' => ['They purr'] }
 */
export function append(mapping: object, key: Key | Path, ...items: unknown[]): void {
  attempt('append', () => {
    const added = checkItems(items, 'items', (item) => checkDefined(item, 'item'))
    update(mapping, key, (held) => {
      if (held === undefined) return added.length > 0 ? added : held
      if (!isArray(held)) {
        mismatch('INVALID_VALUE', `the value at ${showKey(key)} must be an array`, held)
      }
      if (Object.isFrozen(held) && added.length > 0) return [...held, ...added]
      for (const item of added) (held as unknown[]).push(item)
      return held
    })
  })
}

/**
 * Folds an input into a key in place, starting from the accumulator's initial value.
 *
 * @example
 * const best = {}
 * accumulate(best, 'ann', 61, min()) // { ann: 61 }
 */
export function accumulate<Value, Input, MappingKey extends Key | Path>(
  mapping: object,
  key: MappingKey,
  input: NoInfer<Input>,
  accumulator: Accumulator<Value, Input, MappingKey>,
): void {
  attempt('accumulate', () => {
    const kind = kindOf(accumulator)
    update(mapping, key, (held) =>
      held === undefined
        ? kind.read(kind.add(startOf(kind, key), kind.checkInput(input)))
        : addToValue(kind, held, input),
    )
  })
}

/**
 * What a key holds. On a miss it calls `factory`, and stores the result.
 *
 * @example
 * const tags = new Map<string, Set<string>>()
 * getOrInsert(tags, 'cats', () => new Set<string>()).add('purr')
 */
export function getOrInsert<Value, MappingKey extends Key | Path>(
  mapping: object,
  key: MappingKey,
  factory: (key: MappingKey) => Value,
): Value {
  return attempt('getOrInsert', () => {
    const root = checkMapping(mapping)
    const path = checkPath(key)
    checkFactory(factory)
    const found = lookUp(root, path)
    if (found) return found.value as Value
    const value = factory(key)
    storeAt(root, path, value)
    return value
  })
}

export function checkFactory(factory: unknown): void {
  if (typeof factory !== 'function') {
    mismatch('INVALID_OPTION', 'factory must be a function', factory, 'Write () => value.')
  }
}
