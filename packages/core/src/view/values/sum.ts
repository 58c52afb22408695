import type { Arithmetic } from '../../accumulators/decimals.js'
import { addExactly, roundExactly, type Partials } from './exactSum.js'
import type { StartRunning } from './running.js'

/** Amounts up to this cannot overflow, however many they are. */
const ALWAYS_FINITE_UP_TO = 1e290

export function runningSum({ toUnits, add, toNumber }: Arithmetic): StartRunning<number> {
  return (writes) => {
    const partials: Partials = []
    let hugeCount = 0

    function count(amount: unknown, sign: 1 | -1): void {
      const units = toUnits(amount as number)
      if (Math.abs(units) > ALWAYS_FINITE_UP_TO) hugeCount += sign
      else addExactly(partials, sign * units)
    }

    for (const { input } of writes) count(input, 1)
    return {
      add: ({ input }) => count(input, 1),
      remove: ({ input }) => count(input, -1),
      result(start) {
        if (start !== 0) count(start, 1)
        const sum = hugeCount === 0 ? toNumber(add(roundExactly(partials), 0)) : undefined
        if (start !== 0) count(start, -1)
        return sum
      },
    }
  }
}
