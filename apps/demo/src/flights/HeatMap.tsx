import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react'
import { skipToken } from 'redux-tally'
import { tallied } from 'redux-tally/plain'
import { useTally } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount } from '../ui/format'
import { Cells, HOTTEST } from './Cells'
import { Coverage } from './Coverage'
import type { FlightData } from './data'
import { useCursor } from './useCursor'
import { byRoute } from './views'

const SIDE = 50

export function HeatMap({ schedule }: Pick<FlightData, 'schedule'>): ReactElement {
  const [flashes, setFlashes] = useState(false)
  const busiest = useMemo(() => {
    const ranked = [...tallied(schedule, (flight) => flight.origin)].sort(([, a], [, b]) => b - a)
    return ranked.slice(0, SIDE).map(([airport]) => airport)
  }, [schedule])

  const { route, moveTo, onKeyDown } = useCursor(busiest)
  const count = useTally(byRoute, route ? [route.from, route.to] : skipToken)
  const cursor = useRef<HTMLElement>(null)
  useEffect(() => {
    cursor.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [route])

  // Grid lines count from 1, and the labels come first.
  const trackOf = (airport: string) => `${busiest.indexOf(airport) + 2} / span 1`

  const flashSwitch = (
    <label>
      <input
        type="checkbox"
        role="switch"
        checked={flashes}
        onChange={() => setFlashes(!flashes)}
      />
      Flash cells that render
    </label>
  )
  return (
    <Card title="Routes" tools={flashSwitch} className="routes">
      <Coverage airports={busiest} />
      <div
        className="heat-map-frame"
        role="application"
        aria-roledescription="heat map"
        aria-label={`Flights between the ${SIDE} busiest airports. Arrow keys move between routes.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div className="heat-map" data-flash={flashes} aria-hidden>
          <Cells airports={busiest} onPick={moveTo} />
          {route && (
            <b
              ref={cursor}
              className="cursor"
              style={{ gridRow: trackOf(route.from), gridColumn: trackOf(route.to) }}
            />
          )}
        </div>
      </div>
      <p className="hint legend">
        <output>
          {route
            ? `${route.from} → ${route.to}: ${formatCount(count, 'flight')}`
            : 'Tap a cell, or use the arrow keys'}
        </output>
        <span>
          Origins down, destinations across.<span className="swipe"> Swipe for more.</span>
        </span>
        <span>
          0 <span className="ramp" /> {HOTTEST}+
        </span>
      </p>
    </Card>
  )
}
