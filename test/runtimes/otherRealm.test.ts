// Jest runs each test file in a realm of its own, where `instanceof Map` is false for Node's Maps.

import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { importBuilt, thrownBy } from './support/built.js'

const core = await importBuilt()
const plain = await importBuilt('./plain')

function makersIn(realm) {
  return {
    map: (fields = {}) => new realm.Map(Object.entries(fields)),
    set: (...items) => new realm.Set(items),
  }
}
const here = makersIn(globalThis)
const elsewhere = makersIn(runInNewContext('({ Map, Set })'))

/** Tells Maps and Sets from objects and arrays, whatever their realm. */
const show = (value) =>
  JSON.stringify(value, (_, part) => {
    const tag = part?.[Symbol.toStringTag]
    return tag === 'Map' || tag === 'Set' ? { [tag]: [...part] } : part
  })

function written(mapping, write) {
  write(mapping)
  return mapping
}

const entriesAfter = (slice, action) =>
  slice.getSelectors().selectEntries(slice.reducer(undefined, action))

function throughEverySource(depth, source) {
  const options = { name: 'tally', depth, initial: source }
  const slice = core.createTallySlice(options)
  const verbs = ['setMany', 'setAll', 'merge', 'subtract', 'union', 'intersect']
  return [
    slice.getSelectors().selectEntries(slice.getInitialState(source)),
    ...verbs.map((verb) => entriesAfter(slice, slice.actions[verb](source))),
  ]
}

const USES = {
  'a source': ({ map }) => [
    throughEverySource(1, map({ a: 1, b: 2 })),
    throughEverySource(2, map({ a: { b: 2 } })),
  ],
  'a nested source': ({ map }) => throughEverySource(2, { a: map({ b: 2 }) }),
  'a source of any depth': ({ map }) =>
    throughEverySource('any', map({ a: map({ $value: 1, b: map({ c: 2 }) }) })),
  'a source of groups': ({ map, set }) => {
    const slice = core.createGroupSlice({ name: 'group', depth: 'any' })
    return entriesAfter(slice, slice.actions.setAll({ a: map({ b: set(1, 2) }) }))
  },
  'a branch among records': ({ map }) => {
    const options = { name: 'records', depth: 'any', accumulator: core.record() }
    const slice = core.createAccumulatorSlice(options)
    return entriesAfter(slice, slice.actions.setAll({ a: map(), b: map({ c: map() }) }))
  },
  toPlain: ({ map, set }) => plain.toPlain({ in: [map({ a: set(1, map({ b: 2 })) })] }),
  'the helpers that collect': ({ map, set }) =>
    plain.toPlain([
      plain.tallied(set('a', 'b')),
      plain.grouped(map({ a: 1 }), { keys: ([key]) => set(key, 'all') }),
      plain.groupedMany(set(1, 2), { self: (item) => item }),
      plain.accumulated(set(1, 2), core.sum(), () => 'all'),
      plain.merged([map({ a: set(1) }), map({ b: 2 })]),
      plain.merged([map({ a: set(1) }), map({ a: set(2) })], core.list()),
      plain.inverted(map({ a: set(1, 2), b: 2 })),
    ]),
  increment: ({ map }) =>
    written(map({ 1: 1 }), (mapping) => {
      plain.increment(mapping, 1)
      plain.increment(mapping, ['a', 'b'])
    }),
  'increment below an object': ({ map }) =>
    written({ a: map() }, (mapping) => plain.increment(mapping, ['a', 'b', 'c'])),
  append: ({ map }) => written(map({ a: [1] }), (mapping) => plain.append(mapping, 'a', 2)),
  accumulate: ({ map }) =>
    written(map({ a: 1 }), (mapping) => plain.accumulate(mapping, 'a', 2, core.max())),
  getOrInsert: ({ map }) =>
    written(map({ a: 1 }), (mapping) => {
      for (const key of ['a', 'b']) plain.getOrInsert(mapping, key, () => 2)
    }),
  withDefault: ({ map }) => {
    const view = plain.withDefault(map({ a: 1 }), () => 0)
    view.set('b', 2)
    return [view.get('a'), view.get('c'), view.require('b'), view.has('a'), view.size, [...view]]
  },
}

test.each(Object.entries(USES))("%s: another realm's Maps and Sets act as this one's", (_, use) => {
  expect(elsewhere.map()).not.toBeInstanceOf(Map)
  expect(show(use(elsewhere))).toBe(show(use(here)))
})

const { actions } = core.createGroupSlice({ name: 'group' })

test.each([
  ['set', (group) => actions.set('a', group)],
  ['a source', (group) => actions.merge({ a: group })],
  ['merged', (group) => plain.merged([{ a: group }], core.list())],
])("%s refuses another realm's Map as a group, as it does this one's", (_, give) => {
  const refusal = thrownBy(() => give(here.map({ b: 1 })))
  expect(refusal.code).toBe('INVALID_VALUE')
  expect(thrownBy(() => give(elsewhere.map({ b: 1 })))).toEqual(refusal)
})
