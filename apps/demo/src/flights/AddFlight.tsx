import { nanoid } from '@reduxjs/toolkit'
import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { formatHour } from './clock'
import { selectFound } from './filters'
import { selection } from './selection'
import { flights } from './slices'
import { store } from './store'
import { byRoute } from './views'

const { searched, statePicked } = selection.actions

/** Adds a round trip from the picked airport, or the busiest, and lifts a filter that hides it. */
function addJoyride(): void {
  const root = store.getState()
  const { airport, state, hour } = root.selection
  const from = airport ?? byRoute.selectors.selectTop(root, 1)[0]?.[0] ?? 'ORD'
  const id = nanoid()
  const time = formatHour(hour ?? 12)
  const joyride = { id, day: 'Joyride', time, origin: from, destination: from, delay: 0 }

  store.dispatch(flights.actions.set(id, joyride))
  if (selectFound(root)?.has(from) === false) store.dispatch(searched(''))
  if (state && state !== root.airports.entities[from]?.state) store.dispatch(statePicked(null))
}

export function AddFlight({ onAdded }: { onAdded: () => void }): ReactElement {
  function add(): void {
    flushSync(addJoyride)
    onAdded()
  }

  return (
    <button className="small" onClick={add}>
      Add a flight
    </button>
  )
}
