import type { ReactElement } from 'react'
import { useTally, useTotal } from 'redux-tally/react'
import { formatCount, formatNumber } from '../ui/format'
import { coverageOf } from './views'

/** Says how many flights the heat map leaves out, and so why it may be blank. */
export function Coverage({ airports }: { airports: readonly string[] }): ReactElement {
  const shown = useTally(coverageOf(airports), 'shown')
  const total = useTotal(coverageOf(airports))

  return (
    <p className={`coverage ${shown === 0 ? 'problem' : 'hint'}`}>
      {total === 0
        ? 'No flights to show.'
        : `The map has only the ${airports.length} busiest airports: ${formatNumber(shown)} of ${formatCount(total, 'flight')}.`}
    </p>
  )
}
