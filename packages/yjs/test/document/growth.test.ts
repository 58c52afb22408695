import { createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { createPair, createPeer, exchange, range, reloaded, send } from '../support/peers.js'
import { createSecondReleasePeer } from '../support/released.js'
import { cards } from '../support/slices.js'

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

test.each([
  ['one id', () => 1],
  ['a new id each time', (n) => n],
])('a group that upserts and discards %s stays as small as a unique one', (_, idAt) => {
  const [plain, unique] = [false, true].map((unique) => {
    const peer = createPeer(cards({ unique }))
    range(300, (n) => {
      peer.write.upsert('k', { id: idAt(n) })
      peer.write.update('k', idAt(n), { n })
      peer.write.discard('k', idAt(n))
    })
    return sizeOf(peer)
  })
  expect(plain).toBeLessThan(unique * 1.1)
})

test('an id that is upserted again is one item, on a page that has just opened too', () => {
  const a = createPeer(cards())
  range(3, () => [a.write.upsert('k', { id: 1 }), a.write.discard('k', 1)])
  const b = createPeer(cards(), { doc: reloaded(a.doc) })
  a.write.upsert('k', { id: 1, by: 'a' })
  b.write.upsert('k', { id: 1, by: 'b' })
  exchange(a, b)
  expect([a.plain(), b.plain()]).toEqual(range(2, () => ({ k: [{ id: 1, by: 'b' }] })))
})

test('an id that is upserted again is not where it was once moved to, on an older page either', () => {
  const old = createSecondReleasePeer((library) =>
    library.createGroupSlice({ name: 's', selectId: ({ id }) => id }),
  )
  const [a, b] = createPair(cards(), ({ upsert }) => upsert('k', { id: 1 }))
  a.write.move('k', 1, 'done')
  exchange(a, b, old)
  a.write.discard('done', 1)
  a.write.upsert('k', { id: 1 })
  for (const peer of [b, old]) {
    send(a, peer)
    expect([peer.plain(), peer.errors]).toEqual([{ k: [{ id: 1 }] }, []])
  }
})

test('nor is it where a move had put it that came too late for its discard', () => {
  const [a, mover] = createPair(cards(), ({ upsert }) => upsert('k', { id: 1 }))
  mover.write.move('k', 1, 'done')
  a.write.discard('k', 1)
  send(mover, a)
  a.write.append('other', { id: 2 })
  a.write.upsert('k', { id: 1 })
  send(a, mover)
  expect(mover.plain()).toEqual({ k: [{ id: 1 }], other: [{ id: 2 }] })
})
