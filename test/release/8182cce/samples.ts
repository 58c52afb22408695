// Sample calls of every function. Each takes the library as an argument, so that the release and
// the present code answer the same questions.

import { createContext } from 'react'
import { encode, mapValues, membersOf, outcomes, play, range } from '../support.js'

const PETS = [
  { id: 1, kind: 'cat', town: 'Oslo', age: 3, tags: ['soft', 'loud'] },
  { id: 2, kind: 'dog', town: 'Oslo', age: 5, tags: ['loud'] },
  { id: 3, kind: 'cat', town: 'Lima', age: 7, tags: [] },
]
const kindOf = (pet) => pet.kind
const ageByKind = { key: kindOf, value: (pet) => pet.age }
const joined = { initial: () => '', add: (text, input) => text + input }

function slicesOf(core, options = {}) {
  const accumulate = (name, accumulator) =>
    core.createAccumulatorSlice({ name, accumulator, ...options })
  return {
    tally: core.createTallySlice({ name: 'tally', ...options }),
    group: core.createGroupSlice({ name: 'group', ...options }),
    merging: accumulate('merging', core.max()),
    custom: accumulate('custom', joined),
  }
}

/** Lists of `name: type`, to which later code may add. */
export function names({ core, plain, react }) {
  const lists = {
    'redux-tally': core,
    'redux-tally/plain': plain,
    'redux-tally/react': react,
    'createHooks()': react.createHooks(createContext(null)),
    'devToolsOptions()': core.devToolsOptions(),
    'devToolsOptions().actionCreators': core.devToolsOptions(...Object.values(slicesOf(core)))
      .actionCreators,
  }
  for (const name of ['createTallySlice', 'createGroupSlice', 'createAccumulatorSlice']) {
    lists[name] = core[name]
  }
  for (const name of ['sum', 'product', 'min', 'max', 'stats', 'list', 'unique', 'record']) {
    lists[`${name}()`] = core[name]()
  }
  for (const [name, slice] of Object.entries<any>(slicesOf(core))) {
    lists[name] = slice
    lists[`${name}.actions`] = slice.actions
    lists[`${name}.selectors`] = slice.selectors
    lists[`${name}.getSelectors()`] = slice.getSelectors()
    lists[`${name}.injectInto()`] = slice.injectInto({ inject() {} })
  }
  return mapValues(lists, membersOf)
}

export function actions({ core }) {
  const made = {}
  const variants = { flat: {}, autoBatch: { autoBatch: true }, deep: { depth: 2 } }
  for (const [variant, options] of Object.entries({ ...variants, any: { depth: 'any' } })) {
    const at = (key) => ('depth' in options ? ['in', key] : key)
    const nest = (fields) => ('depth' in options ? { in: fields } : fields)
    const by = (pet) => at(pet.kind)
    const byAge = { key: by, value: (pet) => pet.age }
    const byTags = { keys: (pet) => pet.tags.map(at), value: (_, index) => index }
    const common = (value, { actions }) => [
      ['set', at('a'), value],
      ['setMany', nest({ a: value }), new Map([[at(2), value]])],
      ['setAll', [[at('__proto__'), value]]],
      ['setAll'],
      ['ensure', at(7)],
      ['remove', 'in'],
      ['removeMany', new Set(['in', at('a')])],
      ['clear'],
      ['batch', [actions.ensure(at('a')), actions.clear()]],
    ]
    const slices = slicesOf(core, options)
    const calls = {
      tally: [
        ...common(2, slices.tally),
        ['increment', at('a')],
        ['increment', at(1), 2.5],
        ['decrement', at('a')],
        ['decrement', at('a'), 3],
        ['incrementMany', ['a', 'b', 'a'].map(at)],
        ['incrementMany', PETS, by],
        ['incrementMany', PETS, byAge],
        ['incrementMany', PETS, byTags],
        ['merge', nest({ a: 1 }), play(slices.tally, slices.tally.actions.increment(at('b')))],
        ...['subtract', 'union', 'intersect'].map((verb) => [verb, nest({ a: 1, b: -2 })]),
        ['prune'],
      ],
      group: [
        ...common(new Set([1, 'x']), slices.group),
        ['append', at('a')],
        ['append', at('a'), 1, [2], { id: 3 }],
        ['extend', at('a'), new Set([1, 2])],
        ['appendMany', PETS.slice(2), by],
        ['appendMany', PETS, byTags],
        ['discard', at('a'), 1],
        ['merge', [[at('a'), [1]]]],
      ],
      merging: [
        ...common(4, slices.merging),
        ['add', at('a'), 1],
        ['addMany', PETS, byAge],
        ['merge', nest({ a: 1 })],
      ],
      custom: [
        ['add', at('a'), 'x'],
        ['addMany', ['x', 'y'], at],
      ],
    }
    for (const [kind, list] of Object.entries<any>(calls)) {
      made[`${kind}, ${variant}`] = list.map(([verb, ...args]) => {
        const creator = slices[kind].actions[verb]
        const action = creator(...args)
        return encode([creator.type, creator.match(action), action])
      })
    }
  }
  return made
}

