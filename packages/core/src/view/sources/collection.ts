// The collections that a selector may give, as a view's rows or as a joined table.

import { mismatch, refuse } from '../../errors.js'
import { looksLikeState } from '../../format.js'
import { checkItems } from '../../input/items.js'
import type { Key } from '../../keys.js'
import { identity, isArray, isIterable, isMap, isPlainObject, type Fields } from '../../objects.js'
import type { Rows } from './rowSource.js'

/** Rows in a sequence, or by id in an object. A plain object's ids are its keys. */
export type Collection = Rows | { readonly byId: Fields; readonly ids?: readonly unknown[] }

const ADVICE = 'Return an array, an entity state, an object or a Map; or undefined while it loads.'

/** `subject` names the option in errors. */
export function toCollection(given: unknown, subject: string): Collection {
  const source = given ?? []
  if (isArray(source)) return { values: source }
  // An iterator can be read only once.
  if (isIterable(source) && !('next' in source)) {
    const items = checkItems(source, subject, identity)
    // Immutable's Map, like the language's own, has one method under both names.
    const isKeyed = isMap(source) || source[Symbol.iterator] === (source as Set<never>).entries
    if (!isKeyed) return { values: items }
    const column = (at: number): unknown[] => items.map((entry) => (entry as unknown[])[at])
    return { ids: column(0), values: column(1) }
  }
  if (looksLikeState(source)) {
    refuse(
      'INVALID_SOURCE',
      `${subject} gave a slice's state. Pass the slice itself as ${subject}.`,
    )
  }
  if (!isPlainObject(source)) {
    mismatch('INVALID_SOURCE', `${subject} must give rows`, source, ADVICE)
  }
  const { ids, entities, pages, pageParams } = source
  if (isArray(pages) && isArray(pageParams)) {
    refuse(
      'INVALID_SOURCE',
      `${subject} gave an infinite query's pages. Give their rows, in createSelector: data?.pages.flatMap((page) => page.items).`,
    )
  }
  return isArray(ids) && isPlainObject(entities) ? { ids, byId: entities } : { byId: source }
}

export function rowsOf(collection: Collection): Rows {
  if (!('byId' in collection)) return collection
  const { byId } = collection
  const ids = collection.ids ? [...collection.ids] : Object.keys(byId)
  return { ids, values: ids.map((id) => byId[id as Key]) }
}
