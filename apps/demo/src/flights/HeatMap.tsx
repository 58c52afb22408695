import { Fragment, memo, useEffect, useMemo, useRef, useState, type ReactElement } from 'react'
import { tallied } from 'redux-tally/plain'
import { useTally } from 'redux-tally/react'
import { Card } from '../ui/Card'
import type { FlightData } from './data'
import { routes } from './slices'

const SIDE = 50
const HOTTEST = 40

/** A flight wakes one of the 2,500 cells. The others do no work at all. */
function Cell({ from, to }: { from: string; to: string }): ReactElement {
  const count = useTally(routes, [from, to])
  const cell = useRef<HTMLElement>(null)
  useEffect(() => flash(cell.current!)) // After every render.

  const heat = Math.round(100 * Math.sqrt(Math.min(count / HOTTEST, 1)))
  const background = `color-mix(in oklab, var(--hot) ${heat}%, var(--cold))`
  return <i ref={cell} title={`${from} → ${to}: ${count}`} style={{ background }} />
}

// The switch is read from the page, since a prop would itself render every cell.
function flash(cell: HTMLElement): void {
  if (!cell.closest('[data-flash=true]')) return
  cell.animate({ backgroundColor: 'var(--flash)', offset: 0 }, 300)
}

const Grid = memo(function Grid({ airports }: { airports: readonly string[] }) {
  return (
    <>
      <span />
      {airports.map((to) => (
        <span key={to} className="column-label">
          {to}
        </span>
      ))}
      {airports.map((from) => (
        <Fragment key={from}>
          <span className="row-label">{from}</span>
          {airports.map((to) => (
            <Cell key={to} from={from} to={to} />
          ))}
        </Fragment>
      ))}
    </>
  )
})

export function HeatMap({ flights }: Pick<FlightData, 'flights'>): ReactElement {
  const [flashes, setFlashes] = useState(false)
  const busiest = useMemo(() => {
    const ranked = [...tallied(flights, (flight) => flight.origin)].sort(([, a], [, b]) => b - a)
    return ranked.slice(0, SIDE).map(([airport]) => airport)
  }, [flights])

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
      <div
        className="heat-map"
        data-flash={flashes}
        role="img"
        aria-label={`Heat map of the flights between the ${SIDE} busiest airports`}
      >
        <Grid airports={busiest} />
      </div>
      <p className="hint legend">
        Origins down, destinations across. Each cell has its own useTally.
        <span>
          0 <span className="ramp" /> {HOTTEST}+ flights
        </span>
      </p>
    </Card>
  )
}
