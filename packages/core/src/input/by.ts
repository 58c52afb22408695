import { mismatch } from '../errors.js'
import { checkItemCount } from '../limits.js'
import { identity, isPlainObject } from '../objects.js'
import { checkPair, forEachItem } from './items.js'

/**
 * How items become writes: a function that gives each item's key, `{ key, value }`,
 * `{ keys, value }` to put one item under several keys, or `{ entries }` to give each of those its
 * own value. Without `value`, a tally counts 1 and anything else takes the item itself.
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
  | { readonly entries: (item: Item, index: number) => Iterable<readonly [ByKey, Value]> }

/** A {@link By} that must give a value, unless the item itself will do. */
export type InputBy<Item, ByKey, Input> = By<Item, ByKey, Input> &
  ([Item] extends [Input] ? unknown : { readonly value: unknown } | { readonly entries: unknown })

type ByKeys<Item, ByKey> =
  | { readonly key: (item: Item, index: number) => ByKey; readonly keys?: never }
  | { readonly keys: (item: Item, index: number) => Iterable<ByKey> & object; readonly key?: never }

type ItemFunction = (item: unknown, index: number) => unknown

export interface CheckedBy {
  readonly key?: ItemFunction | undefined
  readonly keys?: ItemFunction | undefined
  readonly value?: ItemFunction | undefined
  readonly entries?: ItemFunction | undefined
}

export function checkBy(by: unknown): CheckedBy {
  if (typeof by === 'function') return { key: by as ItemFunction }
  if (isPlainObject(by)) {
    const names = Object.keys(by).filter((name) => by[name] !== undefined && by[name] !== null)
    const isValid =
      /^(keys?(,value)?|entries)$/.test(names.sort().join()) &&
      names.every((name) => typeof by[name] === 'function')
    if (isValid && by.value !== null) return by
  }
  mismatch(
    'INVALID_OPTION',
    'by must be a function, { key, value? }, { keys, value? } or { entries }',
    by,
    'Each of those is a function, such as item => item.id.',
  )
}

/** Makes the function that turns one item into its writes. */
export function createEmitter(
  { key, keys, value = identity, entries }: CheckedBy,
  write: (key: unknown, input: unknown) => void,
): (item: unknown, index: number) => void {
  if (key) return (item, index) => write(key(item, index), value(item, index))
  let writeCount = 0
  return (item, index) => {
    const input = keys && value(item, index)
    const subject = `the result of by.${keys ? 'keys' : 'entries'}`
    forEachItem((keys ?? entries!)(item, index), subject, (each) => {
      checkItemCount(++writeCount)
      if (keys) write(each, input)
      else write(...checkPair(each, 'INVALID_VALUE'))
    })
  }
}