export function refusals({ core, plain }) {
  const { tally, group, merging } = slicesOf(core)
  const tallyWith = (options) => core.createTallySlice({ name: 'tally', ...options })
  const read = (state) => tally.getSelectors().selectEntries(state)
  const send = (type, payload) => tally.reducer(undefined, { type, payload })
  const write = (slice, verb, ...args) => play(slice, slice.actions[verb](...args))
  return outcomes({
    'a null key': () => tally.actions.increment(null),
    'a NaN key': () => tally.actions.increment(NaN),
    'an object as a key': () => group.actions.append({}, 1),
    'a short path': () => tallyWith({ depth: 2 }).actions.increment(['a']),
    'a long path': () => tallyWith({ depth: 2 }).actions.increment(['a', 'b', 'c']),
    'a path of 129 keys': () => tallyWith({ depth: 'any' }).actions.increment(range(129)),
    'a key of 10,001 characters': () => tally.actions.increment('k'.repeat(10_001)),
    'an empty prefix to remove': () => tally.actions.remove([]),
    'an infinite amount': () => tally.actions.increment('a', Infinity),
    'an undefined amount': () => tally.actions.increment('a', undefined),
    'text as an amount': () => tally.actions.decrement('a', '1'),
    'text as an input': () => merging.actions.add('a', 'x'),
    'a sum that overflows': () => write(tally, 'merge', { a: 1e308 }, { a: 1e308 }),
    'an inexact sum': () => write(tallyWith({ decimals: 2 }), 'increment', 'a', 1e15),
    'a validate that says no': () => write(tallyWith({ validate: () => false }), 'increment', 'a'),
    'an undefined item': () => group.actions.append('a', undefined),
    'a Date as an item': () => write(group, 'append', 'a', new Date(0)),
    'a string as a list': () => group.actions.extend('a', 'abc'),
    'objects compared without selectId': () =>
      write(core.createGroupSlice({ name: 'g', unique: true }), 'append', 'a', {}, {}),
    'a number as a source': () => tally.actions.merge(3),
    'a source of single values': () => tally.actions.setAll([1, 2]),
    "a group's state as a tally's source": () => tally.actions.merge(group.getInitialState()),
    'a malformed by': () => tally.actions.incrementMany(PETS, {}),
    'no name': () => core.createTallySlice({}),
    'a misspelt option': () => tallyWith({ dpeth: 2 }),
    'a depth of 0': () => tallyWith({ depth: 0 }),
    'negative decimals': () => core.sum({ decimals: -1 }),
    'a bag with a default': () => tallyWith({ bag: true, default: 1 }),
    'a negative limit': () => core.list({ limit: -1 }),
    'no accumulator': () => core.createAccumulatorSlice({ name: 'a' }),
    'an accumulator that was not called': () =>
      core.createAccumulatorSlice({ name: 'a', accumulator: core.sum }),
    'a bad key in a payload': () => send('tally/increment', { key: true }),
    'a bad amount in a payload': () => send('tally/increment', { key: 'a', amount: 'x' }),
    'batches 40 deep': () =>
      play(
        tally,
        range(40).reduce((inner) => tally.actions.batch([inner]), tally.actions.clear()),
      ),
    "another slice's state": () => read(group.getInitialState()),
    'a far newer format': () => read({ '@@redux-tally': '999/sum/1', '@@data': [[], {}] }),
    'a damaged state': () => read({ '@@redux-tally': '1/sum/1', '@@data': [['a'], {}] }),
    'a number as a state': () => read(3),
    'a missing key': () => tally.getSelectors().selectRequired(tally.getInitialState(), 'a'),
    'a slice that is not mounted': () => tally.selectors.selectTotal({}),
    'elements of a fraction': () =>
      tally.getSelectors().selectElements(tally.getInitialState({ a: 0.5 })),
    'too many elements': () =>
      tally.getSelectors().selectElements(tally.getInitialState({ a: 1e9 })),
    'tallied of a null': () => plain.tallied([null]),
    'grouped without by': () => plain.grouped(PETS),
    'merged of a number': () => plain.merged([3]),
    'inverted of a null': () => plain.inverted({ a: null }),
    'increment of text': () => plain.increment({ a: 'x' }, 'a'),
    'append to a number': () => plain.append({ a: 1 }, 'a', 2),
    'require of a missing key': () => plain.withDefault({}, () => 0).require('a'),
  })
}

