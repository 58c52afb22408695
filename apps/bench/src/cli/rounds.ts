import { groups, median } from 'd3-array'
import type { Result } from './report'

/** One result for each contender: the median of its rounds, and the spread between them. */
export function combineRounds(results: readonly Result[]): Result[] {
  const byContender = groups(results, (each) =>
    [each.runtime, each.scenario.id, each.contender].join(),
  )
  return byContender.map(([, rounds]) => {
    const first = rounds[0]!
    if (rounds.length === 1) return first
    const middle = median(rounds, (round) => round.median)!
    const deviation = median(rounds, (round) => Math.abs(round.median - middle))!
    return { ...first, median: middle, spread: deviation / middle }
  })
}
