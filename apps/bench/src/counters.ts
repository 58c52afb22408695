// Each way to count, behind a real configureStore with its default middleware, and written as its
// best user would: literal actions where RTK makes none, and one copy for a whole bulk write.

import {
  configureStore,
  createEntityAdapter,
  createSlice,
  original,
  type PayloadAction,
  type Reducer,
  type Store,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { OrderedMap } from 'immutable'
import { create } from 'mutative'
import { createTallySlice, type SliceState, type TallySlice } from 'redux-tally'
import type { Entries } from './data'
import { OURS } from './scenario'

export type Counts = Record<string, number>

export interface Counter {
  readonly store: Store<{ counts: unknown }>
  increment(key: string): void
  incrementMany(keys: readonly string[]): void
  remove(key: string): void
  entries(): Iterable<readonly [string | number, number]>
}

interface Creators {
  increment(key: string): UnknownAction
  incrementMany(keys: readonly string[]): UnknownAction
  remove(key: string): UnknownAction
}

function counter<State>(
  reducer: Reducer<State>,
  counts: State,
  actions: Creators,
  entriesOf: (state: State) => ReturnType<Counter['entries']>,
): Counter {
  const store = configureStore({
    reducer: { counts: reducer as Reducer },
    preloadedState: { counts },
  })
  return {
    store,
    increment: (key) => void store.dispatch(actions.increment(key)),
    incrementMany: (keys) => void store.dispatch(actions.incrementMany(keys)),
    remove: (key) => void store.dispatch(actions.remove(key)),
    entries: () => entriesOf(store.getState().counts as State),
  }
}

interface Steps<State> {
  increment(state: State, key: string): State
  incrementMany(state: State, keys: readonly string[]): State
  remove(state: State, key: string): State
}

function handWritten<State>(
  initial: State,
  steps: Steps<State>,
  entriesOf: (state: State) => ReturnType<Counter['entries']>,
): Counter {
  const reducer: Reducer<State> = (state = initial, { type, payload }) => {
    if (type === 'increment') return steps.increment(state, payload as string)
    if (type === 'incrementMany') return steps.incrementMany(state, payload as string[])
    return type === 'remove' ? steps.remove(state, payload as string) : state
  }
  const actions: Creators = {
    increment: (payload) => ({ type: 'increment', payload }),
    incrementMany: (payload) => ({ type: 'incrementMany', payload }),
    remove: (payload) => ({ type: 'remove', payload }),
  }
  return counter(reducer, initial, actions, entriesOf)
}

function addToCopy(counts: Counts, keys: readonly string[]): Counts {
  const next = { ...counts }
  for (const key of keys) next[key] = (next[key] ?? 0) + 1
  return next
}

export const tally: TallySlice<string, 'counts', 'counts', { counts: SliceState }> =
  createTallySlice.withTypes<{ key: string }>()({ name: 'counts' })

function withTally(entries: Entries): Counter {
  return counter(
    tally.reducer as Reducer<SliceState>,
    tally.getInitialState(entries),
    tally.actions,
    tally.getSelectors().selectEntries,
  )
}

function withCreateSlice(entries: Entries): Counter {
  const slice = createSlice({
    name: 'counts',
    initialState: Object.fromEntries(entries),
    reducers: {
      increment(state, { payload }: PayloadAction<string>) {
        state[payload] = (state[payload] ?? 0) + 1
      },
      incrementMany: (state, { payload }: PayloadAction<readonly string[]>) =>
        addToCopy(original(state), payload),
      remove: (state, { payload }: PayloadAction<string>) => void delete state[payload],
    },
  })
  return counter(slice.reducer, slice.getInitialState(), slice.actions, Object.entries)
}

function withEntityAdapter(entries: Entries): Counter {
  const adapter = createEntityAdapter<{ id: string; count: number }>()
  const slice = createSlice({
    name: 'counts',
    initialState: adapter.getInitialState(
      {},
      entries.map(([id, count]) => ({ id, count })),
    ),
    reducers: {
      increment(state, { payload: id }: PayloadAction<string>) {
        const entity = state.entities[id]
        if (entity) entity.count++
        else adapter.addOne(state, { id, count: 1 })
      },
      incrementMany(state, { payload }: PayloadAction<readonly string[]>) {
        const { entities } = original(state)
        const added = Object.entries(addToCopy({}, payload))
        adapter.setMany(
          state,
          added.map(([id, count]) => ({ id, count: count + (entities[id]?.count ?? 0) })),
        )
      },
      remove: (state, { payload }: PayloadAction<string>) => void adapter.removeOne(state, payload),
    },
  })
  return counter(slice.reducer, slice.getInitialState(), slice.actions, (state) =>
    Object.values(state.entities).map(({ id, count }) => [id, count]),
  )
}

const SPREAD: Steps<Counts> = {
  increment: (state, key) => ({ ...state, [key]: (state[key] ?? 0) + 1 }),
  incrementMany: addToCopy,
  remove(state, key) {
    const { [key]: removed, ...rest } = state
    return rest
  },
}

const MUTATIVE: Steps<Counts> = {
  increment: (state, key) => create(state, (draft) => void (draft[key] = (draft[key] ?? 0) + 1)),
  incrementMany: addToCopy,
  remove: (state, key) => create(state, (draft) => void delete draft[key]),
}

const addOne = (count: number): number => count + 1

const ORDERED_MAP: Steps<OrderedMap<string, number>> = {
  increment: (state, key) => state.update(key, 0, addOne),
  incrementMany: (state, keys) =>
    state.withMutations((map) => {
      for (const key of keys) map.update(key, 0, addOne)
    }),
  remove: (state, key) => state.delete(key),
}

const MUTABLE_MAP: Steps<Map<string, number>> = {
  increment: (state, key) => state.set(key, (state.get(key) ?? 0) + 1),
  incrementMany(state, keys) {
    for (const key of keys) state.set(key, (state.get(key) ?? 0) + 1)
    return state
  },
  remove: (state, key) => (state.delete(key), state),
}

export type CounterName =
  | typeof OURS
  | 'createSlice'
  | 'createEntityAdapter'
  | 'object spread'
  | 'Mutative'
  | 'OrderedMap'
  | 'mutable Map'

export const COUNTERS: Record<CounterName, (entries: Entries) => Counter> = {
  [OURS]: withTally,
  createSlice: withCreateSlice,
  createEntityAdapter: withEntityAdapter,
  'object spread': (entries) => handWritten(Object.fromEntries(entries), SPREAD, Object.entries),
  Mutative: (entries) => handWritten(Object.fromEntries(entries), MUTATIVE, Object.entries),
  OrderedMap: (entries) => handWritten(OrderedMap(entries), ORDERED_MAP, (state) => state),
  'mutable Map': (entries) => handWritten(new Map(entries), MUTABLE_MAP, (state) => state),
}

export const ALL_COUNTERS = Object.keys(COUNTERS) as CounterName[]

export function tallyState({ store }: Counter): { counts: SliceState } {
  return store.getState() as { counts: SliceState }
}

/** The same set-up for each of these counters. */
export function forCounters<Result>(
  names: readonly CounterName[],
  setUp: (create: (entries: Entries) => Counter) => Result,
): Record<string, () => Result> {
  return Object.fromEntries(names.map((name) => [name, () => setUp(COUNTERS[name])]))
}
