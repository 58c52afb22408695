import type { GroupKind } from '../accumulators/groupKind.js'
import { listSize, type List } from '../collections/pagedList.js'
import { cached, identity, isArray, isObject, sameJson } from '../objects.js'
import type { Internals } from '../read/internals.js'
import { isLostInTransit } from './fieldNames.js'

/**
 * Gives a stored value as users see it, or `undefined` if the slice would store that differently,
 * and throws if it would refuse it. A value saved under other options may be over `max`, say.
 */
type ShowValue = (stored: unknown) => unknown

export function createBareValues({ schema: { kind }, storage }: Internals): ShowValue {
  if (kind.isGroup) return createBareGroups(kind as GroupKind)
  const objects = new WeakMap<object, unknown>()

  function showObject(stored: object): unknown {
    const value = kind.read(stored) as object
    if (kind.holdsFields && Object.keys(value).some(isLostInTransit)) return undefined
    return sameJson(storage.constrain(kind.store(kind.checkValue(value))), stored)
      ? value
      : undefined
  }

  return (stored) => {
    if (isObject(stored)) return cached(objects, stored, () => showObject(stored))
    return storage.constrain(kind.store(stored)) === stored ? stored : undefined
  }
}

/** Goes by the options, since storing a long group again would cost many times what showing it does. */
function createBareGroups(kind: GroupKind): ShowValue {
  const { limit, order, isUnique, idOf, distinct } = kind
  // The check of a saved state runs no comparer, and reads no ids.
  const mayRefuseItems = order !== undefined || isUnique || idOf !== identity
  const checked = new WeakSet<List>()
  const arrays = new WeakMap<List, readonly unknown[]>()

  function checkItems(page: List): void {
    if (checked.has(page)) return
    if (isArray(page)) page.forEach((item) => kind.checkInput(item))
    else page.pages.forEach(checkItems)
    checked.add(page)
  }

  return (stored) => {
    const group = stored as List
    if (mayRefuseItems) checkItems(group)
    if (listSize(group) > limit || distinct(group) !== group) return undefined
    if (order && order.sorted(group) !== group) return undefined
    return isArray(group) ? group : cached(arrays, group, () => kind.read(group))
  }
}
