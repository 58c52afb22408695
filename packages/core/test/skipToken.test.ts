import { skipToken as querySkipToken } from '@reduxjs/toolkit/query'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  min,
  skipToken,
  stats,
  watch,
} from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { mount, refusal } from './support/harness.js'

const tally = (options = {}) => mount(createTallySlice({ name: 's', ...options }))
const group = (options = {}) => mount(createGroupSlice({ name: 's', ...options }))
const folding = (accumulator) => mount(createAccumulatorSlice({ name: 's', accumulator }))

test("it is RTK Query's own symbol", () => {
  expect(skipToken).toBe(querySkipToken)
})

test.each([1, 2, 'any'])('at depth %s, every selector gives what a missing key would', (depth) => {
  const path = (...keys) => (depth === 1 ? keys.at(-1) : keys)
  for (const [create, value] of [
    [tally, 4],
    [group, [4]],
  ] as const) {
    const { read } = create({ depth, default: value, initial: [[path('a', 'a'), value]] })
    const readAt = (key, prefix) => [
      read.selectValue(key),
      read.selectValue(key, 'fallback'),
      ...['Has', 'Keys', 'Size', 'Entries', 'Plain', 'Total', 'Rank'].map((name) =>
        read[`select${name}`](prefix),
      ),
      read.selectTop(2, prefix),
      read.selectBottom(2, prefix),
      read.selectRanking(0, 2, prefix),
      read.selectRange?.(key, 0),
      read.selectIncludes?.(key, 4),
    ]
    const missing = path('a', 'missing')
    expect(readAt(skipToken, skipToken)).toEqual(readAt(missing, 'missing'))
    for (const skipped of [path('a', skipToken), path(skipToken, skipToken)]) {
      expect(readAt(skipped, skipped)).toEqual(readAt(missing, missing))
    }
    refusal(() => read.selectRequired(skipToken), 'MISSING_KEY')
  }
})

test('a skipped id is in no group', () => {
  const { read } = group({ initial: { a: [1] } })
  expect([read.selectKeysOf(skipToken), read.selectIncludes('a', skipToken)]).toEqual([[], false])
})

test("no function of the key is called, and the accumulator's empty value stands in", () => {
  const ofKey = vi.fn((key) => key)
  expect([
    tally({ default: ofKey }).read.selectValue(skipToken),
    tally({ default: 7 }).read.selectValue(skipToken, ofKey),
    group({ default: ofKey }).read.selectValue(skipToken),
    folding(stats()).read.selectValue(skipToken, ofKey).count,
    folding(min()).read.selectValue(skipToken, ofKey),
    folding({ initial: () => 'empty', add: ofKey }).read.selectValue(skipToken),
    folding({ initial: (key) => ofKey(key), add: ofKey }).read.selectValue(skipToken),
  ]).toEqual([0, 0, [], 0, undefined, 'empty', undefined])
  expect(ofKey).not.toHaveBeenCalled()
})

test('an undefined prefix still means the whole slice', () => {
  expect(tally({ initial: { a: 4 } }).read.selectTotal(undefined)).toBe(4)
})

test('watch subscribes to nothing', () => {
  const { slice, store } = tally({ depth: 2 })
  const subscribe = vi.spyOn(store, 'subscribe')
  for (const prefix of [skipToken, ['a', skipToken]]) watch(store, slice, prefix, () => {})()
  expect(subscribe).not.toHaveBeenCalled()
})

test('writes refuse it, as a key or within a path', () => {
  const { write, state } = tally({ depth: 2, initial: { a: { b: 1 } } })
  const before = state()
  for (const key of [skipToken, ['a', skipToken]]) {
    for (const run of [
      () => write.increment(key),
      () => write.set(key, 1),
      () => write.remove(key),
      () => write.incrementMany([key]),
      () => write.merge([[key, 1]]),
      () => group({ depth: 2 }).write.discardAll(1, key),
    ]) {
      refusal(run, 'INVALID_KEY', 'Only a read can skip')
    }
  }
  expect(state()).toBe(before)
})
