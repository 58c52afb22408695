import { max, rollup, sum, union } from 'd3-array'
import type { CountingPeer } from '../peers'

export interface Audit {
  readonly lost: number
  readonly doubled: number
}

/** Compares each peer with the increments that were made, key by key, and gives the worst. */
export function audit(peers: readonly CountingPeer[], made: readonly string[]): Audit {
  const expected = rollup(
    made,
    ({ length }) => length,
    (key): string | number => key,
  )
  const errors = peers.map((peer) => {
    const found = new Map(peer.entries())
    const keys = [...union(expected.keys(), found.keys())]
    return keys.map((key) => (found.get(key) ?? 0) - (expected.get(key) ?? 0))
  })
  const worst = (sign: number): number =>
    max(errors, (byKey) => sum(byKey, (error) => Math.max(0, sign * error)))!
  return { lost: worst(-1), doubled: worst(1) }
}
