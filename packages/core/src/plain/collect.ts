import type { Accumulator } from '../accumulators/accumulator.js'
import { kindOf } from '../accumulators/custom.js'
import { FLOATING } from '../accumulators/decimals.js'
import type { Kind } from '../accumulators/kind.js'
import { pagedGroupKind } from '../accumulators/pagedGroup.js'
import { sumKind } from '../accumulators/sum.js'
import { attempt, mismatch } from '../errors.js'
import { checkBy, createEmitter, type By, type CheckedBy, type InputBy } from '../input/by.js'
import { forEachItem } from '../input/items.js'
import type { Key, Path } from '../keys.js'
import { identity, isPlainObject } from '../objects.js'
import { MapBuilder } from './mapBuilder.js'

/**
 * Maps within maps, for paths of unknown length.
 *
 * @example
 * const sizes: MapTree<string, number> = tallied(files, (file) => file.split('/'))
 */
export type MapTree<MapKey, Value> = Map<MapKey, Value | MapTree<MapKey, Value>>

/** A `Map`, nested as deep as the key is long. */
type Nested<ByKey, Value> = [ByKey] extends [readonly [infer Head, ...infer Rest]]
  ? Map<Head, Rest extends [] ? Value : Nested<Rest, Value>>
  : [ByKey] extends [Path]
    ? MapTree<ByKey[number], Value>
    : Map<ByKey, Value>

/** The tuple makes an array literal infer as a tuple, so that its length is known. */
type KeyOrPath = Key | Path | readonly [Key, ...Key[]]

type Items<Item> = Iterable<Item> & object

type PairIn<Spec> = Spec extends {
  entries: (...args: never[]) => Iterable<infer Pair extends readonly unknown[]>
}
  ? Pair
  : never

type Grouping<Item, Spec> = Nested<
  Spec extends ((...args: never[]) => infer ByKey) | { key: (...args: never[]) => infer ByKey }
    ? ByKey
    : Spec extends { keys: (...args: never[]) => Iterable<infer ByKey> }
      ? ByKey
      : PairIn<Spec>[0],
  (Spec extends { value: (...args: never[]) => infer Value }
    ? Value
    : Spec extends { entries: unknown }
      ? PairIn<Spec>[1]
      : Item)[]
>

/** One pass over the items, into one `Map` for each `by`. */
function collect<Result>(items: unknown, kind: Kind, bys: readonly CheckedBy[]): Result[] {
  const builders = bys.map(() => new MapBuilder(kind))
  const emitters = builders.map((builder, at) =>
    createEmitter(bys[at]!, (key, input) => builder.add(key, input)),
  )
  forEachItem(items, 'items', (item, index) => {
    for (const emit of emitters) emit(item, index)
  })
  return builders.map((builder) => builder.finish() as Result)
}

/**
 * Counts items into a `Map`, nested for paths. Without `by`, each item is a key.
 *
 * @example
 * tallied([...'abca']) // Map { 'a' => 2, 'b' => 1, 'c' => 1 }
 */
export function tallied<Item extends KeyOrPath>(items: Items<Item>): Nested<Item, number>
/**
 * Counts or sums items into a `Map`, nested for paths.
 *
 * @example
 * tallied(orders, { key: (order) => order.region, value: (order) => order.total })
 */
export function tallied<Item, ByKey extends KeyOrPath>(
  items: Items<Item>,
  by: By<Item, ByKey, number>,
): Nested<ByKey, number>
export function tallied(items: unknown, by: unknown = identity): unknown {
  return attempt('tallied', () => {
    const checked = checkBy(by)
    return collect(items, sumKind(FLOATING), [{ ...checked, value: checked.value ?? (() => 1) }])[0]
  })
}

/**
 * Groups items into a `Map` of arrays, nested for paths.
 *
 * @example
 * grouped(['ant', 'bee', 'asp'], (word) => word.charAt(0)) // Map { 'a' => ['ant', 'asp'], 'b' => ['bee'] }
 */
export function grouped<Item, ByKey extends KeyOrPath, Value = Item>(
  items: Items<Item>,
  by: By<Item, ByKey, Value>,
): Nested<ByKey, NoInfer<Value>[]> {
  return attempt(
    'grouped',
    () => collect<Nested<ByKey, Value[]>>(items, pagedGroupKind({}), [checkBy(by)])[0]!,
  )
}

/**
 * Folds items into a `Map` with any accumulator, nested for paths.
 *
 * @example
 * accumulated(flights, stats(), { key: (f) => f.origin, value: (f) => f.delay })
 */
export function accumulated<Item, Value, Input, ByKey extends KeyOrPath>(
  items: Items<Item>,
  accumulator: Accumulator<Value, Input, NoInfer<ByKey>>,
  by: InputBy<Item, ByKey, NoInfer<Input>>,
): Nested<ByKey, Exclude<Value, undefined>> {
  type Result = Nested<ByKey, Exclude<Value, undefined>>
  return attempt(
    'accumulated',
    () => collect<Result>(items, kindOf(accumulator), [checkBy(by)])[0]!,
  )
}

/**
 * Several groupings from one pass, so that an iterator is read only once.
 *
 * @example
 * const { from, to } = groupedMany(flights, { from: (f) => f.origin, to: (f) => f.destination })
 */
export function groupedMany<Item, Groupings extends Record<string, By<Item, KeyOrPath, unknown>>>(
  items: Items<Item>,
  groupings: Groupings,
): { [Name in keyof Groupings]: Grouping<Item, Groupings[Name]> } {
  return attempt('groupedMany', () => {
    if (!isPlainObject(groupings)) {
      mismatch('INVALID_OPTION', 'groupings must be an object', groupings, 'Write { name: by }.')
    }
    const maps = collect(items, pagedGroupKind({}), Object.values(groupings).map(checkBy))
    return Object.fromEntries(Object.keys(groupings).map((name, at) => [name, maps[at]])) as never
  })
}
