import { createGroupSlice, createTallySlice, devToolsOptions, watch } from 'redux-tally'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { mount, range, refusal, viaJson } from './support/harness.js'

afterEach(() => vi.unstubAllEnvs())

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