export function helpers({ core, plain }) {
  const path = (pet) => [pet.town, pet.kind]
  const inBoth = (change) => () => [{}, new Map()].map((mapping) => [change(mapping), mapping])
  const fold = (accumulator, ...inputs) => {
    const value = inputs.reduce(
      (held, each) => accumulator.add(held, each),
      accumulator.initial('k'),
    )
    return [accumulator.initial('k'), value, accumulator.merge(value, value)]
  }
  return outcomes({
    tallied: () => plain.tallied(['b', 1, '__proto__', 'b', '1']),
    'tallied by': () => plain.tallied(PETS, ageByKind),
    'tallied by path': () => plain.tallied(new Set(PETS), path),
    grouped: () => plain.grouped(PETS, kindOf),
    'grouped by keys': () => plain.grouped(PETS, { keys: (pet) => pet.tags, value: (_, at) => at }),
    groupedMany: () =>
      plain.groupedMany(PETS, { ages: ageByKind, places: { key: path, value: kindOf } }),
    accumulated: () => plain.accumulated(PETS, core.stats(), ageByKind),
    'accumulated, custom': () => plain.accumulated(PETS, joined, ageByKind),
    merged: () => plain.merged([{ a: 1, b: 2 }, new Map([['a', 3]]), [[4, 5]]]),
    'merged by sum': () =>
      plain.merged([{ a: 1 }, slicesOf(core).tally.getInitialState({ a: 2, b: 1 })], core.sum()),
    inverted: () => plain.inverted({ a: 1, b: 2, c: 1 }),
    'inverted groups': () =>
      plain.inverted(slicesOf(core).group.getInitialState({ a: [1, 2], b: [2] })),
    toPlain: () => plain.toPlain({ in: [new Map([['__proto__', new Set([1, new Map()])]])] }),
    increment: inBoth((mapping) => [
      plain.increment(mapping, 'constructor'),
      plain.increment(mapping, ['a', 1], 2.5),
      plain.increment(mapping, ['a', '1']),
    ]),
    append: inBoth((mapping) => [
      plain.append(mapping, 'a', 1, [2]),
      plain.append(mapping, 'a', 3),
    ]),
    accumulate: inBoth((mapping) =>
      [3, 1, 2].map((input) => plain.accumulate(mapping, ['a', 'b'], input, core.min())),
    ),
    getOrInsert: inBoth((mapping) =>
      [1, 2].map((round) => plain.getOrInsert(mapping, 'a', (key) => key + round)),
    ),
    withDefault: inBoth((mapping) => {
      const view = plain.withDefault(mapping, (key) => `no ${key}`)
      view.set('a', 'yes')
      return [
        view.get('b'),
        view.get('b', 0),
        view.require('a'),
        view.has('b'),
        view.size,
        [...view],
      ]
    }),
    'withDefault on an array': () => {
      const array = [9]
      plain.withDefault(array, (index) => -index).set(3, 9)
      return array
    },
    sum: () => fold(core.sum(), 1, 2.5),
    'sum with decimals': () => String(fold(core.sum({ decimals: 2 }), 0.1, 0.2, 1.005)),
    product: () => fold(core.product(), 2, -3),
    min: () => fold(core.min(), 2, -3),
    max: () => fold(core.max(), 2, -3),
    stats: () => fold(core.stats(), 2, 4, 9),
    list: () => fold(core.list({ limit: 3 }), 1, 2),
    unique: () => fold(core.unique(), 1, 2, 1, '1'),
    record: () => fold(core.record(), { a: 1, b: 1 }, { b: 2, a: undefined }),
    TallyError: () => {
      const error = new core.TallyError('LIMIT', 'text')
      return [error instanceof Error, error.name, error.code, error.message]
    },
  })
}

