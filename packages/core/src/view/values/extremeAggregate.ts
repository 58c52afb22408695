import type { Kind } from '../../accumulators/kind.js'
import { SortedList } from '../../collections/sortedList.js'
import { foldAggregate, type Aggregate } from './aggregate.js'

/** For `min()` and `max()`: with the inputs in order, the result is at one of the two ends. */
export function extremeAggregate(kind: Kind): Aggregate {
  return {
    ...foldAggregate(kind),
    follow(members, pairs) {
      const inputOf = (pair: number): number => pairs.inputs[pair] as number
      const compare = (a: number, b: number): number => inputOf(a) - inputOf(b) || a - b
      const sorted = new SortedList(compare, [...members].sort(compare))
      return {
        add: (pair) => (sorted.add(pair), true),
        remove: (pair) => (sorted.delete(pair), true),
        result: (start) =>
          sorted.size > 0
            ? [0, sorted.size - 1].reduce(
                (held, at) => kind.add(held, inputOf(sorted.at(at)!)),
                start,
              )
            : start,
      }
    },
  }
}
