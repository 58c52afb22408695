import { useState, type ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { useGroupRange, useTotal } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount } from '../ui/format'
import { useKeptFocus } from '../ui/useKeptFocus'
import { ROW_HEIGHT, useVisibleRows } from '../ui/useVisibleRows'
import { AddFlight } from './AddFlight'
import { FlightRow } from './FlightRow'
import { selection } from './selection'
import type { RootState } from './store'
import { TopRoutes } from './TopRoutes'
import { useActiveRow } from './useActiveRow'
import { timetables } from './views'

/** Flights to edit. Only the rows on screen are read from the store. */
export function Timetable(): ReactElement {
  const key = useSelector(selection.selectors.selectAirport) ?? 'all'
  const airport = useSelector((root: RootState) => root.airports.entities[key])
  const { count, start, end, setScroller, scrollToEnd } = useVisibleRows(useTotal(timetables, key))
  const onScreen = useGroupRange(timetables, key, start, end)
  // Rows count from 1, and the headings come first.
  const firstRow = start + 2
  const active = useActiveRow(firstRow, firstRow + onScreen.length - 1)
  const keptFocus = useKeptFocus()
  const [problem, setProblem] = useState<string>()
  const isFiltered = useSelector(selection.selectors.selectIsFiltered)

  return (
    <Card title={airport ? `${airport.iata} · ${airport.name}` : 'All airports'}>
      <div className="row timetable-head">
        <p className="hint">
          {formatCount(count, 'flight')}. {airport && <TopRoutes from={key} />}
        </p>
        <AddFlight onAdded={scrollToEnd} />
      </div>
      <div
        key={key}
        ref={setScroller}
        className="timetable"
        tabIndex={0}
        role="group"
        aria-label="Timetable"
        aria-description="In a field, the up and down arrows move between flights."
        {...keptFocus}
      >
        {count === 0 ? (
          <p className="empty">
            No flights{airport && ` from ${key}`}
            {isFiltered && ' match the filters'}.
          </p>
        ) : (
          <table aria-rowcount={count + 1}>
            <thead>
              <tr aria-rowindex={1}>
                {['Day', 'Time', 'From', 'To', 'Delay', 'Cancel'].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody onFocus={active.onFocus} onKeyDown={active.onKeyDown}>
              <tr aria-hidden style={{ height: start * ROW_HEIGHT }} />
              {onScreen.map((flight, offset) => (
                <FlightRow
                  key={flight.id}
                  flight={flight}
                  rowIndex={firstRow + offset}
                  tabIndex={firstRow + offset === active.rowIndex ? 0 : -1}
                  onProblem={setProblem}
                />
              ))}
              <tr aria-hidden style={{ height: Math.max(count - end, 0) * ROW_HEIGHT }} />
            </tbody>
          </table>
        )}
      </div>
      <p className={`timetable-foot ${problem ? 'problem' : 'hint'}`} aria-live="polite">
        {problem ?? 'Enter saves an edit, as does leaving the field. Escape drops it.'}
      </p>
    </Card>
  )
}
