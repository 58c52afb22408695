// The entry of the bundle. Each call of `measure` gets a page or a process to itself.

import { Bench } from 'tinybench'
import { samplerOf, type Sampler } from './comparison'
import { measurePaired } from './paired'
import { contendersOf, type Measurement, type PairedScenario, type Scenario } from './scenario'
import { BULK } from './scenarios/bulk'
import { CELLS } from './scenarios/cells'
import { GROUP_EDITS } from './scenarios/groupEdits'
import { DEV_TOOLS } from './scenarios/devTools'
import { GROUPS } from './scenarios/groups'
import { LITE_WRITES } from './scenarios/lite'
import { OPTIMISTIC } from './scenarios/optimistic'
import { OPTIMISTIC_BACKLOG } from './scenarios/optimisticBacklog'
import { OPTIMISTIC_FETCHES } from './scenarios/optimisticFetches'
import { RANKS } from './scenarios/ranks'
import { READS } from './scenarios/reads'
import { AGAINST_RELEASE } from './scenarios/release'
import { SIZES } from './scenarios/sizes'
import { SYNC_SIZES } from './scenarios/syncSizes'
import { SYNC_TIMES } from './scenarios/syncTimes'
import { VIEW_COSTS } from './scenarios/viewCosts'
import { VIEW_JOINS } from './scenarios/viewJoins'
import { VIEW_READERS } from './scenarios/viewReaders'
import { VIEWS } from './scenarios/views'
import { VIEW_SELECTORS } from './scenarios/viewSelectors'
import { WRITES } from './scenarios/writes'
import { CLOCKS, prepare, repeat, type Clock } from './timing'

export { compare } from './comparison'

export interface Listing extends Pick<
  Scenario,
  'id' | 'title' | 'mode' | 'needsDom' | 'missingFrom'
> {
  readonly contenders: readonly string[]
  /** Whether one call of `measure` times all the contenders. */
  readonly isPaired: boolean
  readonly isTimed: boolean
}

const SCENARIOS: readonly Scenario[] = [
  ...WRITES,
  ...LITE_WRITES,
  ...OPTIMISTIC,
  ...OPTIMISTIC_BACKLOG,
  ...OPTIMISTIC_FETCHES,
  ...BULK,
  ...AGAINST_RELEASE,
  ...GROUPS,
  ...GROUP_EDITS,
  ...READS,
  ...RANKS,
  CELLS,
  ...VIEWS,
  ...VIEW_JOINS,
  VIEW_READERS,
  ...VIEW_SELECTORS,
  ...VIEW_COSTS,
  ...DEV_TOOLS,
  ...SIZES,
  ...SYNC_TIMES,
  ...SYNC_SIZES,
]

export function list(): Listing[] {
  return SCENARIOS.map((scenario) => ({
    ...scenario,
    contenders: contendersOf(scenario),
    isPaired: 'names' in scenario,
    isTimed: !('sizes' in scenario),
  }))
}

export async function measure(
  id: string,
  contender: string,
  clock: Clock = 'wall',
): Promise<Measurement[]> {
  const scenario = SCENARIOS.find((each) => each.id === id)!
  if ('names' in scenario) return measurePaired(await scenario.createTrial(), CLOCKS[clock])
  return [await measureOne(scenario, contender, clock)]
}

export function createSampler(id: string, contender: string, clock: Clock): Promise<Sampler> {
  const scenario = SCENARIOS.find((each) => each.id === id)!
  if ('sizes' in scenario) throw new Error(`${id} measures a size, not a time.`)
  return samplerOf(scenario, contender, CLOCKS[clock])
}

async function measureOne(
  scenario: Exclude<Scenario, PairedScenario>,
  contender: string,
  clock: Clock,
): Promise<Measurement> {
  const now = CLOCKS[clock]
  const { id } = scenario
  if ('sizes' in scenario) {
    const { bytes, outcome } = await scenario.sizes[contender]!()
    return {
      median: bytes,
      unit: scenario.unit ?? 'B',
      spread: 0,
      outcome: JSON.stringify(outcome),
    }
  }

  const { trial, outcome, steps } = await prepare(scenario, contender, now)
  const bench = new Bench({
    time: 500,
    iterations: 5,
    warmupTime: 100,
    warmupIterations: 1,
    throws: true,
    ...(clock === 'cpu' && { now }),
  })
  bench.add(contender, () => repeat(trial, steps), {
    async: false,
    afterEach: () => trial.reset?.(),
  })
  const [{ result }] = bench.runSync() as [(typeof bench.tasks)[number]]
  if (result.state !== 'completed') throw new Error(`${id} did not complete for ${contender}.`)
  const { p50, mad } = result.latency
  return { median: (p50 * 1000) / steps, unit: 'µs', spread: mad / p50, outcome }
}
