// npm run bench -- [pattern] [--only chromium|node] [--rounds 5] [--cpu]

import { writeFileSync } from 'node:fs'
import { cpus, totalmem } from 'node:os'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { build } from 'vite'
import type * as Bundle from '../measure'
import type { Measurement } from '../scenario'
import { drawChart } from './chart'
import { resultTable, showMeasurement, targetTable, type Result } from './report'
import { combineRounds } from './rounds'
import { bundleUrl, startChromium, startNode, type Runtime } from './runtimes'
import { describeSyncEntry } from './syncEntry'

const { values, positionals } = parseArgs({
  options: {
    only: { type: 'string' },
    rounds: { type: 'string', default: '1' },
    cpu: { type: 'boolean' },
  },
  allowPositionals: true,
})
const rounds = Number(values.rounds)
const pattern = new RegExp(positionals[0] ?? '')
const node = (): Runtime => startNode(values.cpu ? 'cpu' : 'wall')
const starters = Object.entries({ chromium: startChromium, node }).filter(
  ([name]) => name === (values.only ?? name),
)

for (const mode of ['production', 'development']) {
  await build({ configFile: fileURLToPath(new URL('../../vite.config.ts', import.meta.url)), mode })
}
const available = ((await import(bundleUrl())) as typeof Bundle).list()
const scenarios = available.filter(({ id }) => pattern.test(id))
if (scenarios.length === 0 || starters.length === 0 || !(rounds >= 1)) {
  console.error(
    `Nothing to run. --only takes chromium or node, --rounds a number, and the pattern must match one of:\n${available.map(({ id }) => id).join('\n')}`,
  )
  process.exit(1)
}

async function runScenario(
  scenario: Bundle.Listing,
  runtimes: readonly Runtime[],
): Promise<Result[]> {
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

const runtimes: Runtime[] = await Promise.all(starters.map(([, start]) => start()))
// A round is the whole list, so that a slow spell of the machine spoils one round of a scenario.
const queue = Array.from({ length: rounds }, () => scenarios).flat()
const measured: Result[] = []
const startedAt = performance.now()
try {
  for (const [index, scenario] of queue.entries()) {
    console.error(`[${index + 1}/${queue.length}] ${scenario.title}`)
    try {
      measured.push(...(await runScenario(scenario, runtimes)))
    } catch (error) {
      // The run fails, but the other scenarios' figures are worth having.
      console.error(error)
      process.exitCode = 1
    }
  }
} finally {
  await Promise.all(runtimes.map((runtime) => runtime.close()))
}

const results = combineRounds(measured)
const names = runtimes.map(({ name }) => name)
const versions = runtimes.map(({ name, version }) => `${name} ${version}`).join(', ')
const minutes = ((performance.now() - startedAt) / 60_000).toFixed(1)
console.log(`\n${resultTable(results, names)}\n\n${targetTable(results, names)}\n`)
if (scenarios.some(({ id }) => id.startsWith('sync/'))) console.log(await describeSyncEntry())
console.log(
  `${cpus()[0]?.model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB; ${versions}; ${minutes} minutes`,
)

// Only a whole run redraws the chart, so that it always shows the same run as the tables.
if (scenarios.length === available.length && names.includes('Chromium')) {
  const folder = new URL('../../../../docs/images/', import.meta.url)
  const increments = results.filter(
    ({ runtime, scenario }) => runtime === 'Chromium' && /^increment\/\d+$/.test(scenario.id),
  )
  writeFileSync(new URL('increment.svg', folder), drawChart(increments))
}
