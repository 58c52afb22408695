// npm run bench:cluster -- [--clients 100] [--increments 100000] [--burst 100] [--seconds 600]

import { parseArgs } from 'node:util'
import { commas } from '../scenario'
import { bundleLoad } from './bundle'
import { redisVersion, startCluster } from './cluster'

function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

const { values } = parseArgs({
  options: {
    clients: { type: 'string', default: '100' },
    increments: { type: 'string', default: '100000' },
    burst: { type: 'string', default: '100' },
    seconds: { type: 'string', default: '600' },
  },
})

function option(name: keyof typeof values, most: number): number {
  const value = Number(values[name])
  if (Number.isInteger(value) && value >= 1 && value <= most) return value
  return fail(`--${name} must be a whole number from 1 to ${commas(most)}, not ${values[name]}.`)
}

const load = {
  clients: option('clients', 1000),
  increments: option('increments', 1_000_000),
  burst: option('burst', 1000),
  seconds: option('seconds', 3600),
}
const redis =
  redisVersion() ??
  fail('redis-server is not installed, or not on PATH. Install Redis, and run this again.')

// The servers are killed on exit, which a signal would otherwise skip.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => fail('Stopped.'))

console.error(`${load.clients} clients on two servers, for at most ${load.seconds} s`)
const { runLoad } = await bundleLoad()
const cluster = await startCluster()
const { made, killedAt, lost, doubled, writingSeconds, convergingSeconds } = await runLoad(
  cluster,
  load,
).finally(cluster.stop)

const seconds = (time: number): string => `${time.toFixed(1)} s`
const rows = {
  'Increments made': `${commas(made)} of ${commas(load.increments)}, ${load.burst} to an action`,
  'One server killed': killedAt === undefined ? '**never**' : `after ${commas(killedAt)}`,
  [convergingSeconds === undefined ? 'Missing when time ran out' : 'Lost']: commas(lost),
  Doubled: commas(doubled),
  Rate: `${commas(Math.round(made / (writingSeconds + (convergingSeconds ?? 0))))} a second, each to ${load.clients} clients`,
  'Time writing': seconds(writingSeconds),
  'Time to converge': convergingSeconds === undefined ? '**never**' : seconds(convergingSeconds),
}
console.log('\n| Measure | Result |\n| --- | --- |')
for (const row of Object.entries(rows)) console.log(`| ${row.join(' | ')} |`)
console.log(`\nNode ${process.versions.node}, Redis ${redis}`)

process.exit(convergingSeconds !== undefined && lost + doubled === 0 ? 0 : 1)
