import {
  configureStore,
  createSlice,
  type PayloadAction,
  type Reducer,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { extent, group, mean, rollup, sum, variance } from 'd3-array'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  stats,
  type SliceState,
} from 'redux-tally'
import { ALL_COUNTERS, forCounters } from '../counters'
import { checksum, flightRows, uniform, type Flight } from '../data'
import { OURS, type TimedScenario, type Trial } from '../scenario'

type Figures = Iterable<readonly [string | number, number]>

interface Row {
  readonly key: string
  readonly amount: number
}

const makeKeys = (): string[] => uniform(50_000).events.slice(0, 500_000)
const makeRows = (): Row[] => makeKeys().map((key, index) => ({ key, amount: 1 + (index % 99) }))

/** One action into an empty store, with its creator on the clock. */
function dispatching<State>(
  reducer: Reducer<State>,
  create: () => UnknownAction,
  toFigures: (state: State) => Figures,
): Trial {
  const createStore = () => configureStore({ reducer: { loaded: reducer as Reducer } })
  let store = createStore()
  return {
    step: () => void store.dispatch(create()),
    reset: () => void (store = createStore()),
    outcome: () => checksum(toFigures(store.getState().loaded as State)),
  }
}

/** The same figures with no store. */
function computing<Result>(compute: () => Result, toFigures: (result: Result) => Figures): Trial {
  let result: Result
  return { step: () => void (result = compute()), outcome: () => checksum(toFigures(result)) }
}

function mapFigures<Name, Value>(
  entries: Iterable<readonly [Name, Value]>,
  toNumber: (value: Value) => number,
): Figures {
  return Array.from(entries, ([name, value]) => [String(name), toNumber(value)] as const)
}

const same = (figure: number): number => figure
const by = { key: (row: Row) => row.key, value: (row: Row) => row.amount }
const tally = createTallySlice({ name: 'loaded' })
const tallyFigures = (state: SliceState): Figures => tally.getSelectors().selectEntries(state)
const weighInOrder = (items: readonly number[]): number =>
  sum(items, (item, index) => item * (index + 1))

const scenario = (
  id: string,
  title: string,
  contenders: TimedScenario['contenders'],
): TimedScenario => ({ id: `bulk/${id}`, title, stepsPerSample: 1, contenders })

const SYNTHETIC: readonly TimedScenario[] = [
  scenario(
    'keys',
    'Count 500,000 bare keys, 50,000 distinct',
    forCounters(ALL_COUNTERS, (create): Trial => {
      const keys = makeKeys()
      let counter = create([])
      return {
        step: () => counter.incrementMany(keys),
        reset: () => void (counter = create([])),
        outcome: () => checksum(counter.entries()),
      }
    }),
  ),
  scenario('amounts', 'Sum the amounts of 500,000 rows over 50,000 keys', {
    [OURS](): Trial {
      const rows = makeRows()
      return dispatching(
        tally.reducer as Reducer<SliceState>,
        () => tally.actions.incrementMany(rows, by),
        tallyFigures,
      )
    },
    'mutable Map'(): Trial {
      const rows = makeRows()
      function sumAll(): Map<string, number> {
        const sums = new Map<string, number>()
        for (const { key, amount } of rows) sums.set(key, (sums.get(key) ?? 0) + amount)
        return sums
      }
      return computing(sumAll, (sums) => sums)
    },
  }),
  scenario('append', 'Group the same rows', {
    [OURS](): Trial {
      const rows = makeRows()
      const { reducer, actions, getSelectors } = createGroupSlice.withTypes<{ item: number }>()({
        name: 'loaded',
      })
      return dispatching(
        reducer as Reducer<SliceState>,
        () => actions.appendMany(rows, by),
        (state) => mapFigures(getSelectors().selectEntries(state), weighInOrder),
      )
    },
    'mutable Map'(): Trial {
      const rows = makeRows()
      function groupAll(): Map<string, number[]> {
        const groups = new Map<string, number[]>()
        for (const { key, amount } of rows) {
          const held = groups.get(key)
          if (held) held.push(amount)
          else groups.set(key, [amount])
        }
        return groups
      }
      return computing(groupAll, (groups) => mapFigures(groups, weighInOrder))
    },
  }),
]

const origin = (flight: Flight): string => flight.origin
const destination = (flight: Flight): string => flight.destination
const delay = (flight: Flight): number => flight.delay
/** An amount with two decimals, as of money. */
const hundredsOfMiles = (flight: Flight): number => flight.distance / 100

function onFlights(
  id: string,
  title: string,
  ours: (rows: Flight[]) => Trial,
  d3: (rows: Flight[]) => Trial,
): TimedScenario {
  return scenario(`flights/${id}`, `${title}, 20,000 flights`, {
    [OURS]: async () => ours(await flightRows()),
    'd3-array': async () => d3(await flightRows()),
  })
}

