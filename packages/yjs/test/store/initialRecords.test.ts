import { describe, expect, test } from 'vitest'
import { createGate, createPeer, exchange, range, reloaded, send } from '../support/peers.js'
import { cards, group, SORTS } from '../support/slices.js'

const board = group({ initial: { todo: ['feed', 'brush'] } })

test('a card that has moved is in one column, however many peers start with it', () => {
  const [a, b] = range(2, () => createPeer(board))
  a.write.move('todo', 'feed', 'done')
  exchange(a, b)
  const c = createPeer(board)
  expect(c.plain()).toEqual({ todo: ['feed', 'brush'] })
  exchange(a, b, c)
  for (const peer of [a, b, c]) expect(peer.plain()).toEqual({ todo: ['brush'], done: ['feed'] })
})

describe.each(SORTS)('with $sort', ({ create, add, count, valueOf }) => {
  const slice = create({ initial: { x: valueOf(5), y: valueOf(1) } })

  test('it counts once, and peers that only read send nothing', () => {
    const peers = range(4, () => createPeer(slice))
    for (const peer of peers.slice(1)) add(peer)
    exchange(...peers)
    expect([...peers.map((peer) => count(peer)), peers[0].updates]).toEqual([8, 8, 8, 8, []])
  })

  test.each([['remove', 'x'], ['clear']])(
    'what %s took stays away from a later peer',
    (verb, key) => {
      const [a, late] = range(2, () => createPeer(slice))
      a.write[verb](key)
      add(late, 'z')
      exchange(a, late)
      const reader = createPeer(slice, { doc: reloaded(a.doc) })
      expect([a, late, reader].map(({ read }) => read.selectHas('x'))).toEqual([
        false,
        false,
        false,
      ])
    },
  )

  test('a peer with another initial, or none, reads the document', () => {
    const a = createPeer(slice)
    add(a)
    for (const other of [create(), create({ initial: { z: valueOf(2) } })]) {
      const peer = createPeer(other)
      send(a, peer)
      expect(peer.plain()).toEqual(a.plain())
    }
  })

  test('a document that began without it does not gain it', async () => {
    const [stored, gate] = [createPeer(create()), createGate()]
    add(stored)
    const page = createPeer(slice, { ready: gate.ready })
    add(page)
    send(stored, page)
    await gate.settle()
    expect(page.plain()).toEqual({ x: valueOf(2) })
  })
})

test('its items change and go like any others, and later ones land beside them', () => {
  const slice = cards({ initial: { k: [{ id: 1 }, { id: 2 }, { id: 3 }], empty: [] } })
  const [a, b] = range(2, () => createPeer(slice))
  a.write.update('k', 1, { text: 'new' })
  a.write.discard('k', 2)
  a.write.prepend('k', { id: 0 })
  b.write.update('k', 2, { text: 'too late' })
  b.write.append('k', { id: 4 })
  exchange(a, b)
  const k = [{ id: 0 }, { id: 1, text: 'new' }, { id: 3 }, { id: 4 }]
  expect([a.plain(), b.plain()]).toEqual(range(2, () => ({ k, empty: [] })))
})

test('equal items in it are as many items', () => {
  const [a, b] = range(2, () => createPeer(group({ initial: { k: ['x', 'x', 'x'] } })))
  a.write.discard('k', 'x')
  send(a, b)
  expect(b.plain()).toEqual({ k: ['x', 'x'] })
})

test('a discarded item stays away when a later release of the app lists it elsewhere', () => {
  for (let run = 0; run < 8; run++) {
    const a = createPeer(board)
    const b = createPeer(group({ initial: { todo: ['walk', 'feed', 'brush'] } }))
    a.write.discard('todo', 'feed')
    b.write.append('done', 'nap')
    exchange(a, b)
    expect([a.plain().todo.includes('feed'), b.plain()]).toEqual([false, a.plain()])
  }
})
