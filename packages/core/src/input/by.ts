import { mismatch } from '../errors.js'
import { checkItemCount } from '../limits.js'
import { identity, isPlainObject } from '../objects.js'
import { forEachItem } from './items.js'

/**
 * How items become writes: a function that gives each item's key, `{ key, value }`, or
 * `{ keys, value }` to file one item under several keys. Without `value`, a tally counts 1 and
 * anything else takes the item itself.
 *
 * @example
 * const byTag: By<{ id: number; tags: string[] }, string, number> = {
 *   keys: (post) => post.tags,
 *   value: (post) => post.id,
 * }
 */
export type By<Item, ByKey, Value> =
  | ((item: Item, index: number) => ByKey)
  | (ByKeys<Item, ByKey> & { readonly value?: (item: Item, index: number) => Value })

/** A {@link By} that must give a `value`, unless the item itself will do. */
export type InputBy<Item, ByKey, Input> = By<Item, ByKey, Input> &
  ([Item] extends [Input] ? unknown : { readonly value: unknown })

type ByKeys<Item, ByKey> =
  | { readonly key: (item: Item, index: number) => ByKey; readonly keys?: never }
  | { readonly keys: (item: Item, index: number) => Iterable<ByKey> & object; readonly key?: never }

type ItemFunction = (item: unknown, index: number) => unknown

export interface CheckedBy {
  readonly key?: ItemFunction | undefined
  readonly keys?: ItemFunction | undefined
  readonly value?: ItemFunction | undefined
}

export function checkBy(by: unknown): CheckedBy {
  if (typeof by === 'function') return { key: by as ItemFunction }
  if (isPlainObject(by)) {
    const { key, keys, value = identity, ...others } = by
    const isValid =
      typeof (key ?? keys) === 'function' &&
      !(key && keys) &&
      typeof value === 'function' &&
      Object.keys(others).length === 0
    if (isValid) return by
  }
  const advice = 'Each of those is a function, such as item => item.id.'
  mismatch(
    'INVALID_OPTION',
    'by must be a function, { key, value? } or { keys, value? }',
    by,
    advice,
  )
}

/** Makes the function that turns one item into its writes. */
export function createEmitter(
  { key, keys, value = identity }: CheckedBy,
  write: (key: unknown, input: unknown) => void,
): (item: unknown, index: number) => void {
  if (key) return (item, index) => write(key(item, index), value(item, index))
  let writeCount = 0
  return (item, index) => {
    const input = value(item, index)
    forEachItem(keys!(item, index), 'the result of by.keys', (each) => {
      checkItemCount(++writeCount)
      write(each, input)
    })
  }
}
