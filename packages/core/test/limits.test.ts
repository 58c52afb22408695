import { createTallySlice, devToolsOptions, watch } from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { mount, range, refusal, viaJson } from './support/harness.js'

describe('below the limits', () => {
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
