import type { SliceState } from 'redux-tally'
import { COUNTERS, tally, tallyState, type Counts } from '../counters'
import { checksum, cycle, uniform } from '../data'
import { OURS, type TimedScenario, type Trial } from '../scenario'

const SIZE = 100_000
const select = tally.getSelectors()

/** A trial whose outcome is what its last step gave. */
function reading<Result>(
  read: () => Result,
  digest: (result: Result) => unknown = (result) => result,
): Trial {
  let result: Result
  return { step: () => void (result = read()), outcome: () => digest(result) }
}

function afterIncrement<Result>(
  read: (state: SliceState) => Result,
  digest?: (result: Result) => unknown,
): Trial {
  const { entries, events } = uniform(SIZE)
  const counter = COUNTERS[OURS](entries)
  const next = cycle(events)
  return reading(() => {
    counter.increment(next())
    return read(tallyState(counter).counts)
  }, digest)
}

/** The peer's increment is made in place, so that only its read counts against it. */
function afterMutation<Result>(
  read: (counts: Counts) => Result,
  digest?: (result: Result) => unknown,
): Trial {
  const { entries, events } = uniform(SIZE)
  const counts = Object.fromEntries(entries)
  const next = cycle(events)
  return reading(() => {
    counts[next()]!++
    return read(counts)
  }, digest)
}

const topBySorting = (counts: Counts): unknown =>
  Object.entries(counts)
    .sort((a, b) => b[1] - a[1])
    .slice(0, 10)
const digestCounts = (counts: Readonly<Counts>): number => checksum(Object.entries(counts))

const savedTally = (): string => JSON.stringify(tally.getInitialState(uniform(SIZE).entries))
const savedRecord = (): string => JSON.stringify(Object.fromEntries(uniform(SIZE).entries))

function onRestored<State>(saved: string, read: (state: State) => unknown): Trial {
  let state = JSON.parse(saved) as State
  return { ...reading(() => read(state)), reset: () => void (state = JSON.parse(saved) as State) }
}

export const READS: readonly TimedScenario[] = [
  {
    id: 'top',
    title: 'Increment, then the top 10 of 100,000 keys',
    contenders: {
      [OURS]: () => afterIncrement((state) => select.selectTop(state, 10)),
      'sorted entries': () => afterMutation(topBySorting),
    },
  },
  {
    id: 'top/restored',
    title: 'The first top 10 of a restored state, 100,000 keys',
    stepsPerSample: 1,
    contenders: {
      [OURS]: () => onRestored(savedTally(), (state: SliceState) => select.selectTop(state, 10)),
      'sorted entries': () => onRestored(savedRecord(), topBySorting),
    },
  },
  {
    id: 'total',
    title: 'Increment, then the total and the keys, 100,000 keys',
    contenders: {
      [OURS]: () =>
        afterIncrement((state) => [select.selectTotal(state), select.selectKeys(state).length]),
      Record: () =>
        afterMutation((counts) => [
          Object.values(counts).reduce((a, b) => a + b),
          Object.keys(counts).length,
        ]),
    },
  },
  {
    id: 'read',
    title: 'One read, 100,000 keys',
    contenders: {
      [OURS](): Trial {
        const { entries, events } = uniform(SIZE)
        const state = tally.getInitialState(entries)
        const next = cycle(events)
        return reading(() => select.selectValue(state, next()))
      },
      Record(): Trial {
        const { entries, events } = uniform(SIZE)
        const counts = Object.fromEntries(entries)
        const next = cycle(events)
        return reading(() => counts[next()] ?? 0)
      },
    },
  },
  {
    id: 'plain',
    title: 'Increment, then a plain object of 100,000 keys',
    contenders: {
      [OURS]: () => afterIncrement((state) => select.selectPlain(state), digestCounts),
      createSlice(): Trial {
        const { entries, events } = uniform(SIZE)
        const { increment, store } = COUNTERS.createSlice(entries)
        const next = cycle(events)
        return reading(() => (increment(next()), store.getState().counts as Counts), digestCounts)
      },
    },
  },
  {
    id: 'save',
    title: 'Increment, then JSON.stringify, 100,000 keys',
    contenders: {
      [OURS]: () =>
        afterIncrement(JSON.stringify, (text) =>
          checksum(select.selectEntries(JSON.parse(text) as SliceState)),
        ),
      Record: () =>
        afterMutation(JSON.stringify, (text) => digestCounts(JSON.parse(text) as Counts)),
    },
  },
  {
    id: 'restore',
    title: 'JSON.parse, then one read, 100,000 keys',
    contenders: {
      [OURS](): Trial {
        const saved = savedTally()
        return reading(() => select.selectValue(JSON.parse(saved) as SliceState, 'key-7'))
      },
      Record(): Trial {
        const saved = savedRecord()
        return reading(() => (JSON.parse(saved) as Counts)['key-7'])
      },
    },
  },
]
