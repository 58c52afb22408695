import { combineSlices } from '@reduxjs/toolkit'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { connect, createPair, createPeer, exchange, race, reloaded } from './support/peers.js'

const votes = createTallySlice({ name: 'votes' })
const nothing = () => {}
const holdFive = ({ set }) => set('x', 5)
const like = ({ increment }) => increment('x')
const markAsRead = ({ remove }) => remove('x')

test('two likes both count', () => {
  expect(race(votes, holdFive, like, like)).toEqual({ x: 7 })
})

test('a key that is new on both sides holds both counts', () => {
  expect(race(votes, nothing, like, like)).toEqual({ x: 2 })
})

test('updates that arrive twice, in reverse, give the same result', () => {
  const [a, b] = createPair(votes, holdFive)
  for (const { write } of [a, b, a, b]) like(write)
  for (const [from, to] of [
    [a, b],
    [b, a],
  ]) {
    for (const update of [...from.updates, ...from.updates].reverse()) Y.applyUpdate(to.doc, update)
  }
  expect([a.plain(), b.plain()]).toEqual([{ x: 9 }, { x: 9 }])
})

test('marking as read leaves the like that it had not seen', () => {
  expect(race(votes, holdFive, markAsRead, like)).toEqual({ x: 1 })
})

test('when both mark as read, the key is missing', () => {
  expect(race(votes, holdFive, markAsRead, markAsRead)).toEqual({})
})

test('when both overwrite, one wins on both', () => {
  const { x } = race(
    votes,
    holdFive,
    ({ set }) => set('x', 10),
    ({ set }) => set('x', 20),
  )
  expect([10, 20]).toContain(x)
})

test('a default is the start once', () => {
  const ratings = createTallySlice({ name: 'ratings', default: 1000 })
  const gain = (points) => (write) => write.increment('ann', points)
  expect(race(ratings, nothing, gain(16), gain(8))).toEqual({ ann: 1024 })
})

test("a late joiner gets the counts, and wipes nobody's", () => {
  const [a, b] = createPair(votes, holdFive)
  const c = createPeer(votes)
  expect(c.plain()).toEqual({})
  exchange(c, a, b)
  expect([a, b, c].map((peer) => peer.plain())).toEqual([{ x: 5 }, { x: 5 }, { x: 5 }])
})

test('a reload with both a preloaded state and a saved document counts once', () => {
  const [a] = createPair(votes, ({ increment }) => increment('x', 5))
  const again = createPeer(votes, { doc: reloaded(a.doc), preloadedState: a.store.getState() })
  expect(again.plain()).toEqual({ x: 5 })
  expect(again.updates).toEqual([])
})

test("a root reset leaves the other peer's counts", () => {
  const app = combineSlices(votes)
  const reducer = (state, action) => app(action.type === 'loggedOut' ? undefined : state, action)
  const [a, b] = createPair(votes, holdFive, { reducer })
  connect(a, b)
  a.store.dispatch({ type: 'loggedOut' })
  expect([a.plain(), b.plain()]).toEqual([{}, { x: 5 }])
  like(a.write)
  expect([a.plain(), b.plain()]).toEqual([{ x: 6 }, { x: 6 }])
})

test("a chat keeps every message, and each peer's in its own order", () => {
  const chat = createGroupSlice({ name: 'chat' })
  const sendTwo = ({ append }) => ['a1', 'a2'].forEach((text) => append('room', text))
  const { room } = race(chat, nothing, sendTwo, ({ append }) => append('room', 'b1'))
  expect(room.toSorted()).toEqual(['a1', 'a2', 'b1'])
  expect(room.indexOf('a1')).toBeLessThan(room.indexOf('a2'))
})

test('a card that is dragged twice ends in one column', () => {
  const board = createGroupSlice({ name: 'board' })
  const dragTo = (column) => (write) => write.move('todo', 'card', column)
  const result = race(
    board,
    ({ append }) => append('todo', 'card'),
    dragTo('doing'),
    dragTo('done'),
  )
  expect([{ doing: ['card'] }, { done: ['card'] }]).toContainEqual(result)
})

test('in a quiet room no update is sent and no action dispatched', () => {
  const peers = [createPeer(votes), createPeer(votes)]
  connect(peers[0], peers[1])
  for (const { store } of peers) store.dispatch({ type: 'unrelated' })
  expect(peers.flatMap(({ updates, remote }) => [...updates, ...remote])).toEqual([])
})
