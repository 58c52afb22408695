import { tableSize } from './table.js'
import { createSummary } from './tableSummary.js'
import { toBranch, type Branch } from './tree.js'

/** How values add up. Totals are kept in the units that `toUnits` gives. */
export interface Measure<Stored, Units = number> {
  toUnits(value: Stored): Units
  add(a: Units | 0, b: Units | 0): Units
}

export type Total<Stored, Units = number> = (branch: Branch<Stored>) => Units | 0

export function createTotal<Stored, Units>(measure: Measure<Stored, Units>): Total<Stored, Units> {
  const addUp = (parts: (Units | 0)[]): Units | 0 => parts.reduce((a, b) => measure.add(a, b), 0)
  const ofTable = createSummary(
    (entries, below: number) => addUp(entries.map(({ value }) => total(toBranch(value, below)))),
    addUp,
  )
  const total: Total<Stored, Units> = ({ value, children, below }) => {
    const own = value === undefined ? 0 : measure.toUnits(value)
    return tableSize(children) === 0 ? own : measure.add(own, ofTable(children, below - 1))
  }
  return total
}
