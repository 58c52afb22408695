// Pages that each find a document empty, and begin it with another `initial`.

import * as current from 'redux-tally'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { codesOf, createPeer, exchange, range, reloaded, send } from '../support/peers.js'
import { createReleasedPeer, createSecondReleasePeer, released } from '../support/released.js'
import { group, SORTS, tally } from '../support/slices.js'

const withClient = (clientID) => ({ doc: Object.assign(new Y.Doc(), { clientID }) })

/** A board whose starting cards have other ids on each device. */
const boardOf = (device) => (library) =>
  library.createGroupSlice({
    name: 's',
    selectId: ({ id }) => id,
    initial: { todo: ['feed', 'brush', 'walk'].map((text) => ({ id: `${text} ${device}`, text })) },
  })

const createCurrentPeer = (create, options = {}) => createPeer(create(current), options)

const textsOf = ({ read }) =>
  Object.fromEntries(read.selectEntries().map(([key, all]) => [key, all.map(({ text }) => text)]))

// Of two values under one key, Yjs keeps that of the higher client.
describe.each([
  [1, 2],
  [2, 1],
])('with the clients %d and %d', (first, second) => {
  test.each([
    ['this release', createCurrentPeer],
    ['afa4e74', createSecondReleasePeer],
  ])('a new device undoes nothing that a page of %s has done', (_, createFirst) => {
    const a = createFirst(boardOf('a'), withClient(first))
    a.write.update('todo', 'feed a', { text: 'feed twice' })
    a.write.discard('todo', 'brush a')
    const b = createCurrentPeer(boardOf('b'), withClient(second))
    b.write.append('todo', { id: 'new', text: 'new' })
    exchange(a, b)
    const late = createCurrentPeer(boardOf('c'), { doc: reloaded(a.doc) })
    for (const peer of [a, b, late]) {
      expect([textsOf(peer), peer.errors]).toEqual([{ todo: ['feed twice', 'walk', 'new'] }, []])
    }
  })

  test('the cards that were edited or moved stay, though their initial loses', () => {
    const a = createCurrentPeer(boardOf('a'), withClient(first))
    const b = createCurrentPeer(boardOf('b'), withClient(second))
    a.write.discard('todo', 'walk a')
    b.write.update('todo', 'brush b', { text: 'brush well' })
    b.write.move('todo', 'feed b', 'done')
    exchange(a, b)
    a.write.append('later', { id: 'new', text: 'new' })
    for (const peer of [a, createCurrentPeer(boardOf('c'), { doc: reloaded(a.doc) })]) {
      const { todo, ...others } = textsOf(peer)
      expect(todo.sort()).toEqual(['brush', 'brush well', 'feed'])
      expect(others).toEqual({ done: ['feed'], later: ['new'] })
    }
  })

  describe.each(SORTS)('$sort', ({ create, add, valueOf }) => {
    const open = (initial, client) => createPeer(create({ initial }), withClient(client))

    test.each([
      ['another initial', { x: valueOf(2) }, { x: valueOf(9) }],
      ['none', undefined, { x: valueOf(7) }],
    ])('that was begun with %s does not gain a later one', (_, initial, expected) => {
      const [a, b] = [open(initial, first), open({ x: valueOf(9), y: valueOf(1) }, second)]
      range(6, () => add(a))
      add(b)
      exchange(a, b)
      expect([a.plain(), b.plain()]).toEqual([expected, expected])
    })
  })

  test('a removed key stays away when an earlier initial arrives', () => {
    const a = createPeer(tally({ initial: { x: 1, y: 1 } }), withClient(first))
    const b = createPeer(tally({ initial: { x: 2, y: 2 } }), withClient(second))
    a.write.increment('y')
    b.write.remove('x')
    exchange(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ y: 2 }, { y: 2 }])
  })
})

test('an initial that has lost counts again when a still earlier page began with it', () => {
  const peers = [1, 2, 1].map((x) => createPeer(tally({ initial: { x } })))
  for (const { write } of peers) write.increment('y')
  exchange(peers[1], peers[2])
  expect(peers[2].plain()).toEqual({ x: 2, y: 2 })
  exchange(...peers)
  expect(peers.map((peer) => peer.plain())).toEqual(range(3, () => ({ x: 1, y: 3 })))
})

test("another kind of slice that began under the same name does not take a slice's initial", () => {
  const [other, page] = [createPeer(group()), createPeer(tally({ initial: { x: 5 } }))]
  other.write.append('k', 1)
  page.write.increment('x')
  send(other, page)
  expect([page.plain(), codesOf(page)]).toEqual([{ x: 6 }, ['INVALID_STATE']])
})

describe('an older page', () => {
  const votesOf = (initial) => (library) => library.createTallySlice({ name: 's', initial })
  const openOld = () => [
    createReleasedPeer(votesOf(undefined)(released)),
    createSecondReleasePeer(votesOf({ x: 5, y: 5 })),
  ]

  test.each([
    ['this release', createCurrentPeer],
    ['afa4e74', createSecondReleasePeer],
  ])('goes on when a new device meets what %s began with the same initial', (_, createFirst) => {
    const [a, b] = [createFirst, createCurrentPeer].map((each) =>
      each(votesOf({ x: 5, y: 5, z: 5 })),
    )
    a.write.remove('x')
    b.write.remove('y')
    b.write.increment('z')
    const peers = [a, b, ...openOld()]
    exchange(...peers)
    for (const peer of peers) expect([peer.plain(), peer.errors]).toEqual([{ z: 6 }, []])
  })

  test('reports a document with two initials, where it would read both', () => {
    const [a, b] = [{ x: 1 }, { y: 1 }].map((initial) => createCurrentPeer(votesOf(initial)))
    for (const { write } of [a, b]) write.increment('z')
    send(a, b)
    for (const old of openOld()) {
      send(b, old)
      expect(old.errors).toMatchObject([{ message: expect.stringMatching(/Upgrade/) }])
    }
    expect([b.plain(), b.errors]).toEqual([{ x: 1, z: 2 }, []])
  })

  test('that begins with its own initial wins, and what was edited stays', () => {
    const [a, old] = [createCurrentPeer(boardOf('a')), createSecondReleasePeer(boardOf('b'))]
    a.write.update('todo', 'feed a', { text: 'feed twice' })
    old.write.discard('todo', 'feed b')
    exchange(old, a)
    exchange(old, a)
    for (const peer of [a, old]) {
      expect([textsOf(peer), peer.errors]).toEqual([{ todo: ['feed twice', 'brush', 'walk'] }, []])
    }
  })

  test('that begins with its own initial reads both, until a newer page connects', () => {
    const closed = createCurrentPeer(votesOf({ x: 1 }))
    const old = createSecondReleasePeer(votesOf({ y: 1 }))
    for (const { write } of [closed, old]) write.increment('z')
    send(closed, old)
    expect([old.plain(), old.errors]).toEqual([{ x: 1, y: 1, z: 2 }, []])
    const reader = createCurrentPeer(votesOf({ x: 1 }))
    exchange(old, reader)
    for (const peer of [old, reader]) expect(peer.plain()).toEqual({ y: 1, z: 2 })
  })

  test('leaves no sign that it began without an initial, so its document gains one', () => {
    const [old, page] = [openOld()[0], createCurrentPeer(votesOf({ x: 100 }))]
    old.write.increment('x', 6)
    page.write.increment('x')
    exchange(old, page)
    expect([old.plain(), page.plain()]).toEqual([{ x: 107 }, { x: 107 }])
  })
})
