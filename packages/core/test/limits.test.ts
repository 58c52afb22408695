import { execFileSync } from 'node:child_process'
import { createGroupSlice, createTallySlice, devToolsOptions, watch } from 'redux-tally'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { mount, range, refusal, viaJson } from './support/harness.js'

afterEach(() => vi.unstubAllEnvs())

// These run the built package in a process of their own, to give it a small heap.
test.each([
  ['endless keys', `tally.incrementMany(endless((n) => n))`],
  ['endless pairs', `tally.merge(endless((n) => [n, 1]))`],
  ['endless paths', `tree.incrementMany(endless((n) => [n % 10, 'b']))`],
  ['endless pairs with paths', `tree.merge(endless((n) => [[n], 1]))`],
  ['endless items', `group.extend('a', endless((n) => n))`],
  ['endless groups', `group.merge(endless((n) => [n, Array(1000).fill(0)]))`],
  ['endless keys for one item', `group.appendMany([1], { keys: () => endless(() => 'a') })`],
  ['endless items with no keys', `group.appendMany(endless(() => 1), { keys: () => [] })`],
  ['endless items for a helper', `tallied(endless(() => 'a'))`],
  ['a cyclic source', `const cycle = { n: 1 }; cycle.a = cycle.b = cycle; tree.merge(cycle)`],
  [
    'a source that doubles at each level',
    `let node = {}; for (let n = 0; n < 40; n++) node = { a: node, b: node }; tree.merge(node)`,
  ],
  ['a path of 100,000 keys', `tree.increment(Array(100000).fill('a'))`],
  [
    'a cyclic batch',
    `const batch = tally.batch([]); batch.payload.actions.push(batch); slice.reducer(undefined, batch)`,
  ],
  ['a billion elements', `slice.getSelectors().selectElements({ a: 1e9 })`],
])('with a heap of 256 MB, %s ends in LIMIT', (_, code) => {
  const program = `
    import { createGroupSlice, createTallySlice } from 'redux-tally'
    import { tallied } from 'redux-tally/plain'
    function* endless(make) { for (let n = 0; ; n++) yield make(n) }
    const slice = createTallySlice({ name: 's' })
    const tally = slice.actions
    const tree = createTallySlice({ name: 's', depth: 'any' }).actions
    const group = createGroupSlice({ name: 's' }).actions
    try { ${code} } catch (error) { console.log(error.code) }`
  const args = ['--max-old-space-size=256', '--input-type=module', '--eval', program]
  expect(execFileSync(process.execPath, args, { encoding: 'utf8' }).trim()).toBe('LIMIT')
})

describe('below the limits', () => {
  test('a million keys are counted, ranked, saved and restored', () => {
    vi.stubEnv('NODE_ENV', 'production')
    const { slice, write, state } = mount(createTallySlice({ name: 's' }))
    write.incrementMany(range(1_000_000))
    write.increment(777_777)
    const { read } = mount(slice, viaJson(state()))
    expect([read.selectTotal(), read.selectTop(2)]).toEqual([
      1_000_001,
      [
        [777_777, 2],
        [0, 1],
      ],
    ])
    expect(read.selectKeys().findIndex((key, index) => key !== index)).toBe(-1)
  })

  test.each([false, true])('a group holds a million items, with unique: %s', (unique) => {
    const { write, read } = mount(createGroupSlice({ name: 's', unique }))
    write.appendMany(range(1_000_000), () => 'a')
    write.discard('a', 500_000)
    expect([read.selectValue('a').length, read.selectRange('a', 499_999, 500_001)]).toEqual([
      999_999,
      [499_999, 500_001],
    ])
  })

  test.each([128, 'any'])('a path has 128 keys of 10,000 characters, at depth %s', (depth: any) => {
    const path = range(128, () => 'x'.repeat(10_000))
    const { slice, store, write, read, state } = mount(createTallySlice({ name: 's', depth }))
    const listener = vi.fn()
    watch(store, slice, path, listener)
    write.increment(path)
    write.merge(read.selectPlain(), viaJson(devToolsOptions(slice).stateSanitizer(state())))
    expect([read.selectValue(path), read.selectTotal(), listener.mock.calls.length]).toEqual([
      3, 3, 2,
    ])
    write.remove(path)
    expect(read.selectSize()).toBe(0)
  })

  test('a saved state that nests deeper than a path can is damaged', () => {
    const data = range(100_000).reduce(
      (inner) => [['a'], { a: { children: inner } }],
      [['a'], { a: { value: 1 } }],
    )
    const slice = createTallySlice({ name: 's', depth: 'any' })
    refusal(
      () => slice.getInitialState({ '@@redux-tally': '1/sum/any', '@@data': data }),
      'INVALID_STATE',
      '128 keys',
    )
  })
})
