import type { ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { useTop } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount } from '../ui/format'
import { formatHour, HOURS } from './clock'
import { selection } from './selection'
import { useFiltered } from './useFiltered'
import { byHour } from './views'

export function Hours(): ReactElement {
  const counts = new Map(useTop(useFiltered(byHour, { ignore: 'hour' })))
  const most = Math.max(1, ...counts.values())
  const picked = useSelector(selection.selectors.selectHour)
  const dispatch = useDispatch()
  const pick = (hour: number | null) => dispatch(selection.actions.hourPicked(hour))

  const countIn = (hour: number) => counts.get(hour) ?? 0
  const describe = (hour: number) => `${formatHour(hour)}, ${formatCount(countIn(hour), 'flight')}`

  const tools = (
    <div className="row">
      {picked !== null && <span className="hint">{describe(picked)}</span>}
      <button className="small" aria-disabled={picked === null} onClick={() => pick(null)}>
        All hours
      </button>
    </div>
  )
  return (
    <Card title="By hour" tools={tools}>
      <div className="hours">
        {HOURS.map((hour) => (
          <button
            key={hour}
            title={describe(hour)}
            aria-label={describe(hour)}
            aria-pressed={hour === picked}
            onClick={() => pick(hour === picked ? null : hour)}
          >
            <span style={{ height: `${(100 * countIn(hour)) / most}%` }} />
            {formatHour(hour).slice(0, 2)}
          </button>
        ))}
      </div>
    </Card>
  )
}
