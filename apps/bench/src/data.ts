import { randomLcg } from 'd3-random'

export type Entries = [key: string, count: number][]

export interface Workload {
  /** What the table holds at the start. */
  readonly entries: Entries
  readonly events: readonly string[]
}

const EVENT_COUNT = 1_000_000

function workload(size: number, pickIndex: (random: number) => number): Workload {
  const random = randomLcg(0.5)
  // Through JSON, so that the keys are flat strings, as they are when they come from a network.
  const keys = JSON.parse(
    JSON.stringify(Array.from({ length: size }, (_, n) => `key-${n}`)),
  ) as string[]
  return {
    entries: keys.map((key) => [key, 1 + Math.floor(random() * 999)]),
    events: Array.from({ length: EVENT_COUNT }, () => keys[pickIndex(random())]!),
  }
}

export function uniform(size: number): Workload {
  return workload(size, (random) => Math.floor(random * size))
}

/** The key of rank r comes up in proportion to 1/r, by the continuous form of that law. */
export function zipf(size: number): Workload {
  return workload(size, (random) => Math.floor((size + 1) ** random) - 1)
}

export interface Flight {
  readonly origin: string
  readonly destination: string
  /** In minutes. */
  readonly delay: number
  /** In miles. */
  readonly distance: number
}

/** 20,000 US flights, from the Bureau of Transportation Statistics. */
export async function flightRows(): Promise<Flight[]> {
  const file = await import('vega-datasets/data/flights-20k.json?raw')
  return JSON.parse(file.default) as Flight[]
}

/** Their routes. */
export async function flights(): Promise<Workload> {
  const events = (await flightRows()).map((row) => [row.origin, row.destination].join('-'))
  return { entries: [...new Set(events)].map((route) => [route, 0]), events }
}

/** Gives the next event on each call, round and round. */
export function cycle<Event>(events: readonly Event[]): () => Event {
  let index = 0
  return () => events[index++ % events.length]!
}

/** Equal for equal entries, in whatever order. */
export function checksum(entries: Iterable<readonly [string | number, number]>): number {
  let sum = 0
  for (const [key, count] of entries) {
    let hash = count
    for (const letter of String(key)) {
      hash = Math.imul(hash ^ letter.charCodeAt(0), 0x9e3779b1) ^ (hash >>> 15)
    }
    sum = (sum + hash) | 0
  }
  return sum
}
