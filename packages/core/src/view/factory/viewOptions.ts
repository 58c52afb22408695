import { quote, refuse, withContext } from '../../errors.js'
import { checkItems } from '../../input/items.js'
import { A_FUNCTION, A_NAME, ANYTHING, type OptionRules } from '../../input/options.js'
import { checkAddress, type Address, type Key } from '../../keys.js'
import { hasOwn, isArray, isObject, isPlainObject } from '../../objects.js'
import { INTERNALS, type Readable } from '../../read/internals.js'
import type { SchemaOptions } from '../../read/schema.js'
import { NOTHING } from '../../read/selectors/resultCache.js'
import type { RowFunction } from '../grouping/viewRules.js'
import type { ViewOptions } from './viewTypes.js'

export type Selector = (root: unknown) => unknown

/** The options of every view, once checked against `VIEW_OPTIONS`. */
export interface CheckedViewOptions extends SchemaOptions {
  readonly name: string
  readonly from: Selector | Readable
  readonly with?: Readonly<Record<string, Selector>>
  readonly join?: Readonly<Record<string, Selector | Readable>>
  readonly by: unknown
  readonly where?: RowFunction
  readonly keys?: readonly unknown[] | Selector
  readonly sortKeys?: boolean | ((a: Key, b: Key) => number)
  readonly onError?: (error: unknown, row: unknown) => void
}

const isFunction = A_FUNCTION.test
const isSource = (value: unknown): boolean =>
  isFunction(value) || (isObject(value) && INTERNALS in value)
const holdsOnly = (test: (value: unknown) => boolean) => (value: unknown) =>
  isPlainObject(value) && Object.values(value).every(test)

type PublicOptions = ViewOptions<string, never, 1, never, never, never, never, Key>

export const VIEW_OPTIONS: OptionRules<
  Omit<PublicOptions & CheckedViewOptions, keyof SchemaOptions>
> = {
  name: A_NAME,
  from: { wanted: 'a selector, a slice or a view', test: isSource },
  with: { wanted: 'an object of selectors', test: holdsOnly(isFunction) },
  join: { wanted: 'an object of selectors, slices or views', test: holdsOnly(isSource) },
  by: ANYTHING,
  where: A_FUNCTION,
  keys: { wanted: 'an array or a selector', test: (value) => isArray(value) || isFunction(value) },
  sortKeys: {
    wanted: 'true, false or a function',
    test: (value) => typeof value === 'boolean' || isFunction(value),
  },
  onError: A_FUNCTION,
}

/** The values of `with` and the tables of `join` reach a row in one object. */
export function checkInputNames(selectors: object, join: object): void {
  const name = Object.keys(join).find((each) => hasOwn(selectors, each))
  if (name !== undefined) {
    refuse('INVALID_OPTION', `${quote(name)} is in both with and join. Rename one of them.`)
  }
}

/** The `keys` option, or what its selector gave. Nothing stands for none, as while a query loads. */
export function checkListedKeys(
  keys: unknown,
  depth: number,
  code: 'INVALID_OPTION' | 'INVALID_SOURCE',
): readonly Address[] {
  if (keys === undefined || keys === null) return NOTHING
  try {
    return checkItems(keys, 'the list', (key) => checkAddress(key, depth))
  } catch (error) {
    throw withContext(error, 'in keys', code)
  }
}

/** `sortKeys: true`: numbers first, ascending, and then strings by code unit. */
export function compareKeys(a: Key, b: Key): number {
  const goesFirst = typeof a === typeof b ? a < b : typeof a === 'number'
  return goesFirst ? -1 : Number(a !== b)
}
