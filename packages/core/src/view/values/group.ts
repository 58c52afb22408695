import type { GroupKind } from '../../accumulators/groupKind.js'
import { bisect } from '../../collections/bisect.js'
import { appendItems, listSize, removeItems, type List } from '../../collections/pagedList.js'
import { SortedList } from '../../collections/sortedList.js'
import { refuse } from '../../errors.js'
import { cached } from '../../objects.js'
import { compareSpots, Spot } from '../rows/spot.js'
import type { StartRunning } from './running.js'

/** `undefined` for a `unique` group with a `limit`, where what stays depends on every step. */
export function runningGroup(kind: GroupKind): StartRunning<List> | undefined {
  const { isUnique, limit, order, idOf, splice } = kind
  if (isUnique && limit < Infinity) return undefined

  /** Asks what a slice would ask of two items: whether the later to arrive goes first. */
  function compareSorted(a: Spot, b: Spot): number {
    const arrival = compareSpots(a, b)
    if (arrival === 0) return 0
    const overtakes =
      arrival < 0 ? order!.compare(b.input, a.input) : order!.compare(a.input, b.input)
    return overtakes < 0 ? -arrival : arrival
  }
  const compare = order ? compareSorted : compareSpots

  return (writes) => {
    /** The writes with each id, in the source's order. The first is the one that shows. */
    const twins = new Map<unknown, Spot[]>()
    const twinsOf = (write: Spot): Spot[] => cached(twins, idOf(write.input), () => [])
    const placeAmong = (others: Spot[], write: Spot): number =>
      bisect(others, (other) => compareSpots(other, write) < 0)

    const showing = isUnique ? writes.filter((write) => twinsOf(write).push(write) === 1) : writes
    const inOrder = order ? [...showing].sort(compare) : showing
    const shown = new SortedList(compare, inOrder)
    let list = appendItems(
      [],
      inOrder.map((write) => write.input),
    )

    function show(write: Spot | undefined): void {
      if (!write) return
      list = splice(list, shown.indexOf(write), 0, [write.input])
      shown.add(write)
    }

    function hide(write: Spot | undefined): void {
      if (!write) return
      const index = shown.indexOf(write)
      if (shown.at(index) !== write) refuse('INVALID_VALUE', 'sortComparer contradicts itself.')
      list = splice(list, index, 1, [])
      shown.delete(write)
    }

    function addUnique(write: Spot): void {
      const others = twinsOf(write)
      others.splice(placeAmong(others, write), 0, write)
      if (others[0] !== write) return
      hide(others[1])
      show(write)
    }

    function removeUnique(write: Spot): void {
      const others = twinsOf(write)
      const place = placeAmong(others, write)
      others.splice(place, 1)
      if (others.length === 0) twins.delete(idOf(write.input))
      if (place > 0) return
      hide(write)
      show(others[0])
    }

    return {
      add: isUnique ? addUnique : show,
      remove: isUnique ? removeUnique : hide,
      result: (start) =>
        listSize(start) > 0 ? undefined : removeItems(list, 0, listSize(list) - limit),
    }
  }
}
