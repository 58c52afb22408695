import {
  Fragment,
  memo,
  useEffect,
  useRef,
  type NamedExoticComponent,
  type ReactElement,
} from 'react'
import { useTally } from 'redux-tally/react'
import { byRoute } from './views'

export const HOTTEST = 40

export interface Route {
  readonly from: string
  readonly to: string
}

interface Shared {
  onPick: (route: Route) => void
}

/** A flight wakes one of the 2,500 cells. The others do no work at all. */
function Cell({ from, to, onPick }: Shared & Route): ReactElement {
  const count = useTally(byRoute, [from, to])
  const cell = useRef<HTMLElement>(null)
  useEffect(() => flash(cell.current!)) // After every render.

  const heat = Math.round(100 * Math.sqrt(Math.min(count / HOTTEST, 1)))
  return (
    <i
      ref={cell}
      title={`${from} → ${to}: ${count}`}
      style={{ background: `color-mix(in oklab, var(--hot) ${heat}%, var(--cold))` }}
      onClick={() => onPick({ from, to })}
    />
  )
}

// The switch is read from the page, since a prop would itself render every cell.
function flash(cell: HTMLElement): void {
  if (!cell.closest('[data-flash=true]')) return
  cell.animate({ backgroundColor: 'var(--flash)', offset: 0 }, 300)
}

export const Cells: NamedExoticComponent<Shared & { airports: readonly string[] }> = memo(
  function Cells({ airports, onPick }) {
    return (
      <>
        <span className="corner" />
        {airports.map((to) => (
          <span key={to} className="column-label">
            {to}
          </span>
        ))}
        {airports.map((from) => (
          <Fragment key={from}>
            <span className="row-label">{from}</span>
            {airports.map((to) => (
              <Cell key={to} from={from} to={to} onPick={onPick} />
            ))}
          </Fragment>
        ))}
      </>
    )
  },
)
