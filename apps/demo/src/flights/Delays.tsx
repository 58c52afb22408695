import { gridY, rectY, ruleY, type PlotOptions } from '@observablehq/plot'
import type { ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { useAccumulator, useEntries, useTotal } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { Chart } from '../ui/Chart'
import { formatNumber } from '../ui/format'
import { BIN_MINUTES, FIRST_BIN, LAST_BIN } from './delayBin'
import { selection } from './selection'
import { byDelay, delayStats } from './views'

type Bin = readonly [start: number, count: number]

export function Delays(): ReactElement {
  const airport = useSelector(selection.selectors.selectAirport)
  const bins = useEntries(byDelay)
  const total = useTotal(byDelay)
  return (
    <Card title="Delays, in minutes" className="delays">
      {total === 0 ? (
        <p className="empty">No delays.</p>
      ) : (
        <Chart label="Histogram of the delays" options={chartOf(bins)} />
      )}
      <table>
        <thead>
          <tr>
            {['From', 'Flights', 'Mean', 'Std dev', 'Min', 'Max'].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          <StatsRow origin="all" />
          {airport && <StatsRow origin={airport} />}
        </tbody>
      </table>
    </Card>
  )
}

function StatsRow({ origin }: { origin: string }): ReactElement {
  const { count, mean, variance, min, max } = useAccumulator(delayStats, origin)
  return (
    <tr>
      <th scope="row">{origin}</th>
      <td>{formatNumber(count)}</td>
      <td>{mean?.toFixed(1) ?? '–'}</td>
      <td>{variance === null ? '–' : Math.sqrt(variance).toFixed(1)}</td>
      <td>{min ?? '–'}</td>
      <td>{max ?? '–'}</td>
    </tr>
  )
}

function chartOf(bins: readonly Bin[]): PlotOptions {
  return {
    height: 200,
    marginLeft: 46,
    x: {
      domain: [FIRST_BIN, LAST_BIN + BIN_MINUTES],
      ticks: [-60, -30, 0, 30, 60, 90, LAST_BIN],
      tickFormat: (start: number) => (start === LAST_BIN ? `${start}+` : start),
    },
    y: { label: 'Flights', ticks: 4 },
    marks: [
      gridY({ ticks: 4 }),
      rectY(bins, {
        x1: ([start]: Bin) => start,
        x2: ([start]: Bin) => start + BIN_MINUTES,
        y: ([, count]: Bin) => count,
        fill: ([start]: Bin) => (start < 0 ? 'var(--accent)' : 'var(--warm)'),
        insetLeft: 1,
      }),
      ruleY([0]),
    ],
  }
}
