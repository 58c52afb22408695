import type { ReactElement } from 'react'
import { useActions, useGroupRange, useTally, useTop, useTotal } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount } from '../ui/format'
import { useVisibleRows } from '../ui/useVisibleRows'
import { VirtualList } from '../ui/VirtualList'
import { boards, departures, routes } from './slices'

/** One airport's flights. Only the rows in view are read from the store. */
export function Board({ airport, name }: { airport: string; name: string }): ReactElement {
  const listed = useTotal(boards, airport)
  const rows = useVisibleRows(listed)
  const flights = useGroupRange(boards, airport, rows.start, rows.end)
  const counted = useTally(departures, airport)
  const favourites = useTop(routes, 3, airport).map(([to, count]) => `${to} (${count})`)
  const { increment } = useActions(departures)
  const { append } = useActions(boards)

  const joyride = { date: 'Joyride', origin: airport, destination: airport, delay: 0, distance: 0 }

  return (
    <Card title={`${airport} · ${name}`} className="board">
      <p className="hint">
        {formatCount(counted, 'departure')} counted, {formatCount(listed, 'flight')} listed.
        {favourites.length > 0 && ` Top routes: ${favourites.join(', ')}.`}
      </p>
      {listed === 0 ? (
        <p className="empty">No flights from {airport} yet.</p>
      ) : (
        <VirtualList label={`Flights from ${airport}`} rows={rows} items={flights}>
          {({ date, destination, delay }) => (
            <>
              <span className="hint">{date}</span> <strong>→ {destination}</strong>{' '}
              <span className={delay > 0 ? 'late' : 'hint'}>
                {delay > 0 && '+'}
                {delay} min
              </span>
            </>
          )}
        </VirtualList>
      )}
      <div className="row">
        <button onClick={() => increment(airport)}>Increment {airport}</button>
        <button onClick={() => append(airport, joyride)}>Append a flight</button>
      </div>
    </Card>
  )
}
