// Times selectors alone, in turn and on the same states, so that a slow spell of the machine
// spoils both sides alike. One page or process serves all the contenders of such a scenario.

import { median } from 'd3-array'
import type { Measurement, PairedTrial } from './scenario'

/** A selector is warm after this many reads. Where states are slow to make, the time is up first. */
const WARM_UP_READS = 600
const WARM_UP_MS = 500
const MEASURE_MS = 300
const LEAST_SAMPLES = 5
const MOST_SAMPLES = 40

export function measurePaired(
  { nextState, createReaders, isCold, statesPerSample, warmUpReads = WARM_UP_READS }: PairedTrial,
  now: () => number,
): Measurement[] {
  const readers = createReaders.map((create) => create())
  let outcomes: unknown[] = []

  /** Microseconds for one read, by contender. */
  function sample(): number[] {
    const states = Array.from({ length: statesPerSample }, nextState)
    const results = createReaders.map((create, at) => {
      const own = states.map(() => (isCold ? create() : readers[at]!))
      const start = now()
      const outcome = states.map((state, index) => own[index]!(state))
      return { outcome, time: ((now() - start) * 1000) / states.length }
    })
    const texts = results.map(({ outcome }) => JSON.stringify(outcome))
    if (new Set(texts).size > 1) throw new Error(`The contenders disagree: ${texts.join(' and ')}`)
    if (outcomes.length === 0) outcomes = texts
    return results.map(({ time }) => time)
  }

  function sampleFor(milliseconds: number, least: number, most: number): number[][] {
    const samples: number[][] = []
    const end = now() + milliseconds
    while (samples.length < least || (now() < end && samples.length < most)) samples.push(sample())
    return samples
  }

  sampleFor(WARM_UP_MS, 2, warmUpReads / statesPerSample)
  const samples = sampleFor(MEASURE_MS, LEAST_SAMPLES, MOST_SAMPLES)
  return readers.map((_, at) => {
    const middle = median(samples, (times) => times[at])!
    const deviation = median(samples, (times) => Math.abs(times[at]! - middle))!
    return { median: middle, unit: 'µs', spread: deviation / middle, outcome: String(outcomes[at]) }
  })
}
