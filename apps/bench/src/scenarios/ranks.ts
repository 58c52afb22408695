import { COUNTERS, tally, tallyState } from '../counters'
import { cycle, uniform } from '../data'
import { commas, OURS, type TimedScenario, type Trial } from '../scenario'

const select = tally.getSelectors()

function withTally(size: number): Trial {
  const { entries, events } = uniform(size)
  const counter = COUNTERS[OURS](entries)
  const next = cycle(events)
  let rank: number | undefined
  return {
    step() {
      const key = next()
      counter.increment(key)
      rank = select.selectRank(tallyState(counter).counts, key)?.rank
    },
    outcome: () => rank,
  }
}

/** With no store and no sort: it counts the larger values. */
function withScan(size: number): Trial {
  const { entries, events } = uniform(size)
  const counts = new Map(entries)
  const next = cycle(events)
  let rank: number | undefined
  return {
    step() {
      const key = next()
      const own = counts.get(key)! + 1
      counts.set(key, own)
      let larger = 0
      for (const count of counts.values()) larger += Number(count > own)
      rank = larger + 1
    },
    outcome: () => rank,
  }
}

export const RANKS: readonly TimedScenario[] = [100_000, 1_000_000].map((size) => ({
  id: `rank/${size}`,
  title: `Increment, then that key's rank, ${commas(size)} keys`,
  contenders: { [OURS]: () => withTally(size), 'mutable Map': () => withScan(size) },
}))
