import { forCounters } from '../counters'
import { checksum, uniform } from '../data'
import { heapUsed } from '../heap'
import { OURS, type SizeScenario } from '../scenario'

const SIZE = 100_000

/** The key strings exist beforehand, so this is what the table itself takes. */
function heap(id: string, title: string, historyLength: number): SizeScenario {
  const sizes = forCounters([OURS, 'OrderedMap', 'mutable Map'], async (create) => {
    const { entries, events } = uniform(SIZE)
    const before = await heapUsed()
    const counter = create(entries)
    const history = events
      .slice(0, historyLength)
      .map((key) => (counter.increment(key), counter.store.getState()))
    const bytes = (await heapUsed()) - before
    // Using everything again keeps it alive until it has been measured.
    return {
      bytes,
      outcome: [checksum(counter.entries()), history.length, entries.length, events.length],
    }
  })
  return { id, title, sizes }
}

export const SIZES: readonly SizeScenario[] = [
  heap('heap', 'Heap, 100,000 keys', 0),
  heap('heap/history', 'Heap with 50 states of history, 100,000 keys', 50),
  {
    id: 'json',
    title: 'JSON, 100,000 keys',
    sizes: forCounters([OURS, 'createSlice'], async (create) => {
      const counter = create(uniform(SIZE).entries)
      return {
        bytes: JSON.stringify(counter.store.getState().counts).length,
        outcome: checksum(counter.entries()),
      }
    }),
  },
]
