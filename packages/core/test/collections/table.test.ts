import fc from 'fast-check'
import { createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import { hashKey } from '../../src/collections/hash.js'
import { isPaged, mount, range, viaJson } from '../support/harness.js'

test('the hash is the one that format 1 documents', () => {
  // Worked out apart from the library, in big integers.
  const times = (a, b) => (a * b) % 2n ** 32n
  function documented(text) {
    let hash = 0x811c9dc5n
    for (const unit of text.split('')) hash = times(hash ^ BigInt(unit.charCodeAt(0)), 0x01000193n)
    hash = times(hash ^ (hash >> 16n), 0x85ebca6bn)
    hash = times(hash ^ (hash >> 13n), 0xc2b2ae35n)
    return Number(hash ^ (hash >> 16n))
  }
  for (const key of ['', 'cats', '猫', '😀', 2024, -1.5, 1e21]) {
    expect(hashKey(key) >>> 0).toBe(documented(String(key)))
  }
})

test('a table several levels deep agrees with a Map as it grows and shrinks', () => {
  const step = fc.record({
    isAdding: fc.boolean(),
    isBulk: fc.boolean(),
    start: fc.nat(1500),
    length: fc.nat(1500),
  })
  const slice = createTallySlice({ name: 's', bag: true })
  fc.assert(
    fc.property(fc.array(step, { minLength: 4, maxLength: 8 }), (steps) => {
      const { write, read, state } = mount(slice)
      const model = new Map()
      for (const { isAdding, isBulk, start, length } of steps) {
        const rows = range(length, (n) => [`k${start + n}`, isAdding ? 1 + (n % 5) : -4])
        if (isBulk) write.merge(rows)
        else for (const row of rows) write.increment(...row)
        for (const [key, amount] of rows) {
          model.set(key, (model.get(key) ?? 0) + amount)
          if (model.get(key) <= 0) model.delete(key)
        }
        expect(read.selectEntries()).toEqual([...model])
        expect(read.selectTop(20)).toEqual([...model].sort((a, b) => b[1] - a[1]).slice(0, 20))
        expect(slice.getInitialState(viaJson(state()))).toEqual(state())
      }
    }),
    { seed: 2026, numRuns: 8 },
  )
})

/** Two endings that lead to one hash from a given start can be chained: n pairs give 2^n keys. */
function collidingKeys(pairCount) {
  let keys = ['']
  while (keys.length < 2 ** pairCount) {
    const seen = new Map()
    for (let n = 0; ; n++) {
      const ending = (Math.imul(n, 0x9e3779b1) >>> 0).toString(36)
      const other = seen.get(hashKey(keys[0] + ending))
      if (other) {
        keys = keys.flatMap((key) => [key + ending, key + other])
        break
      }
      seen.set(hashKey(keys[0] + ending), ending)
    }
  }
  return keys
}

test('keys whose hashes collide in full stay apart', () => {
  const keys = collidingKeys(7)
  expect(new Set(keys).size).toBe(128)
  expect(new Set(keys.map(hashKey)).size).toBe(1)

  const slice = createTallySlice({ name: 's' })
  const first = mount(slice)
  keys.forEach((key, index) => first.write.increment(key, index))
  const { write, read, state } = mount(slice, viaJson(first.state()))
  write.incrementMany(keys)
  expect(read.selectEntries()).toEqual(keys.map((key, index) => [key, index + 1]))
  expect(read.selectTop(1)).toEqual([[keys[127], 128]])
  write.removeMany(keys.slice(2))
  expect(read.selectPlain()).toEqual({ [keys[0]]: 1, [keys[1]]: 2 })
  expect(isPaged(state())).toBe(false)
})

test('the readable form is valid at any size, and is paged at its next write', () => {
  const keys = range(500, (n) => `k${n}`)
  const saved = {
    '@@redux-tally': '1/sum/1',
    '@@data': [keys, Object.fromEntries(keys.map((key) => [key, 1]))],
  }
  const { write, read, state } = mount(createTallySlice({ name: 's' }), saved)
  const keysBefore = read.selectKeys()
  write.increment('k7')
  expect(isPaged(state())).toBe(true)
  expect(read.selectKeys()).toBe(keysBefore)
  expect(read.selectTotal()).toBe(501)
})

test('one write to a large table makes only a few nodes', () => {
  const nodesOf = (node, seen = new Set()) => {
    if (typeof node === 'object') {
      Object.values(node).forEach((part) => nodesOf(part, seen.add(node)))
    }
    return seen
  }
  const { write, state } = mount(
    createTallySlice({ name: 's', initial: range(50_000, (n) => [n, 1]) }),
  )
  for (const change of [
    () => write.increment(7),
    () => write.increment('new'),
    () => write.remove(8),
  ]) {
    const before = nodesOf(state())
    change()
    expect([...nodesOf(state())].filter((node) => !before.has(node)).length).toBeLessThan(15)
  }
})
