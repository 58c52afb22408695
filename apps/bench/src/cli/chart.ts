import * as Plot from '@observablehq/plot'
import { JSDOM } from 'jsdom'
import { commas, OURS } from '../scenario'
import type { Result } from './report'

/** The time of one increment against the size of the table, as an SVG file. */
export function drawChart(results: readonly Result[]): string {
  const points = results.map(({ scenario, contender, median }) => ({
    keys: Number(scenario.id.split('/')[1]),
    contender,
    median,
  }))
  const line = { x: 'keys', y: 'median', z: 'contender', stroke: 'contender' }
  const contenders = [...new Set(points.map((point) => point.contender))]
  const { document } = new JSDOM().window

  const chart = Plot.plot({
    document,
    width: 760,
    height: 420,
    marginLeft: 70,
    marginTop: 36,
    marginBottom: 44,
    marginRight: 40,
    style: { background: 'white', color: '#222', fontSize: '13px' },
    ariaLabel: 'Microseconds for one increment, by the number of keys',
    x: {
      type: 'log',
      label: 'Keys in the table',
      ticks: [...new Set(points.map((point) => point.keys))],
      tickFormat: commas,
    },
    y: {
      type: 'log',
      label: 'µs for one increment, in Chromium (lower is better)',
      grid: true,
      nice: true,
      ticks: 6,
      tickFormat: commas,
    },
    color: {
      domain: contenders,
      range: ['#5b3fd1', '#d1495b', '#b86e00', '#8a6d5a', '#c2569b', '#00798c', '#6b7280'],
    },
    marks: [
      Plot.line(points, {
        ...line,
        marker: 'circle',
        strokeWidth: (point: { contender: string }) => (point.contender === OURS ? 3.5 : 1.5),
      }),
      // The legend is drawn inside, since Plot's own is HTML and this must be one SVG.
      contenders.map((name, index) =>
        Plot.text([`● ${name}`], {
          frameAnchor: 'top-left',
          dx: 12,
          dy: 8 + index * 18,
          fill: () => name,
          fontWeight: 600,
        }),
      ),
    ],
  })
  chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg')
  return `${chart.outerHTML}\n`
}
