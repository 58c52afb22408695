import {
  createGroupSlice,
  createTallySlice,
  devToolsOptions,
  type Key,
  type Path,
} from 'redux-tally'
import { checksum, cycle, uniform } from '../data'
import { OURS, type TimedScenario, type Trial } from '../scenario'

const SIZE = 5000

type Workload = (plain: boolean) => Trial

function counting(size: number, toKey: (key: string) => Key | Path, depth = 1): Workload {
  return (plain) => {
    const { entries, events } = uniform(size)
    const initial = entries.map(([key, count]) => [toKey(key), count])
    const slice = createTallySlice({ name: 's', depth, initial } as { name: 's' })
    const sanitize = devToolsOptions(slice, { plain }).stateSanitizer
    const next = cycle(events.slice(0, 10_000).map(toKey) as Key[])
    let s = slice.getInitialState()
    return {
      step: () => void sanitize({ s: (s = slice.reducer(s, slice.actions.increment(next()))) }),
      // Read from the display, which must open as the state.
      outcome: () => checksum(slice.selectors.selectEntries(sanitize({ s }))),
    }
  }
}

/** Inserts a key and removes it, by turns. */
function inserting(toKey: (key: string) => Key): Workload {
  return (plain) => {
    const initial = uniform(SIZE).entries.map(([key, count]) => [toKey(key), count] as const)
    const slice = createTallySlice({ name: 's', initial })
    const sanitize = devToolsOptions(slice, { plain }).stateSanitizer
    const key = toKey(`key-${SIZE}`)
    const next = cycle([slice.actions.increment(key), slice.actions.remove(key)])
    let s = slice.getInitialState()
    return {
      step: () => void sanitize({ s: (s = slice.reducer(s, next())) }),
      outcome: () => checksum(slice.selectors.selectEntries(sanitize({ s }))),
    }
  }
}

function appending(groups: number, items: number): Workload {
  return (plain) => {
    const keys = Array.from({ length: groups }, (_, n) => `key-${n}`)
    const slice = createGroupSlice({
      name: 's',
      unique: true,
      limit: items,
      initial: keys.map((key) => [key, Array.from({ length: items }, (_, n) => n)] as const),
    })
    const sanitize = devToolsOptions(slice, { plain }).stateSanitizer
    const next = cycle(keys)
    let s = slice.getInitialState()
    let item = items
    return {
      step: () =>
        void sanitize({ s: (s = slice.reducer(s, slice.actions.append(next(), item++))) }),
      outcome: () => slice.selectors.selectValue(sanitize({ s }), keys[0]!).slice(-3),
    }
  }
}

const numberIn = (key: string): number => Number(key.slice('key-'.length))

const WORKLOADS: readonly [id: string, title: string, workload: Workload][] = [
  ['small', '10 keys', counting(10, String)],
  ['strings', '5,000 keys', counting(SIZE, String)],
  ['numbers', '5,000 number keys', counting(SIZE, numberIn)],
  ['new-string', 'a new key among 5,000', inserting(String)],
  ['new-number', 'a new number key among 5,000', inserting(numberIn)],
  ['paths', '5,000 paths', counting(SIZE, (key) => [`in-${numberIn(key) % 50}`, key], 2)],
  ['groups', '5,000 groups', appending(SIZE, 5)],
  ['group', 'a group of 5,000', appending(1, SIZE)],
]

/** The plain display beside the one in the stored shape, after the same writes. */
export const DEV_TOOLS: readonly TimedScenario[] = WORKLOADS.map(([id, title, workload]) => ({
  id: `devtools/${id}`,
  title: `One write and its DevTools display, ${title}`,
  contenders: { [OURS]: () => workload(true), 'without plain': () => workload(false) },
}))
