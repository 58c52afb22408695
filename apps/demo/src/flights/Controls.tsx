import { useState, type ReactElement } from 'react'
import { useKeys, useTotal } from 'redux-tally/react'
import { formatNumber } from '../ui/format'
import type { FlightData } from './data'
import { days } from './slices'
import { useReplay } from './useReplay'

const SPEEDS = [10, 100, 500, 2000, 20_000]

export function Controls({ data }: { data: FlightData }): ReactElement {
  const [speed, setSpeed] = useState(500)
  const { isPlaying, toggle, step, rewind, loadAll } = useReplay(data, speed)
  const { schedule } = data
  const done = useTotal(days)
  const today = useKeys(days).at(-1)
  const isOver = done === schedule.length

  return (
    <div className="replay" role="group" aria-label="Replay">
      <div className="row">
        <button className="primary" onClick={toggle}>
          {isPlaying ? 'Pause' : isOver ? 'Replay' : 'Play'}
        </button>
        <button aria-disabled={isOver} onClick={step}>
          Step
        </button>
        <button onClick={rewind}>Rewind</button>
        <button onClick={loadAll}>Load all</button>
        <select
          aria-label="Speed"
          value={speed}
          onChange={(event) => setSpeed(Number(event.target.value))}
        >
          {SPEEDS.map((perSecond) => (
            <option key={perSecond} value={perSecond}>
              {formatNumber(perSecond)} a second
            </option>
          ))}
        </select>
      </div>
      <div className="progress">
        <span>
          <strong>{formatNumber(done)}</strong> of {formatNumber(schedule.length)} departed
        </span>
        <span className="hint">{today}</span>
        <progress aria-label="Flights replayed" value={done} max={schedule.length} />
      </div>
    </div>
  )
}
