import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createAccumulatorSlice, createGroupSlice, createTallySlice } from 'redux-tally'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { mount, range, refusal } from '../support/harness.js'

afterEach(() => vi.unstubAllEnvs())

test('a fallback may be a function of the key, null or falsy', () => {
  const { read } = mount(createTallySlice({ name: 's', default: 9, initial: { zero: 0 } }))
  expect([
    read.selectValue('zero', 5),
    read.selectValue('x', (key) => `${key}?`),
    read.selectValue('x', null),
  ]).toEqual([0, 'x?', null])
})

test('a stored null is a value, not a miss', () => {
  const { write, read } = mount(
    createAccumulatorSlice({
      name: 's',
      accumulator: { initial: () => 'new', add: (held) => (held === 'new' ? null : 'again') },
    }),
  )
  write.add('a', 1)
  expect([read.selectValue('a', 'fallback'), read.selectHas('a')]).toEqual([null, true])
  write.addMany([1], () => 'a')
  expect(read.selectRequired('a')).toBe('again')
})

test('selectors read below a prefix, and give full paths as first spelled', () => {
  const { read } = mount(
    createTallySlice({
      name: 's',
      depth: 2,
      initial: [
        [[2024, 'a'], 1],
        [[2024, 'b'], 2],
        [[2025, 'a'], 4],
      ],
    }),
  )
  expect(read.selectEntries('2024')).toEqual([
    [[2024, 'a'], 1],
    [[2024, 'b'], 2],
  ])
  expect([read.selectPlain(2024), read.selectPlain([2024, 'b'])]).toEqual([{ a: 1, b: 2 }, 2])
  expect([
    read.selectPlain('none'),
    read.selectPlain(['none', 'none']),
    read.selectEntries('none'),
  ]).toEqual([{}, 0, []])
  expect([read.selectTop(1, 2024), read.selectTop(0), read.selectTop(9, 'none')]).toEqual([
    [['b', 2]],
    [],
    [],
  ])
})

test.each([5, 100])('selectRange agrees with Array.slice on %i items', (length) => {
  const items = range(length)
  const { read } = mount(createGroupSlice({ name: 's', initial: { a: items } }))
  const bounds = [0, 2, -2, 1.9, -1.9, 33, 1000, -1000, Infinity, -Infinity, undefined]
  for (const start of bounds) {
    for (const end of bounds) {
      expect(read.selectRange('a', start, end)).toEqual(items.slice(start, end))
    }
  }
})

describe.each([
  ['development', 3],
  ['production', 3],
  ['production', 100],
])('in %s with %i keys and items', (mode, size) => {
  function setUp() {
    vi.stubEnv('NODE_ENV', mode)
    const initial: any = ['a', 'b'].flatMap((first) =>
      range(size, (n) => [[first, n], range(size - n)]),
    )
    return mount(createGroupSlice({ name: 's', depth: 2, initial }))
  }
  const readUnder = (read, first) => [
    read.selectValue([first, 0]),
    read.selectValue([first, 'missing']),
    read.selectRange([first, 0], 1, 3),
    read.selectKeys(first),
    read.selectEntries(first),
    read.selectEntries([first, 0]),
    read.selectPlain(first),
    read.selectTop(2, first),
    read.selectBottom(2, first),
  ]

  test('results are frozen, and stay the same objects while their part is unchanged', () => {
    const { write, read } = setUp()
    const before = readUnder(read, 'a')
    for (let n = 0; n < 300; n++) readUnder(read, `other${n}`)
    readUnder(read, 'b')
    write.append(['b', 0], 'more')
    write.append(['c', 0], 'new')
    readUnder(read, 'a').forEach((result, index) => {
      expect(result).toBe(before[index])
      expect(Object.isFrozen(result)).toBe(true)
    })
  })

  test('keys, rankings and ranges stay the same objects through a write that leaves them equal', () => {
    const { write, read } = setUp()
    const ask = () => [
      read.selectKeys('a'),
      read.selectTop(1, 'a'),
      read.selectRange(['a', 1], 0, 2),
    ]
    const before = ask()
    write.append(['a', 1], 'more')
    ask().forEach((result, index) => expect(result).toBe(before[index]))
  })
})

test('a default computed from the key is stable across recent reads', () => {
  const { read } = mount(createGroupSlice({ name: 's', default: (key) => [key] }))
  const first = read.selectValue('a')
  for (let n = 0; n < 100; n++) read.selectValue(n)
  expect(read.selectValue('a')).toBe(first)
})

describe('where the slice is mounted', () => {
  const votes = createTallySlice({ name: 'votes', initial: { a: 1 } })
  const state = votes.getInitialState()

  test('reducerPath, selectState and getSelectors each find it', () => {
    const moved = createTallySlice({ name: 'votes', reducerPath: 'poll' })
    const nested = createTallySlice({ name: 'votes', selectState: (root: any) => root.app.votes })
    expect(moved.selectors.selectTotal({ poll: state })).toBe(1)
    expect(nested.selectors.selectTotal({ app: { votes: state } })).toBe(1)
    expect(nested.selectSlice({ app: { votes: state } })).toBe(state)
    expect(votes.getSelectors().selectTotal(state)).toBe(1)
    expect(votes.getSelectors(([first]: any) => first).selectTotal([state])).toBe(1)
  })

  test('a slice that is not there says where it looked', () => {
    refusal(
      () => votes.selectors.selectValue({} as any, 'a'),
      'NOT_MOUNTED',
      'votes/selectValue: there is no state at state.votes',
    )
    refusal(() => votes.selectSlice({} as any), 'NOT_MOUNTED')
  })

  test('an injected slice reads as its initial state until the next action', () => {
    const reducer = combineSlices({ other: () => 0 })
    const store = configureStore({ reducer })
    const injected = votes.injectInto(reducer, { reducerPath: 'lazy' })
    expect(injected.selectors.selectValue(store.getState(), 'a')).toBe(1)
    store.dispatch(injected.actions.increment('a'))
    expect(injected.selectors.selectValue(store.getState(), 'a')).toBe(2)
    expect([injected.reducerPath, Object.keys(store.getState())]).toEqual([
      'lazy',
      ['other', 'lazy'],
    ])
  })
})
