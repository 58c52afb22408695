import { checkGroup, groupKind, type GroupKind, type Items } from '../accumulators/groupKind.js'
import type { GroupOptions } from '../accumulators/groupOptions.js'
import { sortedKind } from '../accumulators/sorted.js'
import { checkDefined } from '../accumulators/values.js'
import { mismatch } from '../errors.js'
import { isArray } from '../objects.js'

/** A group that is stored as an ordinary array. */
export function arrayGroupKind(options: GroupOptions<never, unknown>): GroupKind {
  const unsorted = groupKind(options, (idOf) => {
    const indexOf = (held: Items, id: unknown): number =>
      held.findIndex((item) => idOf(item) === id)
    return {
      has: (held: Items, id) => indexOf(held, id) >= 0,
      indexOf,
      splice(held: Items, start, count, items) {
        // V8 slices a frozen array many times as slowly as it spreads one.
        const copy = [...held]
        return Object.freeze(copy.slice(0, start).concat(items, copy.slice(start + count)))
      },
      toList: Object.freeze,
    }
  })
  const kind = sortedKind(unsorted, options.sortComparer)
  // redux-persist makes the state anew on each action, but its groups are the same.
  const checked = new WeakSet<Items>()
  return {
    ...kind,
    verify(group) {
      if (!isArray(group)) mismatch('INVALID_STATE', 'a group must be an array', group)
      if (checked.has(group)) return
      checkGroup(group, (item) => checkDefined(item, 'item'))
      checked.add(group)
      kind.verify(group)
    },
  }
}
