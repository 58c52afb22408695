import type { ReactElement } from 'react'
import { useGroupRange, useTotal } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount } from '../ui/format'
import { ROW_HEIGHT, useVisibleRows } from '../ui/useVisibleRows'
import { AddFlight } from './AddFlight'
import type { Airport } from './data'
import { FlightRow } from './FlightRow'
import { TopRoutes } from './TopRoutes'
import { useFiltered } from './useFiltered'
import { timetables, type Routes } from './views'

interface Props {
  /** Without one, the flights of all are listed. */
  airport: Airport | undefined
  routes: Routes
}

/** Flights to edit. Only the rows on screen are read from the store. */
export function Timetable({ airport, routes }: Props): ReactElement {
  const view = useFiltered(timetables)
  const key = airport?.iata ?? 'all'
  const { count, start, end, setScroller } = useVisibleRows(useTotal(view, key))
  const onScreen = useGroupRange(view, key, start, end)

  return (
    <Card title={airport ? `${airport.iata} · ${airport.name}` : 'All airports'}>
      <div className="row timetable-head">
        <p className="hint">
          {formatCount(count, 'flight')}. {airport && <TopRoutes routes={routes} from={key} />}
        </p>
        {airport && <AddFlight airport={airport} />}
      </div>
      <div
        key={key}
        ref={setScroller}
        className="timetable"
        tabIndex={0}
        role="group"
        aria-label="Timetable"
      >
        {count === 0 ? (
          <p className="empty">No flights{airport && ` from ${key}`} yet.</p>
        ) : (
          <table aria-rowcount={count + 1}>
            <thead>
              <tr aria-rowindex={1}>
                {['Day', 'Time', 'From', 'To', 'Delay', 'Cancel'].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              <tr aria-hidden style={{ height: start * ROW_HEIGHT }} />
              {onScreen.map((flight, offset) => (
                <FlightRow key={flight.id} flight={flight} rowIndex={start + offset + 2} />
              ))}
              <tr aria-hidden style={{ height: Math.max(count - end, 0) * ROW_HEIGHT }} />
            </tbody>
          </table>
        )}
      </div>
    </Card>
  )
}
