import { ALL_COUNTERS, forCounters, type CounterName } from '../counters'
import { checksum, cycle, flights, uniform, zipf, type Workload } from '../data'
import { commas, OURS, type TimedScenario } from '../scenario'

const TABLE_SIZES: readonly number[] = [10, 100, 1000, 10_000, 100_000, 1_000_000]

/** The others copy the whole table, which at a million keys takes about a second for each step. */
const SCALABLE: CounterName[] = [OURS, 'OrderedMap', 'mutable Map']

function increments(
  id: string,
  title: string,
  names: CounterName[],
  load: () => Workload | Promise<Workload>,
): TimedScenario {
  const contenders = forCounters(names, async (create) => {
    const { entries, events } = await load()
    const counter = create(entries)
    const next = cycle(events)
    return { step: () => counter.increment(next()), outcome: () => checksum(counter.entries()) }
  })
  return { id, title, contenders }
}

function churn(verb: 'insert' | 'remove', size: number): TimedScenario {
  const contenders = forCounters(SCALABLE, (create) => {
    const { entries } = uniform(size)
    const counter = create(entries)
    const keys = entries.map(([key]) => (verb === 'insert' ? [key, 'new'].join('-') : key))
    // A large stride, so that one step's key is not in the cache from the step before.
    const next = cycle(keys.map((_, index) => keys[(index * 7919) % size]!))
    const [write, undo] =
      verb === 'insert' ? [counter.increment, counter.remove] : [counter.remove, counter.increment]
    const written: string[] = []
    return {
      step() {
        const key = next()
        written.push(key)
        write(key)
      },
      reset: () => written.splice(0).forEach((key) => undo(key)),
      outcome: () => checksum(counter.entries()),
    }
  })
  return {
    id: `${verb}/${size}`,
    title: `One ${verb}, ${commas(size)} keys`,
    contenders,
    stepsPerSample: 500,
  }
}

export const WRITES: readonly TimedScenario[] = [
  ...TABLE_SIZES.map((size) =>
    increments(
      `increment/${size}`,
      `One increment, ${commas(size)} keys`,
      size > 100_000 ? SCALABLE : ALL_COUNTERS,
      () => uniform(size),
    ),
  ),
  increments('increment/zipf', 'One increment, 10,000 keys, Zipf', ALL_COUNTERS, () =>
    zipf(10_000),
  ),
  increments(
    'increment/flights',
    'One increment, the routes of real flights',
    ALL_COUNTERS,
    flights,
  ),
  ...[100, 10_000].map((size): TimedScenario => ({
    ...increments(
      `development/${size}`,
      `One increment in development, ${commas(size)} keys`,
      [OURS, 'createSlice'],
      () => uniform(size),
    ),
    mode: 'development',
  })),
  ...[10_000, 1_000_000].flatMap((size) => [churn('insert', size), churn('remove', size)]),
]
