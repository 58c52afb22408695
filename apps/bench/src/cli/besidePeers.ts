// Measures every contender of each scenario, and prints the results and the targets.

import { writeFileSync } from 'node:fs'
import type { Listing } from '../measure'
import type { Measurement } from '../scenario'
import { drawChart } from './chart'
import { resultTable, showMeasurement, targetTable, type Result } from './report'
import { combineRounds } from './rounds'
import type { Runtime } from './runtimes'
import { describeSyncEntry } from './syncEntry'

async function runScenario(scenario: Listing, runtimes: readonly Runtime[]): Promise<Result[]> {
  const results: Result[] = []
  for (const runtime of runtimes) {
    if (scenario.needsDom && runtime.name !== 'Chromium') continue
    const { contenders, isPaired } = scenario
    const measurements: Measurement[] = []
    for (const contender of isPaired ? contenders.slice(0, 1) : contenders) {
      measurements.push(...(await runtime.measure(scenario, contender)))
    }
    measurements.forEach((measurement, at) => {
      const contender = contenders[at]!
      console.error(
        `    ${runtime.name.padEnd(9)}${contender.padEnd(21)}${showMeasurement(measurement)}`,
      )
      results.push({ ...measurement, runtime: runtime.name, scenario, contender })
    })
  }
  const outcomes = new Set(results.map((result) => result.outcome))
  if (outcomes.size > 1) {
    throw new Error(`The contenders disagree in ${scenario.id}: ${[...outcomes].join(' and ')}`)
  }
  return results
}

function redrawChart(results: readonly Result[]): void {
  const folder = new URL('../../../../docs/images/', import.meta.url)
  const increments = results.filter(
    ({ runtime, scenario }) => runtime === 'Chromium' && /^increment\/\d+$/.test(scenario.id),
  )
  writeFileSync(new URL('increment.svg', folder), drawChart(increments))
}

/** Tells whether every scenario ran. */
export async function runBesidePeers(
  scenarios: readonly Listing[],
  runtimes: readonly Runtime[],
  { rounds, isWholeRun }: { rounds: number; isWholeRun: boolean },
): Promise<boolean> {
  // A round is the whole list, so that a slow spell of the machine spoils one round of a scenario.
  const queue = Array.from({ length: rounds }, () => scenarios).flat()
  const measured: Result[] = []
  let isGreen = true
  for (const [index, scenario] of queue.entries()) {
    console.error(`[${index + 1}/${queue.length}] ${scenario.title}`)
    try {
      measured.push(...(await runScenario(scenario, runtimes)))
    } catch (error) {
      // The run fails, but the other scenarios' figures are worth having.
      console.error(error)
      isGreen = false
    }
  }

  const results = combineRounds(measured)
  const names = runtimes.map(({ name }) => name)
  console.log(`\n${resultTable(results, names)}\n\n${targetTable(results, names)}\n`)
  if (scenarios.some(({ id }) => id.startsWith('sync/'))) console.log(await describeSyncEntry())
  // Only a whole run redraws the chart, so that it always shows the same run as the tables.
  if (isWholeRun && names.includes('Chromium')) redrawChart(results)
  return isGreen
}
