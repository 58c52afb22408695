import { createGroupSlice, createTallySlice } from 'redux-tally'
import { afterEach, expect, test, vi } from 'vitest'
import { mount, range, viaJson } from '../support/harness.js'

afterEach(() => vi.unstubAllEnvs())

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
