// Compares the library's own timed rows with the same rows on a pinned release.

import { mean } from 'd3-array'
import type { Comparison } from '../comparison'
import type { Listing } from '../measure'
import { LITE, OURS } from '../scenario'
import { round, showTime, table } from './report'
import type { Runtime } from './runtimes'

/** A ratio up to this is taken for noise. */
const NOISE = 1.15
const FIRST_LOOK_MS = 250
const CLOSER_LOOK_MS = 1000

interface Row {
  readonly scenario: Listing
  readonly contender: string
}

/** The working tree is `first`. A row that looks slower gets two longer looks, one in each order. */
async function compareRow(
  runtime: Runtime,
  { scenario, contender }: Row,
  release: string,
): Promise<Comparison> {
  const look = (milliseconds: number, first?: string, second?: string): Promise<Comparison> =>
    runtime.compare(scenario, contender, { first, second, milliseconds })

  const brief = await look(FIRST_LOOK_MS, undefined, release)
  if (brief.ratio <= NOISE) return brief
  const longer = await look(CLOSER_LOOK_MS, undefined, release)
  const { first, second, ratio } = await look(CLOSER_LOOK_MS, release)
  const looks = [brief, longer, { first: second, second: first, ratio: 1 / ratio }]
  return looks.sort((a, b) => a.ratio - b.ratio)[1]!
}

/** Prints the ratios, and tells whether every row ran and none was slower. */
export async function runAgainst(
  release: string,
  scenarios: readonly Listing[],
  runtimeFor: (scenario: Listing) => Runtime,
): Promise<boolean> {
  const newer = scenarios.filter(({ missingFrom }) => missingFrom?.includes(release))
  for (const { id } of newer) {
    console.error(`${id} is left out, since ${release} lacks its feature.`)
  }
  const rows = scenarios
    .filter((each) => !newer.includes(each))
    .flatMap((scenario) =>
      scenario.contenders
        .filter((contender) => contender === OURS || contender === LITE)
        .map((contender) => ({ scenario, contender })),
    )
  const lines: string[][] = []
  const ratios: number[] = []
  for (const [index, row] of rows.entries()) {
    const runtime = runtimeFor(row.scenario)
    const name = row.scenario.id + (row.contender === LITE ? ' (lite)' : '')
    let cells = ['', '', '**failed**']
    try {
      const { first, second, ratio } = await compareRow(runtime, row, release)
      ratios.push(ratio)
      const verdict = ratio > NOISE ? `**${round(ratio)}, slower**` : round(ratio)
      cells = [showTime(first), showTime(second), verdict]
    } catch (error) {
      console.error(error)
    }
    console.error(`[${index + 1}/${rows.length}] ${name}  ${cells.join('  ')}`)
    lines.push([name, runtime.name, ...cells])
  }

  const slower = ratios.filter((ratio) => ratio > NOISE).length
  const failed = rows.length - ratios.length
  const typical = Math.exp(mean(ratios, Math.log) ?? NaN)
  console.log(`\n${table(['Row', 'Runtime', 'Now', release, 'Ratio'], lines)}\n`)
  console.log(
    `Of ${rows.length} rows, ${slower} took over ${NOISE} times as long as on ${release}, and ${failed} failed. The ratios' geometric mean is ${round(typical)}.`,
  )
  return slower + failed === 0
}
