// Sums with no rounding, after Shewchuk's "Adaptive Precision Floating-Point Arithmetic". A sum is
// held as several doubles, smallest first, whose digits do not overlap. So what was added can be
// taken away again without a trace, and the order of the additions does not show.

import { checkNumber } from '../../accumulators/values.js'
import { createTotal, type Measure, type Total } from '../../collections/totals.js'
import { identity } from '../../objects.js'

export type Partials = number[]

/** What `a + b` loses by rounding to `sum`. */
export function errorOf(a: number, b: number, sum: number): number {
  return Math.abs(a) < Math.abs(b) ? a - (sum - b) : b - (sum - a)
}

export function addExactly(partials: Partials, amount: number): void {
  let count = 0
  for (const partial of partials) {
    const sum = amount + partial
    const error = errorOf(amount, partial, sum)
    if (error !== 0) partials[count++] = error
    amount = sum
  }
  partials[count++] = amount
  if (partials.length > count) partials.length = count
}

/** The double nearest to the sum. */
export function roundExactly(partials: Readonly<Partials>): number {
  let at = partials.length
  let sum = 0
  let error = 0
  while (at > 0 && error === 0) {
    const partial = partials[--at]!
    const before = sum
    sum += partial
    error = errorOf(before, partial, sum)
  }
  // What looked like a tie is none, if the smaller partials lean the same way as the error.
  const leansFurther = at > 0 && partials[at - 1]! > 0 === error > 0
  const further = sum + error * 2
  return leansFurther && further - sum === error * 2 ? further : sum
}

type Exact = number | Readonly<Partials>

const EXACT: Measure<number, Exact> = {
  toUnits: identity,
  add(a, b) {
    if (typeof a === 'number' && typeof b === 'number' && errorOf(a, b, a + b) === 0) return a + b
    const partials = [a].flat()
    for (const partial of [b].flat()) addExactly(partials, partial)
    return partials
  },
}

/** A total that does not depend on how the keys lie in their table, and so not on its history. */
export function createExactTotal(): Total<number> {
  const total = createTotal(EXACT)
  return (branch) => {
    const exact = total(branch)
    return checkNumber(typeof exact === 'number' ? exact : roundExactly(exact), 'the sum')
  }
}
