import type { Listing } from '../measure'
import { OURS, type Measurement } from '../scenario'
import type { Medians } from './target'
import { TARGETS } from './targets'

export interface Result extends Measurement {
  readonly runtime: string
  readonly scenario: Listing
  readonly contender: string
}

export const round = (number: number): string =>
  number.toLocaleString('en-US', { maximumSignificantDigits: 3 })

export function showTime(microseconds: number): string {
  return microseconds < 1000 ? `${round(microseconds)} µs` : `${round(microseconds / 1000)} ms`
}

export function showMeasurement({ median, unit, spread }: Measurement): string {
  if (unit === 'count') return round(median)
  if (unit === 'B' && median < 1000) return `${round(median)} B`
  if (unit === 'B' && median < 1e6) return `${round(median / 1000)} kB`
  if (unit === 'B') return `${round(median / 1e6)} MB`
  return `${showTime(median)} ±${Math.round(spread * 100)}%`
}

export function table(head: readonly string[], rows: readonly string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')
}

function mediansOf(results: readonly Result[], runtime: string): Medians {
  return (id, contender) =>
    results.find(
      (each) => each.runtime === runtime && each.scenario.id === id && each.contender === contender,
    )?.median ?? NaN
}

/** Every measurement, with its ratio to ours, as Markdown. */
export function resultTable(results: readonly Result[], runtimes: readonly string[]): string {
  const rows = new Map<string, string[]>()
  for (const result of results) {
    const { runtime, scenario, contender, median } = result
    const name = `${scenario.id} ${contender}`
    const row = rows.get(name) ?? [
      contender === scenario.contenders[0] ? scenario.title : '',
      contender,
      ...runtimes.map(() => ''),
    ]
    const ratio =
      contender === OURS || result.unit === 'count'
        ? ''
        : ` (${round(median / mediansOf(results, runtime)(scenario.id, OURS))}×)`
    row[2 + runtimes.indexOf(runtime)] = showMeasurement(result) + ratio
    rows.set(name, row)
  }
  return table(['Work', 'Contender', ...runtimes], [...rows.values()])
}

/** The targets that this run covers, as Markdown. */
export function targetTable(results: readonly Result[], runtimes: readonly string[]): string {
  const rows = TARGETS.flatMap(({ title, ratio, atLeast = 0, atMost = Infinity }) => {
    const cells = runtimes.map((runtime) => {
      const value = ratio(mediansOf(results, runtime))
      if (Number.isNaN(value)) return ''
      return value >= atLeast && value <= atMost ? round(value) : `**${round(value)}, missed**`
    })
    const target = atLeast > 0 ? `≥ ${round(atLeast)}` : `≤ ${round(atMost)}`
    return cells.some(Boolean) ? [[title, target, ...cells]] : []
  })
  return table(['Ratio', 'Target', ...runtimes], rows)
}
