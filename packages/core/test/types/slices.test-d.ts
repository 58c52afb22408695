import {
  combineSlices,
  configureStore,
  createAction,
  createAsyncThunk,
  createSlice,
  isAnyOf,
  type UnknownAction,
  type WithSlice,
} from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  devToolsOptions,
  list,
  min,
  record,
  stats,
  sum,
  watch,
  type Accumulator,
  type GroupSlice,
  type Key,
  type SliceState,
  type Stats,
  type TallySlice,
} from 'redux-tally'
import { expectTypeOf, test } from 'vitest'

type Pet = 'cats' | 'dogs'
interface Post {
  id: number
  title: string
  tags: string[]
}
declare const posts: Post[]

const votes = createTallySlice({ name: 'votes' })
const pets = createTallySlice.withTypes<{ key: Pet }>()({ name: 'pets' })
const sales = createTallySlice.withTypes<{ key: [Pet, number] }>()({ name: 'sales', depth: 2 })
const routes = createTallySlice({ name: 'routes', depth: 2 })
const files = createTallySlice({ name: 'files', depth: 'any' })
const notes = createGroupSlice.withTypes<{ item: string }>()({ name: 'notes' })
const feed = createGroupSlice.withTypes<{ item: Post }>()({
  name: 'feed',
  selectId: (post) => post.id,
})
const delays = createAccumulatorSlice({ name: 'delays', accumulator: stats() })
const best = createAccumulatorSlice({ name: 'best', reducerPath: 'records', accumulator: min() })
const store = configureStore({
  reducer: combineSlices(votes, pets, sales, routes, files, notes, feed, delays, best),
  devTools: devToolsOptions(votes, sales, feed, best),
})
const state = store.getState()

test('names stay literal, and combineSlices infers the root state', () => {
  expectTypeOf(pets.name).toEqualTypeOf<'pets'>()
  expectTypeOf(notes.actions.append.type).toEqualTypeOf<'notes/append'>()
  expectTypeOf(state.records).toEqualTypeOf<SliceState>()
  expectTypeOf<keyof typeof state>().toEqualTypeOf<
    'votes' | 'pets' | 'sales' | 'routes' | 'files' | 'notes' | 'feed' | 'delays' | 'records'
  >()
  // @ts-expect-error: the slice is not in this state
  votes.selectors.selectSize({ other: state.votes })
})

test('key types flow to actions and selectors', () => {
  expectTypeOf(pets.actions.increment('cats').payload).toEqualTypeOf<{ key: Pet; amount: number }>()
  expectTypeOf(votes.selectors.selectKeys(state)).toEqualTypeOf<readonly Key[]>()
  expectTypeOf(pets.selectors.selectTop(state, 3)).toEqualTypeOf<
    readonly (readonly [Pet, number])[]
  >()
  expectTypeOf(pets.selectors.selectPlain(state)).toEqualTypeOf<{
    readonly cats?: number
    readonly dogs?: number
  }>()
  pets.actions.merge({ cats: 1 }, new Map<Pet, number>(), [['dogs', 2]], pets.selectSlice(state))
  votes.actions.setAll(
    votes.selectors.selectPlain(state),
    votes.selectors.selectEntries(state),
    new Map<string, number>(),
  )
  votes.actions.merge(new Map([['a', 1]]), new Map([[1, 1]]))
  // @ts-expect-error: a key outside the union
  pets.actions.increment('fish')
  // @ts-expect-error: a key outside the union
  pets.actions.merge({ fish: 1 })
  // @ts-expect-error: a key outside the union
  pets.actions.merge([['fish', 1]])
  // @ts-expect-error: a key outside the union
  watch(store, pets, 'fish', () => {})
  // @ts-expect-error: a path at depth 1
  votes.actions.increment(['a'])
})

test('an amount is a number, or left out', () => {
  votes.actions.incrementMany(posts, { keys: (post) => post.tags, value: (_, index) => index })
  votes.actions.incrementMany(posts, (post) => post.id)
  votes.actions.incrementMany(new Set(['a']))
  // @ts-expect-error: a string amount
  votes.actions.increment('a', '5')
  // @ts-expect-error: an amount that may be missing
  votes.actions.increment('a', posts[0]?.id)
  // @ts-expect-error: a string amount
  votes.actions.incrementMany(posts, { key: (post) => post.id, value: (post) => post.title })
  // @ts-expect-error: items that are not keys need a by
  votes.actions.incrementMany(posts)
  // @ts-expect-error: a bare string
  votes.actions.incrementMany('abc')
})

test("a slice has only its own kind's verbs", () => {
  // @ts-expect-error: append on a tally
  votes.actions.append('a', 1)
  // @ts-expect-error: increment on a group
  notes.actions.increment('a')
  // @ts-expect-error: totals of stats
  delays.selectors.selectTotal(state)
  // @ts-expect-error: another slice's action in a batch
  votes.actions.batch([votes.actions.clear(), pets.actions.clear()])
  // @ts-expect-error: a tally's option on a group
  createGroupSlice({ name: 'g', bag: true })
})

