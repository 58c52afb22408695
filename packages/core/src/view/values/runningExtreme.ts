import type { Kind } from '../../accumulators/kind.js'
import { SortedList } from '../../collections/sortedList.js'
import type { Aggregate } from './running.js'
import { runningFold } from './runningFold.js'

/** For `min()` and `max()`: with the inputs in order, the result is at one of the two ends. */
export function runningExtreme(kind: Kind): Aggregate {
  return runningFold(kind, (members, pairs) => {
    const inputOf = (pair: number): number => pairs.inputs[pair] as number
    const compare = (a: number, b: number): number => inputOf(a) - inputOf(b) || a - b
    const sorted = new SortedList(compare, members.sort(compare))
    const inputAt = (index: number): number => inputOf(sorted.at(index)!)
    return {
      change(pair, isAdded) {
        if (isAdded) sorted.add(pair)
        else sorted.delete(pair)
        return true
      },
      result: (start) => kind.add(kind.add(start, inputAt(0)), inputAt(sorted.size - 1)),
    }
  })
}
