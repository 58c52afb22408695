// npm run bench -- [pattern] [--only chromium|node] [--cpu] [--rounds 5 | --against afa4e74]

import { cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import type * as Bundle from '../measure'
import { runAgainst } from './against'
import { runBesidePeers } from './besidePeers'
import { buildBundles, bundlePath, DIST } from './bundles'
import { startChromium, startNode, type Runtime } from './runtimes'

const { values, positionals } = parseArgs({
  options: {
    only: { type: 'string' },
    rounds: { type: 'string', default: '1' },
    against: { type: 'string' },
    cpu: { type: 'boolean' },
  },
  allowPositionals: true,
})
const { against: release } = values
const rounds = Number(values.rounds)
const pattern = new RegExp(positionals[0] ?? '')
const node = (): Runtime => startNode(values.cpu ? 'cpu' : 'wall')
const starters = Object.entries({ chromium: startChromium, node }).filter(
  ([name]) => name === (values.only ?? name),
)

function refuse(message: string): never {
  console.error(message)
  process.exit(1)
}

if (release !== undefined) {
  try {
    import.meta.resolve(`redux-tally-${release}`)
  } catch {
    refuse(
      `--against takes the commit of a release in test/release, such as afa4e74. Got "${release}".`,
    )
  }
  if (rounds !== 1) refuse('--against takes no --rounds: it repeats each row that looks slower.')
  await buildBundles(release)
}
await buildBundles()

const available = ((await import(new URL(bundlePath(), DIST).href)) as typeof Bundle)
  .list()
  .filter(({ isTimed, needsDom }) => !release || (isTimed && !(needsDom && values.only === 'node')))
const scenarios = available.filter(({ id }) => pattern.test(id))
if (scenarios.length === 0 || starters.length === 0 || !(rounds >= 1)) {
  refuse(
    `Nothing to run. --only takes chromium or node, --rounds a number, and the pattern must match one of:\n${available.map(({ id }) => id).join('\n')}`,
  )
}

const runtimes: Runtime[] = await Promise.all(starters.map(([, start]) => start()))
// A comparison runs each row once: in Node, which starts sooner, wherever it can.
const runtimeFor = ({ needsDom }: Bundle.Listing): Runtime =>
  runtimes.find(({ name }) => name === (needsDom ? 'Chromium' : 'Node')) ?? runtimes[0]!
const isWholeRun = scenarios.length === available.length
const startedAt = performance.now()
try {
  const isGreen = release
    ? await runAgainst(release, scenarios, runtimeFor)
    : await runBesidePeers(scenarios, runtimes, { rounds, isWholeRun })
  if (!isGreen) process.exitCode = 1
} finally {
  await Promise.all(runtimes.map((runtime) => runtime.close()))
}

const versions = runtimes.map(({ name, version }) => `${name} ${version}`).join(', ')
const minutes = ((performance.now() - startedAt) / 60_000).toFixed(1)
console.log(
  `${cpus()[0]?.model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB; ${versions}; ${minutes} minutes`,
)