test('paths have their length, and a type at each level', () => {
  sales.actions.increment(['cats', 2024])
  sales.actions.remove('cats')
  sales.actions.merge(
    { cats: { 2024: 1 } },
    [[['dogs', 2025], 1]],
    sales.selectors.selectPlain(state),
  )
  routes.actions.incrementMany(posts, (post) => [post.id, post.title])
  files.actions.increment('a')
  files.actions.setAll(
    { a: { $value: 1, b: 2 } },
    [[['a', 'b', 'c'], 1]],
    files.selectors.selectPlain(state),
  )
  expectTypeOf(sales.selectors.selectKeys(state)).toEqualTypeOf<readonly Pet[]>()
  expectTypeOf(sales.selectors.selectKeys(state, 'cats')).toEqualTypeOf<readonly number[]>()
  expectTypeOf(sales.selectors.selectTop(state, 1, ['cats'])).toEqualTypeOf<
    readonly (readonly [number, number])[]
  >()
  expectTypeOf(sales.selectors.selectPlain(state, 'cats')).toEqualTypeOf<{
    readonly [year: number]: number
  }>()
  expectTypeOf(sales.selectors.selectEntries(state)[0]![0]).toEqualTypeOf<readonly [Pet, number]>()
  expectTypeOf(files.selectors.selectKeys(state, ['a', 'b'])).toEqualTypeOf<readonly Key[]>()
  // @ts-expect-error: too short
  routes.actions.increment(['a'])
  // @ts-expect-error: a bare key is too short
  routes.selectors.selectValue(state, 'a')
  // @ts-expect-error: too long
  routes.actions.increment(['a', 'b', 'c'])
  // @ts-expect-error: too long for a prefix
  routes.selectors.selectTotal(state, ['a', 'b', 'c'])
  // @ts-expect-error: the levels are swapped
  sales.actions.increment([2024, 'cats'])
  // @ts-expect-error: only clear empties a slice
  sales.actions.remove([])
  // @ts-expect-error: a tuple key needs its depth
  createTallySlice.withTypes<{ key: [string, string] }>()({ name: 's' })
  // @ts-expect-error: the depth does not fit the key
  createTallySlice.withTypes<{ key: [string, string] }>()({ name: 's', depth: 3 })
  createTallySlice
    .withTypes<{ key: string[] }>()({ name: 's', depth: 'any' })
    .actions.increment(['a', 'b'])
})

test('item and id types flow to actions and selectors', () => {
  expectTypeOf(notes.selectors.selectValue(state, 'a')).toEqualTypeOf<readonly string[]>()
  expectTypeOf(notes.selectors.selectValue(state, 'a', [])).toExtend<readonly string[]>()
  expectTypeOf(feed.selectors.selectRange(state, 'a', 0)).toEqualTypeOf<readonly Post[]>()
  notes.actions.appendMany(posts, { keys: (post) => post.tags, value: (post) => post.title })
  feed.actions.appendMany(posts, { keys: (post) => post.tags })
  feed.actions.discard('a', 1)
  notes.actions.merge({ a: ['x'], b: new Set(['y']) })
  const inferred = createGroupSlice({ name: 'inferred', selectId: (post: Post) => post.title })
  expectTypeOf(inferred.actions.append).parameter(1).toEqualTypeOf<Post>()
  expectTypeOf(inferred.actions.discard).parameter(1).toEqualTypeOf<string>()
  createGroupSlice({ name: 'loose', default: [] }).actions.append('a', 1, 'two')
  // @ts-expect-error: the wrong item
  notes.actions.append('a', 1)
  // @ts-expect-error: a bare string
  notes.actions.extend('a', 'abc')
  // @ts-expect-error: a post is no note, so value is needed
  notes.actions.appendMany(posts, (post) => post.id)
  // @ts-expect-error: the item in place of its id
  feed.actions.discard('a', posts[0]!)
  // @ts-expect-error: results are read-only
  notes.selectors.selectValue(state, 'a').push('x')
})

