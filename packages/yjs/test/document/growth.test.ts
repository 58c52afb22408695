import { createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { createPair, createPeer, range } from '../support/peers.js'

const votes = createTallySlice({ name: 's' })
const sizeOf = ({ doc }) => Y.encodeStateAsUpdate(doc).length

test('an increment takes under 100 bytes, and a log is compacted as it grows', () => {
  const a = createPeer(votes)
  range(1000, (n) => a.write.increment(`key-${n % 10}`))
  expect(a.updates.filter(({ length }) => length >= 100).length).toBeLessThan(7)
  expect(sizeOf(a)).toBeLessThan(7000)
})

test('a peer that only reads adds nothing', () => {
  const [a, b] = createPair(votes, ({ increment }) => increment('x'))
  expect([sizeOf(b), b.updates]).toEqual([sizeOf(a), []])
})

test('a log that compacting would not shorten is not sent again', () => {
  const a = createPeer(votes)
  range(1000, (n) => a.write.increment(n))
  expect(Math.max(...a.updates.map(({ length }) => length))).toBeLessThan(200)
})

test("a count does not dip when a writer's compaction overtakes its earlier updates", () => {
  const [a, b] = createPair(votes, ({ increment }) => increment('x'))
  range(250, () => a.write.increment('x'))
  const counts = a.updates.toReversed().map((update) => {
    Y.applyUpdate(b.doc, update)
    return b.read.selectValue('x')
  })
  expect(new Set(counts)).toEqual(new Set([1, 251]))
})

test('page loads that each count and overwrite a key add a few records each', () => {
  const doc = new Y.Doc()
  const sizes = range(60, () => {
    const { write, stop } = createPeer(votes, { doc })
    write.increment('x')
    write.set('x', 0)
    stop()
    return sizeOf({ doc })
  })
  expect(sizes[59] - sizes[58]).toBeLessThan(1.5 * (sizes[2] - sizes[1]))
})