/** How slices sit in a store: mounting, `follow`, `watch` and DevTools. */
export function wiring({ core }, { combineSlices, configureStore }) {
  const { tally, group } = slicesOf(core)
  return outcomes({
    reducerPath: () => {
      const slice = core.createTallySlice({ name: 'a', reducerPath: 'b', initial: { k: 1 } })
      const root = configureStore({ reducer: combineSlices(slice) }).getState()
      return [slice.name, slice.reducerPath, root, slice.selectSlice(root)]
    },
    selectState: () =>
      core
        .createTallySlice({ name: 'a', selectState: (root) => root.in.here })
        .selectors.selectEntries({ in: { here: tally.getInitialState({ k: 2 }) } }),
    injectInto: () => {
      const reducer = combineSlices({ other: () => 0 })
      const store = configureStore({ reducer })
      const { selectors } = tally.injectInto(reducer, { reducerPath: 'late' })
      const before = selectors.selectTotal(store.getState())
      store.dispatch(tally.actions.increment('k'))
      return [before, selectors.selectTotal(store.getState()), Object.keys(store.getState())]
    },
    'a record as preloaded state': () => tally.reducer({ k: 2 }, tally.actions.increment('k')),
    'payloads with parts left out': () =>
      play(
        tally,
        { type: 'tally/clear' },
        { type: 'tally/increment', payload: { key: 'k' } },
        { type: 'tally/incrementMany', payload: { keys: ['k', 'j'] } },
        { type: 'tally/prune' },
      ),
    follow: () => {
      const failures = []
      const slice = core.createTallySlice({
        name: 'a',
        onError: (error, action) => failures.push([error.code, action.type]),
        follow(on, { increment }) {
          on('voted', ({ payload }) => increment(payload))
          on(tally.actions.clear, () => [increment('cleared'), increment('cleared')])
          on(
            (action) => action.type === 'voted',
            ({ payload }) => payload === 'j' && increment('matched'),
          )
        },
      })
      const votes = ['k', null, 'j'].map((payload) => ({ type: 'voted', payload }))
      return [play(slice, ...votes, tally.actions.clear()), failures]
    },
    watch: () => {
      const store = configureStore({ reducer: combineSlices(tally) })
      const heard = []
      const stop = core.watch(store, tally, 'a', (...args) => heard.push(['a', args.length]))
      core.watch(store, tally, [], () => heard.push('all'))
      for (const key of ['a', 'b']) store.dispatch(tally.actions.increment(key))
      stop()
      store.dispatch(tally.actions.increment('a'))
      return heard.map(String).sort()
    },
    stateSanitizer: () => {
      const deep = core.createTallySlice({ name: 'deep', depth: 'any' })
      return core.devToolsOptions(tally, group, deep).stateSanitizer({
        other: { untouched: [1] },
        tally: play(tally, tally.actions.incrementMany([...range(40), '__proto__', '$jsan'])),
        undo: { past: [play(group, group.actions.extend('a', range(40)))] },
        deep: play(deep, deep.actions.incrementMany(['a', ...range(34).map((key) => ['a', key])])),
      })
    },
  })
}
