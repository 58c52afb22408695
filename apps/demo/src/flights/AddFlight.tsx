import { nanoid } from '@reduxjs/toolkit'
import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { useDispatch, useSelector } from 'react-redux'
import { formatHour } from './clock'
import { selection } from './selection'
import { flights } from './slices'

/** Adds a round trip, and sees to it that no filter hides it. */
export function AddFlight({ from, onAdded }: { from: string; onAdded: () => void }): ReactElement {
  const hour = useSelector(selection.selectors.selectHour)
  const dispatch = useDispatch()

  function addJoyride(): void {
    const id = nanoid()
    const time = formatHour(hour ?? 12)
    const joyride = { id, day: 'Joyride', time, origin: from, destination: from, delay: 0 }
    flushSync(() => {
      dispatch(flights.actions.set(id, joyride))
      dispatch(selection.actions.searched(''))
    })
    onAdded()
  }

  return (
    <button className="small" onClick={addJoyride}>
      Add a flight
    </button>
  )
}
