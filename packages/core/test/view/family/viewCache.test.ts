import { legacy_createStore } from '@reduxjs/toolkit'
import { createTallyView, createViewFamily, watch } from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { range } from '../../support/harness.js'

const rows = range(5)
const createStore = () => legacy_createStore((state = rows, action: any) => action.rows ?? state)
const listener = () => {}

function setUp() {
  const make = vi.fn((id: unknown) =>
    createTallyView({ name: `${id}`, from: (root: number[]) => root, by: () => 'all' }),
  )
  const family = createViewFamily(make)
  let next = 0
  /** By default, more than the budget holds. */
  function readOthers(count = 1500) {
    for (let n = 0; n < count; n++) family(`other ${next++}`).selectors.selectTotal(rows)
  }
  return { make, family, readOthers }
}

test('a view outlasts a thousand small ones, but not half as many again', () => {
  const { family, readOthers } = setUp()
  readOthers()
  const view = family('a')
  readOthers(1000)
  expect(family('a')).toBe(view)
  readOthers(1500)
  expect(family('a')).not.toBe(view)
})

test('the view that was used least recently goes first, however old the others are', () => {
  const { family, readOthers } = setUp()
  const [called, read, left] = ['called', 'read', 'left'].map((id) => family(id))
  readOthers(750)
  family('called')
  read.selectors.selectTotal(rows)
  readOthers(750)
  expect(family('called')).toBe(called)
  expect(family('read')).toBe(read)
  expect(family('left')).not.toBe(left)
})

test('a view that has gone still works, and a read of it leaves its successor in place', () => {
  const { family, readOthers } = setUp()
  const gone = family('a')
  readOthers()
  const successor = family('a')
  expect(gone.selectors.selectTotal(range(7))).toBe(7)
  expect(family('a')).toBe(successor)
  expect(successor).not.toBe(gone)
})

test('a view stays until its last watcher in any store stops, and is then the latest', () => {
  const { family, readOthers } = setUp()
  const [store, other] = range(2, createStore)
  const view = family('a')
  const stops = [store, store, other].map((each) => watch(each, view, 'all', listener))
  for (const stop of stops) {
    readOthers()
    expect(family('a')).toBe(view)
    readOthers(1000)
    stop()
    stop()
  }
  readOthers(1000)
  expect(family('a')).toBe(view)
  readOthers()
  expect(family('a')).not.toBe(view)
})

test('watched views take nothing from the budget, and are held to it once they are let go', () => {
  const { family, make, readOthers } = setUp()
  const store = createStore()
  const stops = range(2000, (id) => watch(store, family(id), [], listener))
  const idle = family('idle')
  readOthers(900)
  expect(family('idle')).toBe(idle)

  make.mockClear()
  range(2000, (id) => family(id))
  expect(make).not.toHaveBeenCalled()
  for (const stop of stops) stop()
  family(1999)
  family(0)
  expect(make.mock.calls).toEqual([[0]])
})

test('watching takes back a view that has gone, even from a successor that nobody watches', () => {
  const { family, readOthers } = setUp()
  const store = createStore()
  const [a, b] = [family('a'), family('b')]
  readOthers()
  expect(family('b')).not.toBe(b)
  for (const view of [a, b]) watch(store, view, [], listener)
  expect(family('a')).toBe(a)
  expect(family('b')).toBe(b)
})

test('a watched successor keeps its place, and both views tell their watchers', () => {
  const { family, readOthers } = setUp()
  const store = createStore()
  const told = vi.fn()
  const gone = family('a')
  readOthers()
  const successor = family('a')
  watch(store, successor, [], told)
  const stop = watch(store, gone, [], told)
  store.dispatch({ type: 'loaded', rows: [1] })
  expect(told).toHaveBeenCalledTimes(2)
  stop()
  readOthers()
  expect(family('a')).toBe(successor)
})

test('a watch that fails holds nothing', () => {
  const { family, readOthers } = setUp()
  const view = family('a')
  const store = legacy_createStore(() => 'no rows')
  expect(() => watch(store, view, [], listener)).toThrow('from must give rows')
  readOthers()
  expect(family('a')).not.toBe(view)
})

test("a family that hands out another's views always agrees with it", () => {
  const { family, make, readOthers } = setUp()
  const anyCase = createViewFamily((text: string) => family(text.toLowerCase()))
  const [held, idle] = [anyCase('A'), anyCase('B')]
  watch(createStore(), held, [], listener)
  readOthers()
  make.mockClear()
  expect([anyCase('A'), anyCase('a'), family('a')].every((view) => view === held)).toBe(true)
  expect(anyCase('B')).toBe(family('b'))
  expect(anyCase('B')).not.toBe(idle)
  expect(make.mock.calls).toEqual([['b']])
})
