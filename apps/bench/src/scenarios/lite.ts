import {
  configureStore,
  createSlice,
  type PayloadAction,
  type Reducer,
  type UnknownAction,
} from '@reduxjs/toolkit'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { checksum, cycle, uniform, type Entries } from '../data'
import { commas, LITE, OURS, type TimedScenario, type Trial } from '../scenario'

interface Slice {
  readonly reducer: Reducer
  toAction(key: string): UnknownAction
  totals(state: never): Iterable<readonly [string | number, number]>
}
type Contenders = Record<string, (entries: Entries) => Slice>

const name = 'slice'
const FIRST_ITEMS = [1, 2, 3, 4, 5]
const toGroups = (entries: Entries): Record<string, number[]> =>
  Object.fromEntries(entries.map(([key]) => [key, [...FIRST_ITEMS]]))

/** Lite's factories stand for both, since the full ones take all that they do. */
const ENGINES = { [LITE]: lite, [OURS]: full as unknown as typeof lite }

function withEngines(setUp: (engine: typeof lite, entries: Entries) => Slice): Contenders {
  return Object.fromEntries(
    Object.entries(ENGINES).map(([label, engine]) => [
      label,
      (entries: Entries) => setUp(engine, entries),
    ]),
  )
}

const INCREMENTS: Contenders = {
  ...withEngines(({ createTallySlice }, initial) => {
    const { reducer, actions, getSelectors } = createTallySlice({ name, initial })
    return { reducer, toAction: (key) => actions.increment(key), totals: getSelectors().selectTop }
  }),
  createSlice(entries) {
    const { reducer, actions } = createSlice({
      name,
      initialState: Object.fromEntries(entries),
      reducers: {
        increment(state, { payload }: PayloadAction<string>) {
          state[payload] = (state[payload] ?? 0) + 1
        },
      },
    })
    return { reducer, toAction: actions.increment, totals: Object.entries }
  },
}

const APPENDS: Contenders = {
  ...withEngines(({ createGroupSlice }, entries) => {
    const { reducer, actions, getSelectors } = createGroupSlice({
      name,
      initial: toGroups(entries),
    })
    return { reducer, toAction: (key) => actions.append(key, 6), totals: getSelectors().selectTop }
  }),
  createSlice(entries) {
    const { reducer, actions } = createSlice({
      name,
      initialState: toGroups(entries),
      reducers: {
        append(state, { payload }: PayloadAction<{ key: string; item: number }>) {
          ;(state[payload.key] ??= []).push(payload.item)
        },
      },
    })
    return {
      reducer,
      toAction: (key) => actions.append({ key, item: 6 }),
      totals: (state) => Object.entries<number[]>(state).map(([key, items]) => [key, items.length]),
    }
  },
}

function trial(create: (entries: Entries) => Slice, size: number): Trial {
  const { entries, events } = uniform(size)
  const { reducer, toAction, totals } = create(entries)
  const next = cycle(events)
  let store = configureStore({ reducer })
  return {
    step: () => void store.dispatch(toAction(next())),
    // So that the groups stay short.
    reset: () => void (store = configureStore({ reducer })),
    outcome: () => checksum(totals(store.getState() as never)),
  }
}

export const LITE_WRITES: readonly TimedScenario[] = Object.entries({
  increment: INCREMENTS,
  append: APPENDS,
}).flatMap(([verb, contenders]) =>
  [10, 100, 1000].map((size) => ({
    id: `lite/${verb}/${size}`,
    title: `One ${verb} in lite, ${commas(size)} keys`,
    stepsPerSample: 200,
    contenders: Object.fromEntries(
      Object.entries(contenders).map(([label, create]) => [label, () => trial(create, size)]),
    ),
  })),
)
