import type { GroupKind } from '../accumulators/list.js'
import { listSize, sliceList, type List } from '../collections/list.js'
import { cached, isArray, isObject, sameJson } from '../objects.js'
import type { Internals } from '../read/internals.js'
import { isLostInTransit } from './names.js'

/**
 * Makes a function that gives a stored value as users see it, or `undefined` if the slice would
 * store that differently. A value saved under other options may be over `limit`, say.
 */
export function createBareValues({
  schema: { kind },
  storage,
}: Internals): (stored: unknown) => unknown {
  const { limit } = kind as Partial<GroupKind>
  const objects = new WeakMap<object, unknown>()
  const pages = new WeakMap<List, boolean>()

  function isKept(value: unknown): boolean {
    const kept = storage.keep(kind.store(kind.checkValue(value)))
    return kept !== undefined && sameJson(kind.read(kept), value)
  }

  // Page by page and across the seams, so that a write to a long group does not test all of it.
  function isPageKept(page: List): boolean {
    return cached(pages, page, () => {
      if (isArray(page)) return isKept(page)
      let seam = 0
      return page.pages.every((child) => {
        const pair = sliceList(page, seam - 1, seam + 1)
        seam += listSize(child)
        return isPageKept(child) && isKept(pair)
      })
    })
  }

  function showObject(stored: object): unknown {
    const value = kind.read(stored)
    if (limit !== undefined) {
      return listSize(stored as List) <= limit && isPageKept(stored as List) ? value : undefined
    }
    if (kind.name === 'record' && Object.keys(value as object).some(isLostInTransit))
      return undefined
    return isKept(value) ? value : undefined
  }

  return (stored) => {
    if (isObject(stored)) return cached(objects, stored, () => showObject(stored))
    return storage.keep(kind.store(stored)) === stored ? stored : undefined
  }
}
