import { createGroupSlice, createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { heapGrowth } from '../../../core/test/support/heap.js'
import { connect, createPair, createPeer, range, recordsIn, reloaded } from '../support/peers.js'
import { group } from '../support/slices.js'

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

test('a limited group that two peers write to forgets what it has dropped', () => {
  const peers = createPair(createGroupSlice({ name: 's', limit: 5 }))
  connect(peers[0], peers[1])
  range(3000, (n) => peers[n % 2].write.append('k', n))
  expect(recordsIn(peers[0].doc, 's').length).toBe(10)
  for (const peer of peers) expect(peer.plain()).toEqual({ k: range(5, (n) => 2995 + n) })
})

test.each([
  ['append', 1],
  ['upsert', 1],
  ['set', [1]],
])('an open page forgets the keys that were made by %s and removed', async (verb, value) => {
  const { write, updates, remote, errors } = createPeer(group())
  function play(round) {
    range(20_000, (n) => void [write[verb](`${round} ${n}`, value), write.remove(`${round} ${n}`)])
    updates.length = 0
  }
  // The first round also compiles the code.
  play(0)
  expect(await heapGrowth(() => play(1))).toBeLessThan(1_500_000)
  expect([remote, errors]).toEqual([[], []])
})
