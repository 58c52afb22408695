// A numeric `depth`, where lite and the full entry must agree.

import { readFileSync } from 'node:fs'
import { combineReducers, createNextState } from '@reduxjs/toolkit'
import { persistReducer } from 'redux-persist'
import { createTallyView, skipToken, watch } from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { AWKWARD_KEYS, mount, refusal, viaJson } from '../support/harness.js'
import { createDisk, startPersisted } from '../support/persist.js'

const COUNTS = { a: { x: 1, y: 2 }, b: { x: 4 } }
const LISTS = { a: { x: [1], y: [1, 2] }, b: { x: [1] } }

describe.each(ENGINES)('%s', (_, { createTallySlice, createGroupSlice }) => {
  const tally = (options = {}, preloaded?) =>
    mount(createTallySlice({ name: 's', depth: 2, ...options }), preloaded)
  const groups = (options = {}, preloaded?) =>
    mount(createGroupSlice({ name: 's', depth: 2, ...options }), preloaded)

  test.each([
    [{}, 'increment', [['c', 'z']], { ...COUNTS, c: { z: 1 } }],
    [{}, 'incrementMany', [['x', 'z'], (key) => ['b', key]], { ...COUNTS, b: { x: 5, z: 1 } }],
    [{}, 'setMany', [{ b: new Map([['z', 1]]), c: {} }], { ...COUNTS, b: { x: 4, z: 1 } }],
    [{}, 'setAll', [{ b: { z: 1 } }, [[['a', 'z'], 2]]], { b: { z: 1 }, a: { z: 2 } }],
    [{}, 'remove', [['a', 'x']], { a: { y: 2 }, b: { x: 4 } }],
    [{}, 'remove', [['b', 'x']], { a: COUNTS.a }],
    [{}, 'remove', ['a'], { b: { x: 4 } }],
    [{}, 'remove', [['c', 'x']], COUNTS],
    [{}, 'removeMany', [[['a', 'x'], ['a', 'y'], ['b']]], {}],
    [{ bag: true }, 'decrement', [['b', 'x'], 4], { a: COUNTS.a }],
    [{ bag: true }, 'ensure', [['c', 'x']], COUNTS],
    [{ default: (path) => path[1].length }, 'ensure', [['c', 'zz']], { ...COUNTS, c: { zz: 2 } }],
  ] as any[])('a tally with %o takes %s of %o', (options, verb, args, result) => {
    const { write, read } = tally({ initial: COUNTS, ...options })
    write[verb](...args)
    expect(JSON.stringify(read.selectPlain())).toBe(JSON.stringify(result))
  })

  test.each([
    [{}, 'append', [['c', 'x'], 3], { ...LISTS, c: { x: [3] } }],
    [{}, 'appendMany', [[3, 4], () => ['b', 'x']], { ...LISTS, b: { x: [1, 3, 4] } }],
    [{}, 'discard', [['b', 'x'], 1], { a: LISTS.a }],
    [{ keepEmpty: true }, 'discard', [['b', 'x'], 1], { a: LISTS.a, b: { x: [] } }],
    [{}, 'move', [['b', 'x'], 1, ['b', 'z']], { a: LISTS.a, b: { z: [1] } }],
    [{}, 'discardAll', [1], { a: { y: [2] } }],
    [{}, 'discardAll', [1, 'a'], { a: { y: [2] }, b: LISTS.b }],
    [{}, 'discardAll', [1, ['a', 'y']], { a: { x: [1], y: [2] }, b: LISTS.b }],
  ] as any[])('a group slice with %o takes %s of %o', (options, verb, args, result) => {
    const { write, read } = groups({ initial: LISTS, ...options })
    write[verb](...args)
    expect(JSON.stringify(read.selectPlain())).toBe(JSON.stringify(result))
  })

  test('a branch that is emptied and filled again goes last, within a batch too', () => {
    const { slice, write, read } = tally({ initial: COUNTS })
    const { remove, increment } = slice.actions
    write.batch([remove(['a', 'x']), remove(['a', 'y']), increment(['a', 'x'])])
    expect(read.selectKeys()).toEqual(['b', 'a'])
  })

  test('every selector takes a prefix, and a skipped one holds nothing', () => {
    const { read } = tally({ initial: COUNTS })
    const prefixes = [[], 'a', ['a', 'y'], 'c', ['c', 'x'], skipToken, ['a', skipToken]]
    expect(prefixes.map((at) => read.selectTotal(at))).toEqual([7, 3, 2, 0, 0, 0, 0])
    expect(prefixes.map((at) => read.selectSize(at))).toEqual([2, 2, 0, 0, 0, 0, 0])
    expect(prefixes.map((at) => +read.selectHas(at))).toEqual([1, 1, 1, 0, 0, 0, 0])
    expect(prefixes.map((at) => read.selectPlain(at))).toEqual([COUNTS, COUNTS.a, 2, {}, 0, {}, 0])
    expect([read.selectTop(1), read.selectTop(1, 'a')]).toEqual([[['b', 4]], [['y', 2]]])
    expect(read.selectEntries('b')).toEqual([[['b', 'x'], 4]])
    expect(read.selectValue(['c', 'x'], (path) => path.join())).toBe('c,x')
    const lists = groups({ initial: LISTS }).read
    expect([lists.selectKeysOf(2), lists.selectIncludes(['a', 'y'], 2)]).toEqual([
      [['a', 'y']],
      true,
    ])
  })

  test('a result is frozen, and the same object while its branch is unchanged', () => {
    const { write, read } = groups({ initial: LISTS })
    const readAll = () => [
      read.selectValue(['a', 'x']),
      read.selectKeys(),
      read.selectKeys('a'),
      read.selectPlain('a'),
      read.selectTop(1, 'a'),
      read.selectEntries('a'),
      read.selectEntries(['a', 'x']),
      read.selectKeysOf(2),
    ]
    const before = readAll()
    write.appendMany([5], () => ['b', 'z'])
    expect(
      readAll().map((result, at) => result === before[at] && Object.isFrozen(result)),
    ).not.toContain(false)
  })

  test('one object at two keys of a saved state is two branches', () => {
    const branch = { x: 1 }
    const { write, read } = tally({}, { a: branch, b: branch })
    expect([read.selectEntries('a'), read.selectEntries('b')]).toEqual([
      [[['a', 'x'], 1]],
      [[['b', 'x'], 1]],
    ])
    write.increment(['a', 'x'])
    expect([read.selectPlain(), branch]).toEqual([{ a: { x: 2 }, b: { x: 1 } }, { x: 1 }])
  })

  test('an action that changes nothing, or fails halfway, leaves the same state', () => {
    const { slice, write, state, read } = tally({ initial: COUNTS })
    const { increment, remove } = slice.actions
    const before = state()
    write.setAll(COUNTS)
    write.batch([increment(['c', 'x']), remove(['c', 'x'])])
    const overflow = increment(['a', 'x'], 1e308)
    refusal(() => write.batch([remove(['a', 'y']), overflow, overflow]), 'INVALID_VALUE')
    expect(state()).toBe(before)
    expect(read.selectPlain()).toEqual(COUNTS)
  })

  test.each([...AWKWARD_KEYS, '@@data', 'rehydrated', 0, -1.5])(
    '%j is a key like any other at every level, also after JSON',
    (key) => {
      const paths = [
        [key, key, key],
        ['_persist', key, key],
      ].slice(key === '_persist' ? 1 : 0)
      const counts = tally({ depth: 3 })
      const lists = groups({ depth: 3 })
      for (const path of paths) {
        expect(counts.read.selectHas(path.slice(0, 2))).toBe(false)
        counts.write.increment(path)
        counts.write.incrementMany([path.map(String)])
        lists.write.append(path, 1)
        lists.write.appendMany([2], () => path)
      }
      for (const [{ slice, state }, value] of [
        [counts, 2],
        [lists, [1, 2]],
      ] as any[]) {
        const { read, write } = mount(slice, viaJson(state()))
        expect(read.selectEntries().map(([path, held]) => [path.map(String), held])).toEqual(
          paths.map((path) => [path.map(String), value]),
        )
        write.removeMany(paths)
        expect(read.selectSize()).toBe(0)
      }
    },
  )

  test.each([
    ['tally-depth-2', createTallySlice, 2],
    ['group-depth-3', createGroupSlice, 3],
  ])(
    'the saved lite %s opens whole, preloaded, rehydrated or as a source',
    async (file, create, depth) => {
      const text = readFileSync(new URL(`../fixtures/lite/${file}.json`, import.meta.url), 'utf8')
      const slice = create({ name: 's', depth })
      const storage = createDisk()
      await storage.setItem('persist:app', JSON.stringify({ s: text }))
      const app = startPersisted(
        persistReducer({ key: 'app', storage }, combineReducers({ s: slice.reducer })),
      )
      await app.loaded
      const saved = JSON.parse(text)
      for (const state of [saved, app.store.getState().s, slice.getInitialState(saved)]) {
        const { write, read } = mount(slice, state)
        write.ensure(Array(depth).fill('more'))
        expect(Object.entries(read.selectPlain()).slice(0, -1)).toEqual(Object.entries(saved))
        write.remove('more')
        expect(JSON.stringify(read.selectPlain())).toBe(JSON.stringify(saved))
      }
    },
  )

  test.each([
    ['too shallow', () => tally({}, { ok: { x: 1 }, a: 1 }), '["a"]'],
    ['too deep', () => tally({}, { a: { x: { y: 1 } } }), '["a", "x"]'],
    ['nested, for a flat slice', () => tally({ depth: 1 }, COUNTS), '"a"'],
    ['one level short of three', () => tally({ depth: 3 }, COUNTS), '["a", "x"]'],
    ['of groups, too shallow', () => groups({}, { a: [[1]] }), '["a"]'],
    ['of groups, too deep', () => groups({}, { a: { x: { y: [1] } } }), '["a", "x"]'],
    ['with a Date for a branch', () => tally({}, { a: new Date() }), '["a"]'],
  ])('a state that is %s is refused by its path, until it is replaced', (_, start, path) => {
    const { write, read } = start()
    refusal(() => read.selectSize(), 'INVALID_STATE', `at key ${path}`)
    refusal(() => write.remove('ok'), 'INVALID_STATE', `at key ${path}`)
    write.clear()
    expect(read.selectPlain()).toEqual({})
  })

  test('a branch of its own state is of the wrong depth too', () => {
    const { read, slice } = tally({ initial: COUNTS })
    refusal(() => slice.getSelectors().selectTotal(read.selectPlain('a')), 'INVALID_STATE', '["x"]')
  })

  test.each([null, undefined, NaN])(
    'a saved %s is missing at any level, and reported once',
    (blank) => {
      const onError = vi.fn()
      const saved = {
        a: { x: { m: 1, n: blank }, y: blank },
        b: blank,
        c: { x: { m: blank } },
        d: {},
      }
      const { read, write } = tally({ depth: 3, onError }, saved)
      expect([read.selectPlain(), read.selectKeys()]).toEqual([{ a: { x: { m: 1 } } }, ['a']])
      write.increment(['b', 'x', 'm'])
      expect(read.selectTotal()).toBe(2)
      expect(onError.mock.calls.map(([{ message }]) => message)).toEqual([
        's: the state has no value at ["a", "x", "n"], ["a", "y"], ["b"], ["c", "x", "m"].',
      ])
    },
  )

  test.each([
    ['INVALID_KEY', () => tally().write.increment('a')],
    ['INVALID_KEY', () => tally().write.increment(['a', 'b', 'c'])],
    ['INVALID_KEY', () => tally().write.increment(['a', null])],
    ['INVALID_KEY', () => tally().write.setMany({ a: 1 })],
    ['INVALID_KEY', () => tally().read.selectValue(['a'])],
    ['INVALID_KEY', () => tally().read.selectKeys(['a', 'b', 'c'])],
    ['INVALID_VALUE', () => tally().write.setMany({ a: { x: { y: 1 } } })],
    ['INVALID_VALUE', () => tally({ initial: { a: { x: 1e308, y: 1e308 } } }).read.selectTop()],
    ...[0, 1.5, 129, '2'].map((depth) => ['INVALID_OPTION', () => groups({ depth })]),
  ] as any[])('bad input is %s (case %#)', (code, run) => void refusal(run, code))

  test('a path may have 128 keys', () => {
    const path = Array(128).fill('a')
    const { write, state } = tally({ depth: 128 })
    write.incrementMany([path, path])
    expect(tally({ depth: 128 }, viaJson(state())).read.selectTotal('a')).toBe(2)
  })

  test('the reducer works on a draft, and on a plain object that holds drafts', () => {
    const { reducer, actions, getSelectors } = createGroupSlice({ name: 's', depth: 2 })
    const next: any = createNextState({ s: viaJson(LISTS), t: viaJson(LISTS) }, (draft) => {
      draft.t.a.x.push(7)
      draft.s = reducer(draft.s, actions.remove('b'))
      draft.t = reducer({ ...draft.t }, actions.remove('b'))
    })
    expect([next.s, next.t].map((state) => getSelectors().selectPlain(state))).toEqual([
      { a: LISTS.a },
      { a: { x: [1, 7], y: [1, 2] } },
    ])
  })

  test('watch tells only those at or above a change', () => {
    const { slice, store, write } = tally({ initial: COUNTS })
    const told = []
    for (const prefix of [[], 'a', ['a', 'x'], ['a', 'y'], 'b', ['b', 'x'], ['c', 'x']]) {
      watch(store, slice, prefix as any, () => told.push(prefix))
    }
    write.setAll({ ...COUNTS, a: { x: 1, y: 3 } })
    expect(told.splice(0)).toEqual([[], 'a', ['a', 'y']])
    write.remove('b')
    expect(told).toEqual([[], 'b', ['b', 'x']])
  })

  test('a view gets each row’s path, and asks again only the row that changed', () => {
    const many = Object.fromEntries([...'cdefghijkl'].map((key) => [key, { z: 1 }]))
    const { slice, store, write } = tally({ initial: { ...COUNTS, ...many } })
    const key = vi.fn((_, path) => path[1])
    const view = createTallyView({ name: 'v', from: slice, by: { key, value: (n) => n } } as any)
    const read = () => view.selectors.selectPlain(store.getState() as never)
    expect(read()).toEqual({ x: 5, y: 2, z: 10 })
    write.increment(['a', 'x'])
    read()
    key.mockClear()
    write.increment(['a', 'y'])
    expect(read()).toEqual({ x: 6, y: 3, z: 10 })
    expect(new Set(key.mock.calls.map(([, path]) => path.join()))).toEqual(new Set(['a,y']))
  })
})
