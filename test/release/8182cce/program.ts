// A program written against release 0.1.0. It is compiled, never run, and never edited.

import {
  combineSlices,
  configureStore,
  createAction,
  createSlice,
  isAnyOf,
  type PayloadAction,
  type Reducer,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { createContext } from 'react'
import type { ReactReduxContextValue } from 'react-redux'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  devToolsOptions,
  list,
  max,
  min,
  product,
  record,
  stats,
  sum,
  TallyError,
  unique,
  watch,
  type Accumulator,
  type AccumulatorActions,
  type AccumulatorFactory,
  type AccumulatorSlice,
  type AnySlice,
  type BatchActionCreator,
  type BulkActionCreator,
  type By,
  type ChildKey,
  type CommonSelectors,
  type CountingActionCreator,
  type DevToolsOptions,
  type Fallback,
  type GroupActions,
  type GroupFactory,
  type GroupSelectors,
  type GroupSlice,
  type Key,
  type KeyArgument,
  type MergeActions,
  type MergingAccumulator,
  type On,
  type Path,
  type Plain,
  type PlainTree,
  type Prefix,
  type Ranking,
  type SliceAction,
  type SliceActionCreator,
  type SliceState,
  type Source,
  type Stats,
  type TallyActions,
  type TallyErrorCode,
  type TallyFactory,
  type TallySelectors,
  type TallySlice,
} from 'redux-tally'
import {
  accumulate,
  accumulated,
  append,
  getOrInsert,
  grouped,
  groupedMany,
  increment,
  inverted,
  merged,
  tallied,
  toPlain,
  withDefault,
  type DefaultView,
  type MapTree,
  type ToPlain,
} from 'redux-tally/plain'
import {
  createHooks,
  useAccumulator,
  useActions,
  useGroup,
  useGroupRange,
  useKeys,
  useTally,
  useTop,
  useTotal,
  type Hooks,
} from 'redux-tally/react'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
/** `typeOf(value).is<Type>(true)` compiles only if the value has exactly that type. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void }
declare function same<A, B>(same: Same<A, B>): void
declare function accept<Type>(value: Type): void

type Pet = 'cat' | 'dog'
type Cell = readonly [Pet, number]
interface Note {
  id: number
  pet: Pet
  text: string
}
declare const note: Note
declare const allNotes: Note[]
const voted = createAction<Pet>('voted')
const noted = createAction<Note>('noted')

// Slices, with every option

const votes = createTallySlice({ name: 'votes' })
const pets = createTallySlice.withTypes<{ key: Pet }>()({
  name: 'pets',
  reducerPath: 'animals',
  depth: 1,
  decimals: 2,
  default: (key) => (key === 'cat' ? 1 : 0),
  initial: { cat: 1 },
  validate: (amount) => amount > 0,
  autoBatch: true,
  onError(error, action) {
    typeOf(error).is<unknown>(true)
    typeOf(action).is<UnknownAction>(true)
  },
  follow(on, actions) {
    on(voted, (action) => {
      typeOf(action.payload).is<Pet>(true)
      return actions.increment(action.payload)
    })
    on(isAnyOf(noted), ({ payload }) => [actions.increment(payload.pet), actions.prune()])
    on('reset', () => actions.clear())
    on<PayloadAction<Pet>>('left', ({ payload }) => payload === 'cat' && actions.remove(payload))
    on(
      (action) => action.type.endsWith('/rejected'),
      () => null,
    )
    on(noted.match, () => {})
  },
})
const grid = createTallySlice.withTypes<{ key: [Pet, number] }>()({
  name: 'grid',
  depth: 2,
  bag: true,
})
const pairs = createTallySlice({ name: 'pairs', depth: 2, initial: { a: { b: 1 } } })
const tree = createTallySlice({ name: 'tree', depth: 'any', default: 1 })
const nested = createTallySlice({
  name: 'nested',
  selectState: (root: { in: { here: SliceState } }) => root.in.here,
})
const tags = createGroupSlice.withTypes<{ item: string }>()({
  name: 'tags',
  unique: true,
  default: ['new'],
  initial: new Map([['a', new Set(['x'])]]),
})
const notes = createGroupSlice.withTypes<{ key: Pet; item: Note }>()({
  name: 'notes',
  limit: 10,
  selectId: (item: Note) => item.id,
  validate: (item) => item.text !== '',
  follow: (on, actions) => on(noted, ({ payload }) => actions.append(payload.pet, payload)),
})
const inferred = createGroupSlice({ name: 'inferred', selectId: (item: Note) => item.text })
const byId = createGroupSlice.withTypes<{ item: Note }>()({
  name: 'byId',
  selectId: (item) => item.id,
})
typeOf(byId.actions.discard('a', 1).payload.item).is<number>(true)
const loose = createGroupSlice({ name: 'loose' })
const ages = createAccumulatorSlice({ name: 'ages', accumulator: stats() })
const best = createAccumulatorSlice.withTypes<{ key: Pet }>()({ name: 'best', accumulator: max() })
const lengths = { initial: () => 0, add: (n: number, text: string) => n + text.length }
accept<Accumulator<number, string>>(lengths)
const custom = createAccumulatorSlice({ name: 'custom', accumulator: lengths })
const inline = createAccumulatorSlice({
  name: 'inline',
  depth: 2,
  accumulator: {
    initial: () => '',
    add: (text: string, n: number) => text + n,
    merge: (a: string, b: string) => a + b,
  },
})

// Handlers and options annotated by hand

function followVotes(on: On<'followed'>, actions: TallyActions<'followed', Key>): void {
  on(voted, (action: PayloadAction<Pet>): SliceAction<'followed'> =>
    actions.increment(action.payload),
  )
  on(noted, (action: ReturnType<typeof noted>): SliceAction<'followed'>[] => [
    actions.ensure(action.payload.id),
  ])
  on('reset', (action: UnknownAction): SliceAction<'followed'> | undefined =>
    action.error ? undefined : actions.clear(),
  )
  on(
    (action: UnknownAction): boolean => 'meta' in action,
    (): void => {},
  )
}
function followNotes<Name extends string>(
  on: On<Name>,
  actions: GroupActions<Name, Pet, Note>,
): void {
  on(noted, ({ payload }) => actions.append(payload.pet, payload))
}
createTallySlice({ name: 'followed', follow: followVotes, onError: (error: unknown) => void error })
createTallySlice({ name: 'followed', follow: (on: On<'followed'>) => on('a', () => false) })
createGroupSlice.withTypes<{ key: Pet; item: Note }>()({
  name: 'log',
  follow: (on, actions) => followNotes(on, actions),
})
createTallySlice<'explicit', 'at', 2, { at: SliceState }>({
  name: 'explicit',
  reducerPath: 'at',
  depth: 2,
})
createGroupSlice<'g', 'at', 1, { at: SliceState }, Note, number>({
  name: 'g',
  reducerPath: 'at',
  selectId: (item) => item.id,
})
createAccumulatorSlice<'a', number, string>({ name: 'a', accumulator: lengths })
export const createCounter = <Name extends string>(name: Name) => createTallySlice({ name })
typeOf(createCounter('made').actions.clear.type).is<'made/clear'>(true)

// The store

const reducer = combineSlices(
  votes,
  pets,
  grid,
  pairs,
  tree,
  tags,
  notes,
  inferred,
  loose,
  ages,
  best,
  custom,
  inline,
)
const store = configureStore({
  reducer,
  devTools: { name: 'App', ...devToolsOptions(votes, notes, ages) },
})
configureStore({ reducer: { votes: votes.reducer }, preloadedState: { votes: { cats: 1 } } })
type Root = ReturnType<typeof store.getState>
const root: Root = store.getState()
typeOf(root.animals).is<SliceState>(true)
typeOf(pets.name).is<'pets'>(true)
typeOf(pets.reducerPath).is<'animals'>(true)
typeOf(pets.selectSlice(root)).is<SliceState>(true)
typeOf(pets.getInitialState({ cat: 1 }, [['dog', 2]], root.animals)).is<SliceState>(true)
typeOf(
  votes.injectInto(reducer, { reducerPath: 'late', overrideExisting: true }).reducerPath,
).is<'late'>(true)
typeOf(notes.injectInto(reducer).selectors.selectValue({}, 'cat')).is<readonly Note[]>(true)
typeOf(watch(store, grid, ['cat'], () => {})).is<() => void>(true)
same<ReturnType<typeof votes.reducer>, SliceState>(true)
accept<Reducer<SliceState>>(votes.reducer)
accept<SliceState>({ '@@redux-tally': '1/sum/1', '@@data': [[], {}] })
createSlice({
  name: 'poll',
  initialState: { votes: votes.getInitialState(), seen: {} as Record<string, number> },
  reducers: {
    vote(state, { payload }: PayloadAction<string>) {
      state.votes = votes.reducer(state.votes, votes.actions.increment(payload))
      increment(state.seen, payload, votes.getSelectors().selectTotal(state.votes))
    },
  },
  extraReducers: (builder) =>
    builder
      .addCase(pets.actions.increment, (_, { payload }) => typeOf(payload.key).is<Pet>(true))
      .addMatcher(notes.actions.append.match, (_, { payload }) =>
        typeOf(payload.items).is<Note[]>(true),
      ),
})

// Actions

type Entries = { entries: [Pet, number][] }
typeOf(pets.actions.increment('cat')).is<
  PayloadAction<{ key: Pet; amount: number }, 'pets/increment'>
>(true)
typeOf(pets.actions.decrement('cat', 2)).is<
  PayloadAction<{ key: Pet; amount: number }, 'pets/decrement'>
>(true)
typeOf(pets.actions.incrementMany(['cat']).payload).is<{ keys: Pet[]; amounts?: number[] }>(true)
typeOf(
  pets.actions.incrementMany(allNotes, { key: (each) => each.pet, value: (_, index) => index })
    .type,
).is<'pets/incrementMany'>(true)
typeOf(pets.actions.set('cat', 1).payload).is<{ key: Pet; value: number }>(true)
typeOf(pets.actions.setMany({ cat: 1 }, new Map<Pet, number>()).payload).is<Entries>(true)
typeOf(pets.actions.setAll().payload).is<Entries>(true)
typeOf(pets.actions.merge(root.animals).payload).is<Entries>(true)
typeOf(pets.actions.subtract({ cat: 1 }).payload).is<Entries>(true)
typeOf(pets.actions.union([['cat', 1]]).payload).is<Entries>(true)
typeOf(pets.actions.intersect({}).payload).is<Entries>(true)
typeOf(pets.actions.ensure('cat').payload).is<{ key: Pet }>(true)
typeOf(pets.actions.remove('cat').payload).is<{ prefix: Pet }>(true)
typeOf(pets.actions.removeMany(['cat']).payload).is<{ prefixes: Pet[] }>(true)
typeOf(pets.actions.clear()).is<PayloadAction<object, 'pets/clear'>>(true)
typeOf(pets.actions.prune()).is<PayloadAction<object, 'pets/prune'>>(true)
typeOf(pets.actions.batch([pets.actions.clear()]).payload).is<{ actions: SliceAction<'pets'>[] }>(
  true,
)
typeOf(grid.actions.increment(['cat', 1]).payload.key).is<Cell>(true)
typeOf(tree.actions.increment('a').payload.key).is<Path>(true)
typeOf(notes.actions.append('cat', note, note).payload).is<{ key: Pet; items: Note[] }>(true)
typeOf(notes.actions.extend('cat', new Set(allNotes)).payload).is<{ key: Pet; items: Note[] }>(true)
typeOf(notes.actions.appendMany(allNotes, (each) => each.pet).payload).is<{
  keys: Pet[]
  items: Note[]
}>(true)
typeOf(notes.actions.discard('cat', 1).payload).is<{ key: Pet; item: number }>(true)
typeOf(inferred.actions.discard('a', 'text').payload).is<{ key: Key; item: string }>(true)
typeOf(ages.actions.add('a', 1).payload).is<{ key: Key; input: number }>(true)
typeOf(
  ages.actions.addMany(allNotes, { keys: (each) => [each.pet], value: (each) => each.id }).payload,
).is<{ keys: Key[]; inputs: number[] }>(true)
typeOf(inline.actions.merge({ a: { b: 'x' } }).type).is<'inline/merge'>(true)
store.dispatch(custom.actions.add('a', 'text'))
same<Parameters<typeof pets.actions.increment>, [key: Pet] | [key: Pet, amount: number]>(true)
same<Parameters<typeof notes.actions.append>, [key: Pet, ...items: Note[]]>(true)
same<Parameters<typeof ages.actions.add>, [key: Key, input: number]>(true)
same<Parameters<typeof pets.actions.clear>, []>(true)
same<ReturnType<typeof pets.actions.set>['payload']['key'], Pet>(true)
same<ReturnType<typeof pets.actions.incrementMany>['type'], 'pets/incrementMany'>(true)
accept<ReturnType<(typeof pets.actions)[keyof typeof pets.actions]>>(pets.actions.clear())
accept<Parameters<typeof createTallySlice>[0]>({ name: 'any' })

// Selectors

typeOf(pets.selectors.selectValue(root, 'cat')).is<number>(true)
typeOf(pets.selectors.selectValue(root, 'cat', null)).is<number | null>(true)
typeOf(pets.selectors.selectValue(root, 'cat', (key) => key.length)).is<number>(true)
typeOf(pets.selectors.selectRequired(root, 'cat')).is<number>(true)
typeOf(pets.selectors.selectHas(root, 'cat')).is<boolean>(true)
typeOf(pets.selectors.selectKeys(root)).is<readonly Pet[]>(true)
typeOf(pets.selectors.selectSize(root)).is<number>(true)
typeOf(pets.selectors.selectEntries(root)).is<readonly (readonly [Pet, number])[]>(true)
typeOf(pets.selectors.selectPlain(root)).is<{ readonly cat?: number; readonly dog?: number }>(true)
typeOf(pets.selectors.selectTotal(root)).is<number>(true)
typeOf(pets.selectors.selectTop(root, 3)).is<Ranking<Pet>>(true)
typeOf(pets.selectors.selectElements(root)).is<readonly Pet[]>(true)
typeOf(grid.selectors.selectBottom(root, 3, 'cat')).is<Ranking<number>>(true)
typeOf(grid.selectors.selectKeys(root, ['cat'])).is<readonly number[]>(true)
typeOf(grid.selectors.selectPlain(root, ['cat', 1])).is<number>(true)
typeOf(pairs.selectors.selectEntries(root, 'a')).is<
  readonly (readonly [readonly [Key, Key], number])[]
>(true)
typeOf(tree.selectors.selectPlain(root)).is<PlainTree<number>>(true)
typeOf(nested.selectors.selectTotal({ in: { here: root.votes } })).is<number>(true)
typeOf(tags.selectors.selectValue(root, 1)).is<readonly string[]>(true)
typeOf(loose.selectors.selectValue(root, 1)).is<readonly unknown[]>(true)
typeOf(notes.selectors.selectRange(root, 'cat', 0, 2)).is<readonly Note[]>(true)
typeOf(notes.selectors.selectIncludes(root, 'cat', 1)).is<boolean>(true)
typeOf(ages.selectors.selectValue(root, 'a')).is<Stats>(true)
typeOf(best.selectors.selectValue(root, 'cat')).is<number | undefined>(true)
typeOf(best.selectors.selectValue(root, 'cat', 0)).is<number>(true)
typeOf(inline.selectors.selectValue(root, ['a', 'b'])).is<string>(true)
typeOf(pets.getSelectors((state: Root) => state.animals).selectKeys(root)).is<readonly Pet[]>(true)
same<ReturnType<typeof notes.selectors.selectRequired>, readonly Note[]>(true)
same<Parameters<typeof pets.selectors.selectRequired>[1], Pet>(true)
same<Parameters<typeof pets.selectors.selectTotal>[0], Record<'animals', SliceState>>(true)

// Slices as arguments

function total(slice: TallySlice, state: SliceState): number {
  store.dispatch(slice.actions.increment('a'))
  return slice.getSelectors().selectTotal(state)
}
function leader<SliceKey extends Key>(slice: TallySlice<SliceKey>, state: SliceState) {
  return slice.getSelectors().selectEntries(state)[0]?.[0]
}
function itemsOf<SliceKey, Item, Id>(
  slice: GroupSlice<SliceKey, Item, Id>,
  key: KeyArgument<SliceKey>,
) {
  return slice.getSelectors().selectRequired(slice.getInitialState(), key)
}
function describeAll(...slices: AnySlice[]): string[] {
  accept<DevToolsOptions>(devToolsOptions(...slices))
  for (const slice of slices) watch(store, slice, [], () => {})
  return slices.flatMap(({ name, actions, selectors }) => [
    name,
    ...Object.keys(actions),
    ...Object.keys(selectors),
  ])
}
const actionsOf = <Slice extends AnySlice>(slice: Slice): Slice['actions'] => slice.actions
total(votes, root.votes)
typeOf(leader(pets, root.animals)).is<Pet | undefined>(true)
typeOf(itemsOf(notes, 'cat')).is<readonly Note[]>(true)
typeOf(actionsOf(pets).clear.type).is<'pets/clear'>(true)
describeAll(votes, grid, notes, ages, custom)
same<AnySlice['actions'], object>(true)
accept<(...slices: AnySlice[]) => ReturnType<typeof devToolsOptions>>(devToolsOptions)
accept<Parameters<typeof watch>[1]['actions']>(votes.actions)
accept<AnySlice<Pet, number, never, 'tally'>>(pets)
accept<AnySlice<Pet, readonly Note[], never, 'group'>>(notes)
accept<AnySlice<Pet, number, undefined, 'accumulator'>>(best)
accept<TallySlice<Pet, 'pets', 'animals', Root>>(pets)
accept<TallySlice<Cell>>(grid)
accept<GroupSlice>(loose)
accept<GroupSlice<Key, string>>(tags)
accept<GroupSlice<Pet, Note, number, 'notes', 'notes', Root>>(notes)
accept<AccumulatorSlice<Key, Stats, number>>(ages)
accept<AccumulatorSlice<Key, number, string, false>>(custom)
accept<AccumulatorSlice<Pet, number | undefined, number, true, 'best', 'best', Root>>(best)

// The other exported types

accept<TallyFactory>(createTallySlice)
accept<TallyFactory<{ key: Pet }>>(createTallySlice.withTypes<{ key: Pet }>())
accept<GroupFactory>(createGroupSlice)
accept<GroupFactory<{ item: Note }>>(createGroupSlice.withTypes<{ item: Note }>())
accept<AccumulatorFactory>(createAccumulatorSlice)
accept<AccumulatorFactory<{ key: Pet }>>(createAccumulatorSlice.withTypes<{ key: Pet }>())
accept<TallyActions<'pets', Pet>>(pets.actions)
accept<GroupActions<'notes', Pet, Note, number>>(notes.actions)
accept<AccumulatorActions<'custom', Key, number, string>>(custom.actions)
accept<MergeActions<'ages', Key, Stats>>(ages.actions)
accept<MergeActions<'notes', Pet, readonly Note[], Note[]>>(notes.actions)
accept<SliceActionCreator<'pets/ensure', [key: Pet], { key: Pet }>>(pets.actions.ensure)
accept<BulkActionCreator<'ages/addMany', Key, number, { keys: Key[]; inputs: number[] }>>(
  ages.actions.addMany,
)
accept<CountingActionCreator<'pets/incrementMany', Pet, { keys: Pet[]; amounts?: number[] }>>(
  pets.actions.incrementMany,
)
accept<BatchActionCreator<'pets'>>(pets.actions.batch)
accept<SliceAction>({ type: 'pets/clear', payload: {} })
accept<CommonSelectors<Root, Key, Stats>>(ages.selectors)
accept<CommonSelectors<Root, Pet, number, undefined>>(best.selectors)
accept<TallySelectors<Root, Pet>>(pets.selectors)
accept<GroupSelectors<Root, Key, string>>(tags.selectors)
accept<GroupSelectors<SliceState, Pet, Note, number>>(notes.getSelectors())
accept<By<Note, Pet, number>[]>([
  (each) => each.pet,
  { key: (each) => each.pet, value: (each) => each.id },
  { keys: (each) => [each.pet] },
])
accept<Source<Cell, number>[]>([{ cat: { 1: 2 } }, [[['cat', 1], 2]], root.grid])
accept<Prefix<Cell>[]>([[], 'cat', ['cat'], ['cat', 1]])
accept<PlainTree<number>>({ a: 1, b: { c: 2 } })
accept<MergingAccumulator<string, number, Pet>>({
  initial: (key) => key,
  add: (text, n) => text + n,
  merge: (a, b) => a + b,
})
accept<Accumulator<string, number, Pet>>({ initial: (key) => key, add: (text, n) => text + n })
accept<Stats>({ count: 0, sum: 0, mean: null, min: null, max: null, variance: null })
accept<TallyErrorCode[]>([
  'INVALID_KEY',
  'INVALID_VALUE',
  'INVALID_SOURCE',
  'INVALID_OPTION',
  'INVALID_STATE',
  'MISSING_KEY',
  'NOT_MOUNTED',
  'LIMIT',
])
same<Key, string | number>(true)
same<Path, readonly Key[]>(true)
same<KeyArgument<Cell>, Cell>(true)
same<ChildKey<Cell>, Pet>(true)
same<ChildKey<Cell, 'cat'>, number>(true)
same<Plain<string, number>, { readonly [key: string]: number }>(true)
same<Plain<Cell, boolean, 'cat'>, { readonly [key: number]: boolean }>(true)
same<Fallback<Pet, number>, number | ((key: Pet) => number)>(true)
same<Ranking<Pet>, readonly (readonly [Pet, number])[]>(true)
same<Stats['mean' | 'min' | 'max' | 'variance'], number | null>(true)
typeOf(devToolsOptions().stateSanitizer(root)).is<Root>(true)
typeOf(devToolsOptions().actionCreators['votes/clear']?.().type).is<string | undefined>(true)
export const codeOf = (error: unknown) => (error instanceof TallyError ? error.code : undefined)
typeOf(codeOf(new TallyError('LIMIT', 'text'))).is<TallyErrorCode | undefined>(true)

// Accumulators and plain helpers

accept<MergingAccumulator<number, number>[]>([sum(), sum({ decimals: 2 }), product()])
typeOf(sum().add(1, 2)).is<number>(true)
typeOf(min().initial('a')).is<number | undefined>(true)
typeOf(list<Note>({ limit: 2, selectId: (item) => item.id }).add([], note)).is<readonly Note[]>(
  true,
)
typeOf(unique<string>({ limit: 2 }).merge([], [])).is<readonly string[]>(true)
typeOf(record<Note>().add({}, { id: 1 })).is<Readonly<Partial<Note>>>(true)
typeOf(tallied(allNotes.map((each) => each.pet))).is<Map<Pet, number>>(true)
typeOf(tallied(allNotes, (each) => [each.pet, each.id])).is<Map<Pet, Map<number, number>>>(true)
typeOf(tallied(allNotes, (each) => each.text.split('/'))).is<MapTree<string, number>>(true)
typeOf(grouped(allNotes, (each) => each.pet)).is<Map<Pet, Note[]>>(true)
typeOf(
  grouped<Note, Pet, string>(allNotes, { key: (each) => each.pet, value: (each) => each.text }),
).is<Map<Pet, string[]>>(true)
typeOf(groupedMany(allNotes, { byId: (each) => each.id }).byId).is<Map<number, Note[]>>(true)
typeOf(accumulated(allNotes, max(), { key: (each) => each.pet, value: (each) => each.id })).is<
  Map<Pet, number>
>(true)
typeOf(merged([new Map<Pet, number>()])).is<Map<Pet, number>>(true)
typeOf(merged([{ a: 1 }, root.votes], sum())).is<Map<Key, number>>(true)
typeOf(inverted(new Map<Pet, number[]>())).is<Map<number, Pet[]>>(true)
typeOf(toPlain(new Map<Pet, Set<number>>())).is<{ [key: string]: number[] }>(true)
same<ToPlain<{ at: Set<string> }>, { at: string[] }>(true)
typeOf(increment({}, ['a', 1], 2)).is<void>(true)
typeOf(append(new Map(), 'a', 1, 2)).is<void>(true)
typeOf(accumulate({}, 'a', 'text', lengths)).is<void>(true)
typeOf(getOrInsert({}, 'a', (key) => [key.length])).is<number[]>(true)
const view = withDefault(new Map<Pet, number>(), (key, mapping) => key.length + mapping.size)
typeOf(view).is<DefaultView<Pet, number>>(true)
typeOf(view.get('cat', null)).is<number | null>(true)
typeOf([view.require('cat'), view.size]).is<number[]>(true)
typeOf(view.has('cat')).is<boolean>(true)
typeOf([...view]).is<[Pet, number][]>(true)
view.set('dog', 1)
typeOf(withDefault(['a'], (index) => index).get(3)).is<string | number>(true)
typeOf(withDefault({ a: 1 }, () => null).get('b')).is<number | null>(true)

// Hooks

const hooks: Hooks = createHooks(createContext<ReactReduxContextValue<Root> | null>(null))

export function useEverything(
  anyTally: TallySlice,
  anyGroup: GroupSlice,
  anySlice: AnySlice,
  anyFold: AccumulatorSlice,
): void {
  typeOf(useTally(pets, 'cat')).is<number>(true)
  typeOf(useTally(grid, ['cat', 1], null)).is<number | null>(true)
  typeOf(useTally<Pet, null>(pets, 'cat', null)).is<number | null>(true)
  typeOf(useTally(anyTally, 'a')).is<number>(true)
  typeOf(useGroup(notes, 'cat')).is<readonly Note[]>(true)
  typeOf(useGroup(notes, 'cat', () => null)).is<readonly Note[] | null>(true)
  typeOf(useGroup(anyGroup, 'a')).is<readonly unknown[]>(true)
  typeOf(useGroupRange(notes, 'cat', 0, 5)).is<readonly Note[]>(true)
  typeOf(useAccumulator(ages, 'a')).is<Stats>(true)
  typeOf(useAccumulator(best, 'cat')).is<number | undefined>(true)
  typeOf(useAccumulator(best, 'cat', 0)).is<number>(true)
  typeOf(useAccumulator(anyFold, 'a')).is<unknown>(true)
  typeOf(useKeys(pets)).is<readonly Pet[]>(true)
  typeOf(useKeys(grid, 'cat')).is<readonly number[]>(true)
  typeOf(useTotal(notes, 'cat')).is<number>(true)
  typeOf(useTop(grid, 3, ['cat'])).is<Ranking<number>>(true)
  typeOf(useTop(notes)).is<Ranking<Pet>>(true)
  typeOf(useActions(pets)).is<typeof pets.actions>(true)
  typeOf(useActions(anySlice)).is<object>(true)
  same<ReturnType<typeof useActions<typeof notes>>, typeof notes.actions>(true)
  same<ReturnType<typeof useTotal>, number>(true)
  typeOf(hooks.useTally(pets, 'cat')).is<number>(true)
  typeOf(hooks.useGroup(tags, 'a')).is<readonly string[]>(true)
  typeOf(hooks.useGroupRange(tags, 'a', -1)).is<readonly string[]>(true)
  typeOf(hooks.useAccumulator(custom, 'a')).is<number>(true)
  typeOf(hooks.useKeys(notes)).is<readonly Pet[]>(true)
  typeOf(hooks.useTotal(votes)).is<number>(true)
  typeOf(hooks.useTop(pets, 1)).is<Ranking<Pet>>(true)
  typeOf(hooks.useActions(ages)).is<typeof ages.actions>(true)
}
