import { checkGroup, groupKind, type GroupKind, type Items } from '../accumulators/groupKind.js'
import type { GroupOptions } from '../accumulators/groupOptions.js'
import { sortedKind } from '../accumulators/sorted.js'
import { checkDefined } from '../accumulators/values.js'
import type { List } from '../collections/pagedList.js'
import { mismatch } from '../errors.js'
import { isArray } from '../objects.js'
import { createArrayEditor } from './arrayEditor.js'
import type { LiteKind } from './liteRecord.js'

/** A group that is stored as an ordinary array. */
export function arrayGroupKind(
  options: GroupOptions<never, unknown>,
): GroupKind & LiteKind<Items, unknown, List> {
  const { endAction, release, createOperations } = createArrayEditor()
  const unsorted = groupKind(options, createOperations)
  const kind = sortedKind(unsorted, options.sortComparer)
  // redux-persist makes the state anew on each action, but its groups are the same.
  const checked = new WeakSet<Items>()
  return {
    ...kind,
    endAction,
    // A default is stored once, and many groups start from it.
    store: (items) => release(kind.store(items) as Items),
    verify(group) {
      if (!isArray(group)) mismatch('INVALID_STATE', 'a group must be an array', group)
      if (checked.has(group)) return
      checkGroup(group, (item) => checkDefined(item, 'item'))
      checked.add(group)
      kind.verify(group)
    },
  }
}
