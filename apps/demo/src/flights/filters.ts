import { createSelector } from '@reduxjs/toolkit'
import { hourOf } from './clock'
import type { Airport, Flight } from './data'
import { matches, wordsOf } from './matching'
import { selection } from './selection'
import { airports } from './slices'

/**
 * The airports that the search box finds. It is memoised, since
 * a view asks every row again when an input's value is new.
 */
export const selectFound = createSelector(
  [airports.selectSlice, selection.selectors.selectSearch],
  ({ entities }, search) => {
    const typed = wordsOf(search)
    if (typed.length === 0) return null
    return new Set(
      Object.values(entities)
        .filter((airport) => matches(airport, typed))
        .map(({ iata }) => iata),
    )
  },
)

/** What a view's `join` and `with` give each row. */
interface Inputs {
  readonly airports: { get(iata: string): Airport | undefined }
  readonly found?: ReadonlySet<string> | null
  readonly state?: string | null
  readonly hour?: number | null
}

/** "NA" is the data's own mark for an unknown state. */
export function stateOf(flight: Flight, { airports }: Inputs): string {
  return airports.get(flight.origin)?.state ?? 'NA'
}

/** Whether a flight passes the filters that a view has. */
export function passes(flight: Flight, inputs: Inputs): boolean {
  const { found, state, hour = null } = inputs
  return (
    (!found || found.has(flight.origin) || found.has(flight.destination)) &&
    (hour === null || hourOf(flight) === hour) &&
    (!state || stateOf(flight, inputs) === state)
  )
}
