// The recipes of docs/sync.md, on several peers. Those that need a browser or a server are in providers/.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createSyncMiddleware } from 'redux-tally/yjs'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { importExample } from './support/manual.js'
import { createPair, createPeer, exchange, range, reloaded } from './support/peers.js'
import { tally } from './support/slices.js'

test('a message that reaches two tabs is unread once, until either reads it', async () => {
  const { readUpTo, unread, markRead } = await importExample('Unread counts across tabs')
  const messages = (state = [], { type, payload }: any) =>
    type === 'received' ? [...state, payload] : state
  const tabs = createPair(readUpTo, undefined, { reducer: combineSlices(readUpTo, { messages }) })
  const counts = () => tabs.map(({ store }) => unread.selectors.selectPlain(store.getState()))
  const sent = ['ann', 'ann', 'ann', 'bo'].map((chat, at) => ({ chat, sentAt: at + 1 }))
  for (const payload of sent) {
    for (const { store } of tabs) store.dispatch({ type: 'received', payload })
  }
  expect(counts()).toEqual(range(2, () => ({ ann: 3, bo: 1 })))

  tabs[0].store.dispatch(markRead(sent[1]))
  tabs[1].store.dispatch(markRead(sent[0]))
  tabs[1].store.dispatch(markRead(sent[3]))
  exchange(...tabs)
  expect(counts()).toEqual(range(2, () => ({ ann: 1 })))
})

test("a person's later vote replaces the earlier, from any device, and a tie has one winner", async () => {
  const { ballots, results, vote } = await importExample('One vote for each person')
  const devices = range(3, () => createPeer(ballots))
  devices[0].store.dispatch(vote({ user: 'ann', choice: 'fish' }))
  devices[2].store.dispatch(vote({ user: 'bo', choice: 'dogs' }))
  devices[0].store.dispatch(vote({ user: 'ann', choice: 'dogs' }))
  devices[1].store.dispatch(vote({ user: 'ann', choice: 'cats' }))
  exchange(...devices)
  for (const { store } of devices) {
    expect(results.selectors.selectTop(store.getState())).toEqual([
      ['cats', 1],
      ['dogs', 1],
    ])
  }
})

test('two rooms in one store keep their own counts, and one can be left alone', async () => {
  const { reducer, joinRoom } = await importExample('Two rooms at once')
  const sync = createSyncMiddleware()
  const store = configureStore({ reducer, middleware: (get) => get().concat(sync.middleware) })
  const others = ['a', 'b'].map((room) => createPeer(tally({ name: `votes:${room}` })))
  const docs = [new Y.Doc(), new Y.Doc()]
  const rooms = ['a', 'b'].map((room, at) => joinRoom(sync, room, docs[at]))
  for (const [at, { votes }] of rooms.entries()) {
    store.dispatch(votes.actions.increment('x', at + 1))
  }
  rooms[0].leave()
  for (const [at, other] of others.entries()) {
    other.write.increment('x', 10)
    exchange(other, { doc: docs[at] })
  }
  expect(others.map((other) => other.plain())).toEqual([{ x: 11 }, { x: 12 }])
  expect(rooms.map(({ votes }) => votes.selectors.selectValue(store.getState(), 'x'))).toEqual([
    1, 12,
  ])
})

test('two peers that both ask for a fresh document lose and double nothing', async () => {
  const { renew } = await importExample('Starting a fresh document')
  const votes = tally({ name: 'votes' })
  const old = new Y.Doc()
  range(30, () => createPeer(votes, { doc: old }).write.incrementMany(['cats', 'dogs']))
  const documents = new Map([['poll', old]])

  const peers = ['cats', 'dogs'].map((key) => {
    const server = { doc: documents.get(renew(documents, 'poll')) }
    const peer = createPeer(votes, { doc: reloaded(server.doc) })
    if (key === 'cats') peer.write.remove(key)
    else peer.write.increment(key)
    exchange(peer, server)
    return peer
  })
  exchange(...peers)
  expect(peers.map((peer) => peer.plain())).toEqual([{ dogs: 31 }, { dogs: 31 }])
  const [before, after] = [old, peers[0].doc].map((doc) => Y.encodeStateAsUpdate(doc).length)
  expect(after).toBeLessThan(before / 5)
})

test('a record that is deleted by hand stays on an open page, and a set mends that', () => {
  const votes = tally({ name: 'votes' })
  const [author, open] = createPair(votes, ({ increment }) => increment('cats', 5))
  const script = { doc: reloaded(author.doc) }
  script.doc.getMap('redux-tally/votes').clear()
  exchange(script, open)
  const fresh = createPeer(votes, { doc: reloaded(script.doc) })
  expect([open.plain(), fresh.plain()]).toEqual([{ cats: 5 }, {}])

  open.write.set('cats', 0)
  exchange(open, fresh)
  expect([open.plain(), fresh.plain()]).toEqual([{ cats: 0 }, { cats: 0 }])
})
