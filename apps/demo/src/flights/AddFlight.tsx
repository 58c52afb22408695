import { nanoid } from '@reduxjs/toolkit'
import type { ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { useActions } from 'redux-tally/react'
import { formatHour } from './clock'
import type { Airport } from './data'
import { selection } from './selection'
import { flights } from './slices'

/** Adds a round trip that passes the filters, so that it shows. */
export function AddFlight({ airport: { iata, state } }: { airport: Airport }): ReactElement {
  const hour = useSelector(selection.selectors.selectHour)
  const { set } = useActions(flights)

  function addJoyride(): void {
    const id = nanoid()
    const time = formatHour(hour ?? 12)
    set(id, { id, day: 'Joyride', time, origin: iata, state, destination: iata, delay: 0 })
  }

  return (
    <button className="small" onClick={addJoyride}>
      Add a flight
    </button>
  )
}
