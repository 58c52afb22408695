import type { ReactElement } from 'react'
import { Toolbar } from 'react-aria-components/Toolbar'
import { useDispatch, useSelector } from 'react-redux'
import { useEntries } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount } from '../ui/format'
import { formatHour } from './clock'
import { selection } from './selection'
import { byHour } from './views'

function describe([hour, count]: readonly [number, number]): string {
  return `${formatHour(hour)}, ${formatCount(count, 'flight')}`
}

export function Hours(): ReactElement {
  const counts = useEntries(byHour)
  const most = Math.max(1, ...counts.map(([, count]) => count))
  const picked = useSelector(selection.selectors.selectHour)
  const dispatch = useDispatch()
  const pick = (hour: number | null) => dispatch(selection.actions.hourPicked(hour))

  const tools = (
    <div className="row">
      {picked !== null && <span className="hint">{describe(counts[picked]!)}</span>}
      <button className="small" aria-disabled={picked === null} onClick={() => pick(null)}>
        All hours
      </button>
    </div>
  )
  return (
    <Card title="By hour" tools={tools}>
      <Toolbar className="hours" aria-label="Hours">
        {counts.map(([hour, count]) => (
          <button
            key={hour}
            title={describe([hour, count])}
            aria-label={describe([hour, count])}
            aria-pressed={hour === picked}
            onClick={() => pick(hour === picked ? null : hour)}
          >
            <span style={{ height: `${(100 * count) / most}%` }} />
            {formatHour(hour).slice(0, 2)}
          </button>
        ))}
      </Toolbar>
    </Card>
  )
}
