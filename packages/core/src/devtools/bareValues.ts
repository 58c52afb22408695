import type { GroupKind } from '../accumulators/group.js'
import type { Kind } from '../accumulators/kind.js'
import { listSize, type List } from '../collections/list.js'
import { cached, identity, isArray, isObject, sameJson } from '../objects.js'
import type { Internals } from '../read/internals.js'
import { isLostInTransit } from './names.js'

/**
 * Makes a function that gives a stored value as users see it, or `undefined` if the slice would
 * store that differently. A value saved under other options may be over `max` or `limit`, say.
 */
export function createBareValues({
  schema: { kind },
  storage,
}: Internals): (stored: unknown) => unknown {
  const objects = new WeakMap<object, unknown>()
  const isKept = isGroupKind(kind) ? createGroupTest(kind) : isObjectKept

  function isObjectKept(stored: object): boolean {
    const value = kind.read(stored) as object
    if (kind.name === 'record' && Object.keys(value).some(isLostInTransit)) return false
    return sameJson(storage.keep(kind.store(kind.checkValue(value))), stored)
  }

  return (stored) => {
    if (!isObject(stored)) return storage.keep(kind.store(stored)) === stored ? stored : undefined
    return cached(objects, stored, () => (isKept(stored as List) ? kind.read(stored) : undefined))
  }
}

function isGroupKind(kind: Kind): kind is GroupKind {
  return 'limit' in kind
}

/** Storing a long group again to compare would cost many times what showing it does. */
function createGroupTest(kind: GroupKind): (group: List) => boolean {
  const { limit, order, isUnique, idOf, checkInput } = kind
  // The check of a saved state runs no comparer, and reads ids only in a unique group.
  const mayRefuseItems = order !== undefined || (!isUnique && idOf !== identity)
  const checked = new WeakSet<List>()

  function checkItems(page: List): void {
    if (checked.has(page)) return
    if (isArray(page)) page.forEach((item) => checkInput(item))
    else page.pages.forEach(checkItems)
    checked.add(page)
  }

  return (group) => {
    if (mayRefuseItems) checkItems(group)
    return listSize(group) <= limit && (!order || order.sorted(group) === group)
  }
}