test('value and input types flow from the accumulator', () => {
  expectTypeOf(delays.selectors.selectValue(state, 'a')).toEqualTypeOf<Stats>()
  expectTypeOf(best.selectors.selectValue(state, 'a')).toEqualTypeOf<number | undefined>()
  expectTypeOf(best.selectors.selectValue(state, 'a', 0)).toEqualTypeOf<number>()
  expectTypeOf(best.selectors.selectRequired(state, 'a')).toEqualTypeOf<number>()
  expectTypeOf(votes.selectors.selectValue(state, 'a', null)).toEqualTypeOf<number | null>()
  expectTypeOf(
    votes.selectors.selectValue(state, 'a', (key) => String(key).length),
  ).toEqualTypeOf<number>()
  expectTypeOf(votes.selectors.selectValue(state, 'a', () => 'n/a')).toExtend<number | string>()
  delays.actions.addMany(posts, { key: (post) => post.title, value: (post) => post.id })
  createAccumulatorSlice({ name: 'r', accumulator: record<Post>() }).actions.add(1, { title: 'x' })
  createAccumulatorSlice({ name: 'l', accumulator: list<string>(), depth: 2 }).actions.add(
    ['a', 'b'],
    'x',
  )
  createAccumulatorSlice
    .withTypes<{ key: Pet }>()({ name: 's', accumulator: sum() })
    .actions.merge({ cats: 1 })
  // @ts-expect-error: the wrong input
  delays.actions.add('a', '1')
})

test("a user's accumulator is inferred inline, and has merge only if it says so", () => {
  const text = createAccumulatorSlice({
    name: 'text',
    accumulator: { initial: (key) => String(key), add: (value, input: number) => value + input },
    default: (key) => `${key}`,
  })
  expectTypeOf(text.actions.add).parameters.toEqualTypeOf<[Key, number]>()
  expectTypeOf(text.getSelectors().selectValue(text.getInitialState(), 'a')).toEqualTypeOf<string>()
  // @ts-expect-error: the accumulator has no merge
  text.actions.merge({ a: 'x' })

  const flags = createAccumulatorSlice({
    name: 'flags',
    accumulator: {
      initial: () => 0,
      add: (value, bit: number) => value | bit,
      merge: (a, b) => a | b,
    },
    follow: (on, actions) => on('loaded', () => actions.merge({ a: 1 })),
  })
  flags.actions.merge({ a: 1 })
  delays.actions.merge(state.delays)

  const declared: Accumulator<string, string> = { initial: () => '', add: (a, b) => a + b }
  // @ts-expect-error: the type does not promise a merge
  createAccumulatorSlice({ name: 'declared', accumulator: declared }).actions.merge({ a: 'x' })
})

test("follow knows the app's action and the slice's own", () => {
  const posted = createAction<Post>('posted')
  const load = createAsyncThunk('load', async () => posts)
  const isPing = (action: UnknownAction): action is { type: 'ping'; at: number } =>
    action.type === 'ping'
  createTallySlice({
    name: 'tags',
    depth: 2,
    validate: (amount) => amount > 0,
    follow: (on, actions) => {
      on(posted, ({ payload }) => actions.increment([payload.title, payload.id]))
      on(load.fulfilled, ({ payload }) => payload.map((post) => actions.ensure([post.id, 0])))
      on(isAnyOf(posted), ({ payload }) => payload.id > 0 && actions.remove(payload.id))
      on(isPing, ({ at }) => actions.remove(at))
      on<{ type: string; key: string }>('reset', ({ key }) => actions.remove(key))
      on(
        (action) => action.type.endsWith('/rejected'),
        () => {},
      )
      // @ts-expect-error: the path is too short
      on(posted, ({ payload }) => actions.increment(payload.id))
      // @ts-expect-error: another slice's action
      on(posted, () => votes.actions.clear())
    },
  })
})

test('a slice mounts anywhere', () => {
  const nested = createTallySlice({
    name: 'nested',
    selectState: (root: { undo: { present: SliceState } }) => root.undo.present,
  })
  nested.selectors.selectSize({ undo: { present: state.votes } })
  // @ts-expect-error: it is not at its name
  nested.selectors.selectSize({ nested: state.votes })

  const reducer = combineSlices(notes).withLazyLoadedSlices<WithSlice<typeof pets>>()
  expectTypeOf(
    pets.injectInto(reducer).selectors.selectKeys(reducer(undefined, { type: '' })),
  ).toEqualTypeOf<readonly Pet[]>()

  configureStore({ reducer: combineSlices(votes), preloadedState: { votes: { cats: 1 } } })
  configureStore({
    reducer: { votes: votes.reducer },
    preloadedState: { votes: votes.getInitialState({ cats: 1 }) },
  })
  createSlice({
    name: 'app',
    initialState: { votes: votes.getInitialState() },
    reducers: {
      vote: (draft) =>
        void (draft.votes = votes.reducer(draft.votes, votes.actions.increment('a'))),
    },
    extraReducers: (builder) =>
      builder.addCase(
        pets.actions.increment,
        (_, action) => void expectTypeOf(action.payload.key).toEqualTypeOf<Pet>(),
      ),
  })
})

test('a slice can be passed around under its general type', () => {
  expectTypeOf(votes).toExtend<TallySlice>()
  expectTypeOf(pets).toExtend<TallySlice<Pet>>()
  expectTypeOf(notes).toExtend<GroupSlice<Key, string>>()
})
