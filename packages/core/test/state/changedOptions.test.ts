import {
  createAccumulatorSlice,
  createGroupSlice,
  devToolsOptions,
  list,
  unique,
} from 'redux-tally'
import { expect, test } from 'vitest'
import { mount, range, viaJson } from '../support/harness.js'

const groups = (options = {}): any => createGroupSlice({ name: 's', ...options })
const savedBy = (slice, initial) => viaJson(slice.getInitialState(initial))
const LONG = range(100, (n) => n % 40)

test.each([
  ['append', ['a', 'z'], ['x', 'y', 'z']],
  ['append', ['a', 'x'], ['x', 'y']],
  ['appendMany', [['z'], () => 'a'], ['x', 'y', 'z']],
  ['merge', [{ a: ['z'] }], ['x', 'y', 'z']],
  ['prepend', ['a', 'z'], ['z', 'x', 'y']],
  ['upsert', ['a', 'y'], ['x', 'y']],
  ['move', ['a', 'x', 'c'], ['y']],
  ['discard', ['a', 'x'], ['y']],
  ['discardAll', ['x'], ['y']],
] as any[])(
  'after unique is added, a state opens whole, and %s drops the repeats of its own key',
  (verb, args, result) => {
    const before = { a: ['x', 'y', 'x'], b: LONG }
    const { write, read, state } = mount(groups({ unique: true }), savedBy(groups(), before))
    expect(read.selectPlain()).toEqual(before)
    write[verb](...args)

    const reloaded = mount(groups({ unique: true }), viaJson(state()))
    expect(reloaded.read.selectPlain()).toMatchObject({ a: result, b: LONG })
    expect(reloaded.read.selectKeysOf(39)).toEqual(['b'])
    reloaded.write.append('b', 40)
    expect(reloaded.read.selectValue('b')).toEqual(range(41))
  },
)

test('after unique is dropped, a state opens whole and takes repeats', () => {
  const saved = savedBy(groups({ unique: true }), { a: ['x'] })
  const { slice, write, read } = mount(groups(), saved)
  expect(slice.getSelectors().selectPlain(slice.getInitialState(saved))).toEqual({ a: ['x'] })
  write.append('a', 'x')
  expect(read.selectValue('a')).toEqual(['x', 'x'])
})

test('list() and unique() open each other’s states too', () => {
  const of = (accumulator) => createAccumulatorSlice({ name: 's', accumulator })
  const { write, read } = mount(of(unique()), savedBy(of(list()), { a: [1, 1] }))
  expect(read.selectValue('a')).toEqual([1, 1])
  write.add('a', 2)
  expect(read.selectValue('a')).toEqual([1, 2])
})

test('after selectId changes, a state opens whole, and items without the new id stay', () => {
  const items = [{ id: 1, sku: 'p' }, { id: 2, sku: 'p' }, { id: 3 }, { id: 4 }]
  const saved = savedBy(groups({ unique: true, selectId: (item) => item.id }), { a: items })
  const options = { unique: true, selectId: (item) => item.sku, sortComparer: () => 0 }
  const { write, read } = mount(groups(options), saved)
  expect(read.selectValue('a')).toEqual(items)
  write.append('a', { id: 5, sku: 'q' })
  expect(read.selectValue('a').map((item) => item.id)).toEqual([1, 3, 4, 5])
})

test('DevTools shows such a state in a form that opens with its repeats', () => {
  const slice = groups({ unique: true })
  const root = { s: savedBy(groups(), { a: ['x', 'x'] }) }
  const shown = devToolsOptions(slice, { plain: true }).stateSanitizer(root)
  expect(shown.s.a).toEqual(['x', 'x'])
  expect(slice.selectors.selectPlain(viaJson(shown))).toEqual({ a: ['x', 'x'] })
})
