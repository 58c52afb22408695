// Times one row on two builds of the library, in turn and in one page or process, so that a slow
// spell of the machine spoils both alike. Each build comes in its own copy of the bundle.

import { median } from 'd3-array'
import type { PairedScenario, TimedScenario } from './scenario'
import { prepare, timeSteps } from './timing'

/** One row on one build. */
export interface Sampler {
  /** How many it would like in a sample. */
  readonly steps: number
  /** Microseconds for one step, over so many. */
  sample(steps: number): number
}

export interface Comparison {
  /** Microseconds for one step. */
  readonly first: number
  readonly second: number
  /** The first's time over the second's: the median over neighbouring samples. */
  readonly ratio: number
}

/** A slow row runs over its time, to get as many pairs as if each took this long. */
const LONGEST_PAIR_MS = 50

export async function samplerOf(
  scenario: TimedScenario | PairedScenario,
  contender: string,
  now: () => number,
): Promise<Sampler> {
  if ('names' in scenario) return readSamplerOf(scenario, contender, now)
  const { trial, steps } = await prepare(scenario, contender, now)
  return {
    // Short samples, so that most of them fall between the machine's interruptions.
    steps: scenario.stepsPerSample ?? Math.ceil(steps / 8),
    sample: (count) => (timeSteps(trial, count, now) * 1000) / count,
  }
}

async function readSamplerOf(
  scenario: PairedScenario,
  contender: string,
  now: () => number,
): Promise<Sampler> {
  const { nextState, createReaders, isCold, statesPerSample } = await scenario.createTrial()
  const create = createReaders[scenario.names.indexOf(contender)]!
  const warm = create()
  return {
    steps: statesPerSample,
    sample(count) {
      const states = Array.from({ length: count }, nextState)
      const readers = states.map(() => (isCold ? create() : warm))
      const start = now()
      states.forEach((state, at) => readers[at]!(state))
      return ((now() - start) * 1000) / count
    },
  }
}

/** Warms both up for half of `milliseconds`, and then samples them for all of it. */
export function compare(first: Sampler, second: Sampler, milliseconds: number): Comparison {
  // Both take the same steps, since some rows grow as they run.
  const steps = Math.min(first.steps, second.steps)

  function sampleFor(duration: number, least: number): Omit<Comparison, 'ratio'>[] {
    const pairs = []
    const end = performance.now() + duration
    while (pairs.length < least || performance.now() < end) {
      // Each leads in turn, since the follower collects some of the leader's garbage.
      pairs.push({ first: first.sample(steps), second: second.sample(steps) })
      pairs.push({ second: second.sample(steps), first: first.sample(steps) })
    }
    return pairs
  }

  sampleFor(milliseconds / 2, 1)
  const pairs = sampleFor(milliseconds, milliseconds / LONGEST_PAIR_MS)
  return {
    first: median(pairs, (pair) => pair.first)!,
    second: median(pairs, (pair) => pair.second)!,
    ratio: median(pairs, (pair) => pair.first / pair.second)!,
  }
}
