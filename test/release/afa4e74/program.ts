// A program written against the release afa4e74. It is compiled, never run, and never edited. With
// the programs of the earlier releases, it uses all that the release exports.

import {
  combineSlices,
  configureStore,
  createAction,
  createAsyncThunk,
  type EntityState,
  type PayloadAction,
  type Reducer,
} from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import { createContext } from 'react'
import type { ReactReduxContextValue } from 'react-redux'
import {
  createAccumulatorView,
  createGroupView,
  createOptimisticSlice as createFullOptimistic,
  createTallySlice as createFullTally,
  createTallyView,
  max,
  skipToken,
  watch,
  type OnRequest,
  type OptimisticActions,
  type OptimisticSlice as FullOptimisticSlice,
  type OptimisticState as FullOptimisticState,
  type Rank,
  type Ranking,
  type Readable,
  type SliceAction,
} from 'redux-tally'
import {
  createGroupSlice,
  createOptimisticSlice,
  createTallySlice,
  type GroupFactory,
  type GroupSlice,
  type OptimisticSlice,
  type OptimisticState,
  type TallyFactory,
  type TallySlice,
} from 'redux-tally/lite'
import {
  createHooks,
  useActions,
  useEntries,
  useGroup,
  useKeys,
  useRank,
  useTally,
  useTop,
  useTotal,
} from 'redux-tally/react'
import { createSyncMiddleware, type SyncOptions } from 'redux-tally/yjs'
import type { Doc } from 'yjs'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
/** `typeOf(value).is<Type>(true)` compiles only if the value has exactly that type. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void }
declare function accept<Type>(value: Type): void

type Pet = 'cat' | 'dog'
interface Note {
  id: number
  pet: Pet
  owner: string | null
  cost: number
}
interface Owner {
  id: string
  town: string
}
declare const note: Note
const polled = createAction<{ pet: Pet; count: number; requestId: string }>('polled')

// Lite slices

const createPetTally: TallyFactory<{ key: Pet }> = createTallySlice.withTypes()
const createNoteGroups: GroupFactory<{ key: Pet; item: Note }> = createGroupSlice.withTypes()
const votes = createPetTally({
  name: 'votes',
  initial: { cat: 1 },
  default: 0,
  min: 0,
  max: 9,
  autoBatch: true,
  follow: (on, { set }) =>
    on(
      polled,
      ({ payload }, { selectValue }) =>
        selectValue(payload.pet) < payload.count && set(payload.pet, payload.count),
    ),
  onError: (error, action) => void [typeOf(error).is<unknown>(true), action.type],
})
const notes = createNoteGroups({
  name: 'notes',
  selectId: (item) => item.id,
  unique: true,
  limit: 10,
  keepEmpty: true,
})
const bag = createTallySlice({ name: 'bag', reducerPath: 'basket', bag: true })
const sorted = createGroupSlice({ name: 'sorted', sortComparer: (a: number, b: number) => a - b })
const byNumber = createTallySlice.withTypes<{ key: number }>()({
  name: 'byNumber',
  selectState: (state: { ui: Record<number, number> }) => state.ui,
})
const explicit = createTallySlice<'explicit', 'elsewhere'>({
  name: 'explicit',
  reducerPath: 'elsewhere',
})
const grid = createFullTally.withTypes<{ key: [Pet, number] }>()({ name: 'grid', depth: 2 })

// Optimistic slices

const vote = createAsyncThunk('vote', (pet: Pet) => pet)
const api = createApi({
  baseQuery: fakeBaseQuery(),
  endpoints: (build) => ({ send: build.mutation<Note, Note>({ queryFn: (data) => ({ data }) }) }),
})
const shownVotes = createOptimisticSlice({
  name: 'shownVotes',
  over: votes,
  requests(on, { increment, decrement }) {
    on(vote, (pet) => [increment(pet), pet === 'cat' && decrement('dog')])
    on(api.endpoints.send, (sent) => void typeOf(sent).is<Note>(true))
  },
  follow: (on, { settle }) =>
    on(
      polled,
      ({ payload }, { selectPending }) => selectPending().length > 0 && settle(payload.requestId),
    ),
  onError: (error, action) => void [typeOf(error).is<unknown>(true), action.type],
})
const shownNotes = createOptimisticSlice({
  name: 'shownNotes',
  over: notes,
  requests: (on, { append }) => on(api.endpoints.send, (sent) => append(sent.pet, sent)),
})
const shownGrid = createFullOptimistic({ name: 'shownGrid', reducerPath: 'cells', over: grid })
const nested = createOptimisticSlice({
  name: 'nested',
  over: votes,
  selectState: (state: { ui: OptimisticState }) => state.ui,
})
createOptimisticSlice<typeof votes, 'named', 'path'>({
  name: 'named',
  reducerPath: 'path',
  over: votes,
})
export function requestVotes(on: OnRequest<'votes'>): void {
  on(vote, (pet) => votes.actions.increment(pet))
}

interface Tables {
  rows: readonly Note[]
  entities: EntityState<Note, number>
  owners: EntityState<Owner, string>
  ownerList: Owner[] | undefined
  ownerSet: Set<Owner>
  ownerMap: Map<string, Owner>
  muted: Record<string, true>
  search: string
  pets: Pet[] | undefined
}
const reducer = combineSlices(votes, notes, bag, sorted, grid, shownVotes, shownNotes, shownGrid)
const store = configureStore({
  reducer,
  preloadedState: { votes: { cat: 2 }, shownVotes: { pending: [] } },
})
type Root = ReturnType<typeof reducer> & Tables
declare const root: Root

typeOf(root.votes).is<{ readonly cat?: number; readonly dog?: number }>(true)
accept<readonly Note[] | undefined>(root.notes.cat)
accept<number | undefined>(root.basket['any'])
typeOf(explicit.reducerPath).is<'elsewhere'>(true)
typeOf(votes.actions.increment('cat').type).is<'votes/increment'>(true)
typeOf(notes.actions.upsert('cat', note).payload).is<{ key: Pet; items: Note[] }>(true)
store.dispatch(votes.actions.batch([votes.actions.setMany({ cat: 1 }), votes.actions.clear()]))
store.dispatch(votes.actions.incrementMany([note], { entries: (row) => [[row.pet, row.cost]] }))
store.dispatch(notes.actions.move('cat', 1, 'dog', 0))
store.dispatch(sorted.actions.append('a', 1, 2))
typeOf(votes.selectors.selectValue(root, 'cat', null)).is<number | null>(true)
typeOf(votes.selectors.selectTop(root, 3)).is<Ranking<Pet>>(true)
typeOf(votes.getSelectors().selectTotal(votes.getInitialState({ dog: 1 }))).is<number>(true)
typeOf(votes.injectInto(reducer).selectors.selectHas({}, skipToken)).is<boolean>(true)
typeOf(byNumber.selectors.selectKeys({ ui: {} })).is<readonly (number | `${number}`)[]>(true)
typeOf(notes.selectors.selectValue(root, 'cat')).is<readonly Note[]>(true)
typeOf(notes.selectors.selectKeysOf(root, 1)).is<readonly Pet[]>(true)
accept<TallySlice>(bag)
accept<TallySlice<Pet, 'votes', 'votes', Root>>(votes)
accept<GroupSlice<Pet, Note, number>>(notes)
accept<GroupSlice<Pet, Note, number, 'notes', 'notes', Root, false>>(notes)

const { begin, settle, clear } = shownVotes.actions
typeOf(begin('r1', votes.actions.increment('cat')).payload).is<{
  id: string
  actions: SliceAction<'votes'>[]
}>(true)
typeOf(settle('r1')).is<PayloadAction<{ id: string }, 'shownVotes/settle'>>(true)
typeOf(clear().type).is<'shownVotes/clear'>(true)
typeOf(shownVotes.name).is<'shownVotes'>(true)
typeOf(shownGrid.reducerPath).is<'cells'>(true)
typeOf(shownVotes.selectors.selectValue(root, 'cat')).is<number>(true)
typeOf(shownVotes.selectors.selectPending(root)).is<readonly string[]>(true)
typeOf(shownGrid.selectors.selectRank(root, ['cat', 1])).is<Rank | undefined>(true)
shownVotes.injectInto(reducer, { reducerPath: 'lazy' }).selectors.selectPending({})
nested.selectors.selectPending({ ui: shownVotes.getInitialState() })
accept<Reducer<OptimisticState>>(shownVotes.reducer)
accept<OptimisticState[]>([root.cells, shownVotes.selectSlice(root), { pending: [] }])
accept<FullOptimisticState>(root.shownVotes)
accept<OptimisticActions<'shownVotes', 'votes'>>(shownVotes.actions)
accept<OptimisticSlice<typeof notes, 'shownNotes'>>(shownNotes)
accept<OptimisticSlice<typeof votes>>(shownVotes)
accept<FullOptimisticSlice<typeof grid, 'shownGrid', 'cells', Root>>(shownGrid)
accept<Readable[]>([votes, notes, shownVotes, shownGrid])
watch(store, votes, 'cat', () => {})
watch(store, shownGrid, ['cat', 1], () => {})

export function describeOldest(state: OptimisticState): string[] {
  const request = state.pending[0]
  if (!request) return []
  accept<unknown>(request.actions[0]?.payload)
  return [request.id, request.page, ...request.actions.map((action) => action.type)]
}

// Views, with the new options

const from = (state: Tables) => state.rows
const matches = createTallyView({
  name: 'matches',
  from: (state: Tables) => state.entities,
  with: { search: (state: Tables) => state.search, size: (state) => state.rows.length },
  where: (row, { search, size }, id) => row.pet.includes(search) && id < size,
  by: (row) => row.pet,
  keys: (state: Tables) => state.pets,
  sortKeys: (a, b) => a.localeCompare(b),
})
const byTown = createGroupView({
  name: 'byTown',
  from,
  join: {
    owners: (state: Tables) => state.owners,
    list: (state: Tables) => state.ownerList,
    set: (state: Tables) => state.ownerSet,
    map: (state: Tables) => state.ownerMap,
    muted: (state: Tables) => state.muted,
    votes,
    shownNotes,
    grid,
    matches,
  },
  where(row, tables) {
    typeOf(tables.list.get(row.owner)).is<Owner | undefined>(true)
    typeOf(tables.set.get(row.owner)).is<Owner | undefined>(true)
    typeOf(tables.map.get(undefined)).is<Owner | undefined>(true)
    typeOf(tables.votes.get(row.pet)).is<number>(true)
    typeOf(tables.shownNotes.get(row.pet)).is<readonly Note[]>(true)
    typeOf(tables.grid.get([row.pet, null])).is<number>(true)
    typeOf(tables.matches.has(row.pet)).is<boolean>(true)
    return !tables.muted.has(row.owner)
  },
  by: (row, { owners }) => owners.get(row.owner)?.town ?? 'none',
  sortKeys: true,
})
const figures = createTallyView({
  name: 'figures',
  from,
  depth: 2,
  by: {
    entries: (row) => [
      [[row.pet, 'notes'], 1],
      [[row.pet, 'cost'], row.cost],
    ],
  },
})
const dearest = createAccumulatorView({
  name: 'dearest',
  from,
  accumulator: max(),
  with: { search: (state: Tables) => state.search },
  by: { key: (row) => row.pet, value: (row, { search }) => row.cost * search.length },
  keys: ['fish'],
})
const ofShown = createTallyView({ name: 'ofShown', from: shownNotes, by: (_, pet) => pet })
const ofLite = createGroupView({ name: 'ofLite', from: votes, by: (count) => count })

typeOf(matches.selectors.selectKeys(root)).is<readonly Pet[]>(true)
typeOf(byTown.selectors.selectValue(root, 'Oslo')).is<readonly Note[]>(true)
typeOf(figures.selectors.selectKeys(root, 'cat')).is<readonly ('notes' | 'cost')[]>(true)
typeOf(dearest.selectors.selectValue(root, 'fish')).is<number | undefined>(true)
typeOf(ofShown.selectors.selectKeys(root)).is<readonly Pet[]>(true)
typeOf(ofLite.selectors.selectValue(root, 1)).is<readonly number[]>(true)

// Sync

declare const doc: Doc
declare const loaded: PromiseLike<Doc>
accept<SyncOptions[]>([{ ready: Promise.resolve() }, { ready: undefined }])
createSyncMiddleware().startSyncing(doc, [grid], { ready: loaded })

// Hooks

const hooks = createHooks(createContext<ReactReduxContextValue<Root> | null>(null))

export function useEverything(anyTally: TallySlice, anyShown: OptimisticSlice<typeof votes>): void {
  typeOf(useEntries(votes)).is<readonly (readonly [Pet, number])[]>(true)
  typeOf(useEntries(grid, 'cat')).is<readonly (readonly [readonly [Pet, number], number])[]>(true)
  typeOf(useEntries<Pet, number>(matches, skipToken)).is<readonly (readonly [Pet, number])[]>(true)
  typeOf(hooks.useEntries(shownNotes)).is<readonly (readonly [Pet, readonly Note[]])[]>(true)
  typeOf(useTally(votes, 'cat')).is<number>(true)
  typeOf(useTally(anyTally, 1)).is<number>(true)
  typeOf(useTally(anyShown, 'cat')).is<number>(true)
  typeOf(useGroup(shownNotes, 'cat')).is<readonly Note[]>(true)
  typeOf(useKeys(notes)).is<readonly Pet[]>(true)
  typeOf(useTotal(shownVotes)).is<number>(true)
  typeOf(useTop(votes, 3)).is<Ranking<Pet>>(true)
  typeOf(useRank(shownGrid, 'cat')).is<Rank | undefined>(true)
  useActions(votes).increment('cat', 2)
  useActions(shownVotes).settle('r1')
}
