import { gridY, lineY, type PlotOptions } from '@observablehq/plot'
import type { ReactElement } from 'react'
import { useGroup } from 'redux-tally/react'
import { Bar } from '../ui/Bar'
import { Chart } from '../ui/Chart'
import { formatNumber } from '../ui/format'
import { LAPS_KEPT, speeds, type Runner } from './store'

export function Results({ whenEmpty }: { whenEmpty: string }): ReactElement {
  const byHand = useGroup(speeds, 'createSlice')
  const byTally = useGroup(speeds, 'redux-tally')
  if (byHand.length === 0) return <p className="empty">{whenEmpty}</p>

  const hand = recentSpeed(byHand)
  const tally = recentSpeed(byTally)
  const fastest = Math.max(hand, tally)
  const lead = fastest / Math.min(hand, tally)

  return (
    <>
      <Speed runner="createSlice" speed={hand} fastest={fastest} />
      <Speed runner="redux-tally" speed={tally} fastest={fastest} />
      <p className="verdict">
        {tally >= hand ? 'redux-tally' : 'createSlice'} is{' '}
        <strong>{lead < 10 ? lead.toFixed(1) : formatNumber(lead)}×</strong> as fast
      </p>
      <Chart label="Updates per second on the latest laps" options={chartOf(byHand, byTally)} />
    </>
  )
}

function Speed(props: { runner: Runner; speed: number; fastest: number }): ReactElement {
  const { runner, speed, fastest } = props
  return (
    <div className="lane" role="group" aria-label={runner} data-runner={runner}>
      <code>{runner}</code>
      <span>
        <strong>{speed < 10 ? speed.toFixed(1) : formatNumber(speed)}</strong> updates a second
      </span>
      <Bar share={speed / fastest} />
    </div>
  )
}

/** The median of the last five laps, which one pause for garbage collection does not move. */
function recentSpeed(laps: readonly number[]): number {
  const recent = laps.slice(-5).sort((a, b) => a - b)
  return recent[Math.floor(recent.length / 2)]!
}

function chartOf(byHand: readonly number[], byTally: readonly number[]): PlotOptions {
  return {
    height: 220,
    x: { domain: [0, LAPS_KEPT - 1], axis: null },
    y: { type: 'log', domain: [1, 1e7], label: 'Updates a second (log scale)', ticks: 7 },
    marginBottom: 10,
    marginTop: 28,
    marks: [
      gridY({ ticks: 7 }),
      lineY(byHand, { stroke: 'var(--warm)', strokeWidth: 2.5 }),
      lineY(byTally, { stroke: 'var(--accent)', strokeWidth: 2.5 }),
    ],
  }
}