const summarise = (count: number, ...figures: (number | null | undefined)[]): number =>
  count + sum(figures, (figure) => Math.round(figure ?? 0))

const FLIGHTS: readonly TimedScenario[] = [
  onFlights(
    'paths',
    'Count by origin and destination',
    (rows) => {
      const { reducer, actions, getSelectors } = createTallySlice({ name: 'loaded', depth: 2 })
      const create = () =>
        actions.incrementMany(rows, (flight) => [flight.origin, flight.destination])
      return dispatching(reducer as Reducer<SliceState>, create, (state) =>
        mapFigures(getSelectors().selectEntries(state), same),
      )
    },
    (rows) =>
      computing(
        () => rollup(rows, (some) => some.length, origin, destination),
        (routes) =>
          [...routes].flatMap(([from, counts]) =>
            [...counts].map(([to, count]) => [`${from},${to}`, count] as const),
          ),
      ),
  ),
  onFlights(
    'decimals',
    'Sum exactly by origin',
    (rows) => {
      const { reducer, actions } = createTallySlice({ name: 'loaded', decimals: 2 })
      const create = () => actions.incrementMany(rows, { key: origin, value: hundredsOfMiles })
      return dispatching(reducer as Reducer<SliceState>, create, (state) =>
        mapFigures(tallyFigures(state), (total) => Math.round(total * 100)),
      )
    },
    (rows) =>
      computing(
        () =>
          rollup(
            rows,
            (some) => sum(some, (flight) => Math.round(hundredsOfMiles(flight) * 100)) / 100,
            origin,
          ),
        (totals) => mapFigures(totals, (total) => Math.round(total * 100)),
      ),
  ),
  onFlights(
    'stats',
    'Summarise delays by origin',
    (rows) => {
      const { reducer, actions, getSelectors } = createAccumulatorSlice({
        name: 'loaded',
        accumulator: stats(),
      })
      return dispatching(
        reducer as Reducer<SliceState>,
        () => actions.addMany(rows, { key: origin, value: delay }),
        (state) =>
          mapFigures(getSelectors().selectEntries(state), (each) =>
            summarise(
              each.count,
              each.sum,
              each.mean,
              each.min,
              each.max,
              Math.sqrt(each.variance ?? 0),
            ),
          ),
      )
    },
    (rows) =>
      computing(
        () =>
          rollup(
            rows,
            (some) => ({
              count: some.length,
              sum: sum(some, delay),
              mean: mean(some, delay),
              extent: extent(some, delay),
              variance: variance(some, delay),
            }),
            origin,
          ),
        (summaries) =>
          mapFigures(summaries, (each) =>
            summarise(
              each.count,
              each.sum,
              each.mean,
              ...each.extent,
              Math.sqrt(each.variance ?? 0),
            ),
          ),
      ),
  ),
  onFlights(
    'group',
    'Group by origin',
    (rows) => {
      const { reducer, actions, getSelectors } = createGroupSlice.withTypes<{ item: Flight }>()({
        name: 'loaded',
      })
      return dispatching(
        reducer as Reducer<SliceState>,
        () => actions.appendMany(rows, origin),
        (state) =>
          mapFigures(getSelectors().selectEntries(state), (some) => weighInOrder(some.map(delay))),
      )
    },
    (rows) =>
      computing(
        () => group(rows, origin),
        (groups) => mapFigures(groups, (some) => weighInOrder(some.map(delay))),
      ),
  ),
]

/** With RTK's checks on. Its warnings that they are slow are part of what is measured. */
const IN_DEVELOPMENT: TimedScenario = {
  ...scenario('development', 'Sum 20,000 rows in development', {
    [OURS](): Trial {
      const rows = makeRows().slice(0, 20_000)
      return dispatching(
        tally.reducer as Reducer<SliceState>,
        () => tally.actions.incrementMany(rows, by),
        tallyFigures,
      )
    },
    createSlice(): Trial {
      const rows = makeRows().slice(0, 20_000)
      const { reducer, actions } = createSlice({
        name: 'loaded',
        initialState: {},
        reducers: {
          load(_, { payload }: PayloadAction<Row[]>) {
            const sums: Record<string, number> = {}
            for (const { key, amount } of payload) sums[key] = (sums[key] ?? 0) + amount
            return sums
          },
        },
      })
      return dispatching(reducer, () => actions.load(rows), Object.entries)
    },
  }),
  mode: 'development',
}

export const BULK: readonly TimedScenario[] = [...SYNTHETIC, ...FLIGHTS, IN_DEVELOPMENT]
