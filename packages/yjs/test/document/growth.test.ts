import { createGroupSlice, createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { connect, createPair, createPeer, range, recordsIn, reloaded } from '../support/peers.js'

const votes = createTallySlice({ name: 's' })
const sizeOf = ({ doc }) => Y.encodeStateAsUpdate(doc).length

test('increments take under 100 bytes each, and the document grows only with the keys', () => {
  const a = createPeer(votes)
  const sizes = range(20, () => {
    range(1000, (n) => a.write.increment(`key-${n}`))
    return sizeOf(a)
  })
  const lengths = a.updates.map(({ length }) => length)
  expect(lengths.reduce((sum, length) => sum + length) / lengths.length).toBeLessThan(100)
  // The others are the first, which makes the log, and those that compact it.
  expect(lengths.filter((length) => length > 100).length).toBeLessThan(25)
  expect(Math.max(...sizes)).toBeLessThan(100_000)
  expect(createPeer(votes, { doc: reloaded(a.doc) }).read.selectTotal()).toBe(20_000)
})

test('a peer that only reads adds nothing', () => {
  const [a, b] = createPair(votes, ({ increment }) => increment('x'))
  expect([sizeOf(b), b.updates]).toEqual([sizeOf(a), []])
})

test('a limited group that two peers write to forgets what it has dropped', () => {
  const peers = createPair(createGroupSlice({ name: 's', limit: 5 }))
  connect(peers[0], peers[1])
  range(3000, (n) => peers[n % 2].write.append('k', n))
  expect(recordsIn(peers[0].doc, 's').length).toBeLessThan(1200)
  for (const peer of peers) expect(peer.plain()).toEqual({ k: range(5, (n) => 2995 + n) })
})

test('a log that compacting would not shorten is not sent again', () => {
  const a = createPeer(createGroupSlice({ name: 's' }))
  range(1000, (n) => a.write.append('k', n))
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
