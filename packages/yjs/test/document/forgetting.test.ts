import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import {
  bytesOf,
  createPair,
  createPeer,
  exchange,
  range,
  recordsIn,
  reloaded,
  send,
} from '../support/peers.js'
import { createReleasedPeer, released } from '../support/released.js'
import { cards, group, records } from '../support/slices.js'

const SECRET = 'my password'
const card = { id: 1, text: SECRET }

/** One page writes and closes, another writes, and a newcomer joins. Gives what that one gets. */
function newcomerAfter(slice, first, second, writer = createPeer(slice)) {
  first(writer.write)
  writer.stop()
  const other = createPeer(slice, { doc: reloaded(writer.doc) })
  expect(bytesOf(other)).toMatch(SECRET)
  second(other.write)
  const newcomer = createPeer(slice, { doc: reloaded(other.doc) })
  expect([newcomer.plain(), newcomer.errors, other.errors]).toEqual([other.plain(), [], []])
  return bytesOf(newcomer)
}

const ENDINGS = {
  discard: (write) => write.discard('k', 1),
  discardAll: (write) => write.discardAll(1),
  remove: (write) => write.remove('k'),
  clear: (write) => write.clear(),
  set: (write) => write.set('k', [{ id: 2 }]),
  setAll: (write) => write.setAll({ other: [{ id: 2 }] }),
  'the limit': (write) => write.append('k', { id: 2 }, { id: 3 }),
}

const BEGINNINGS = {
  appended: (write) => write.append('k', card),
  upserted: (write) => write.upsert('k', card),
  set: (write) => write.set('k', [card]),
  updated: (write) => [write.append('k', { id: 1 }), write.update('k', 1, card)],
  'updated twice': (write) => [write.append('k', card), write.update('k', 1, { n: 2 })],
}

describe.each(Object.entries(BEGINNINGS))('a card that a closed page %s', (_, begin) => {
  const options = { name: 's', limit: 2, selectId: ({ id }) => id }

  test.each(Object.entries(ENDINGS))('leaves the document with %s', (__, end) => {
    const old = createReleasedPeer(released.createGroupSlice(options))
    expect(newcomerAfter(cards(options), begin, end)).not.toMatch(SECRET)
    expect(newcomerAfter(cards(options), begin, end, old)).not.toMatch(SECRET)
  })

  test.each(['update', 'upsert'])('loses the text that an %s overwrites', (verb) => {
    const changed = { id: 1, text: '' }
    const end = (write) =>
      verb === 'update' ? write.update('k', 1, changed) : write.upsert('k', changed)
    expect(newcomerAfter(cards(options), begin, end)).not.toMatch(SECRET)
  })
})

test.each([
  ['append', {}],
  ['append', { unique: true }],
  ['upsert', {}],
])('a text that was its own id goes too, after %s with %j', (verb, options) => {
  const [add, discard] = [verb, 'discard'].map((name) => (write) => write[name]('k', SECRET))
  expect(newcomerAfter(group(options), add, discard)).not.toMatch(SECRET)
})

test("a group's key goes with it", () => {
  const begin = (write) => [write.set(SECRET, [1]), write.ensure(SECRET)]
  const bytes = newcomerAfter(group({ keepEmpty: true }), begin, (write) => write.remove(SECRET))
  expect(bytes).not.toMatch(SECRET)
})

describe("an accumulator's value", () => {
  const add = (write) => [write.add('k', card), write.add('k', { more: 1 })]
  const set = (write) => write.set('k', card)
  const overwrite = (write) => write.set('k', { id: 2 })

  test.each([
    ['added and removed', add, ENDINGS.remove],
    ['added and cleared', add, ENDINGS.clear],
    ['set and removed', set, ENDINGS.remove],
    ['set and overwritten', set, overwrite],
    // The first set might yet lose to one that had not seen it.
    ['added and overwritten twice', add, (write) => range(2, () => overwrite(write))],
  ])('leaves the document when it is %s', (_, first, second) => {
    expect(newcomerAfter(records(), first, second)).not.toMatch(SECRET)
  })

  test('leaves it when its own writer overwrites it', () => {
    const a = createPeer(records())
    for (const write of [set, overwrite]) write(a.write)
    expect(bytesOf(a)).not.toMatch(SECRET)
  })
})

describe('a peer that returns after the others have forgotten an item', () => {
  test.each(['append', 'upsert'])(
    'brings back nothing of one from %s, and loses nothing else',
    (verb) => {
      const [a, offline] = createPair(cards(), (write) => write[verb]('k', { id: 1 }, { id: 2 }))
      a.write.discard('k', 1)
      offline.write.update('k', 1, card)
      offline.write.move('k', 1, 'done')
      offline.write.update('k', 2, { text: 'kept' })
      offline.write.append('k', { id: 3 })
      exchange(a, offline)
      const k = [{ id: 2, text: 'kept' }, { id: 3 }]
      expect([a.plain(), offline.plain()]).toEqual([{ k }, { k }])

      // The next write clears up, even on a page that never knew the item.
      const later = createPeer(cards(), { doc: reloaded(a.doc) })
      later.write.append('other', { id: 4 })
      expect(bytesOf(later)).not.toMatch(SECRET)
    },
  )

  test('of the release 09c4247 does not bring it back by compacting its log', () => {
    const old = createReleasedPeer(released.createGroupSlice({ name: 's' }))
    const [a, b] = createPair(group())
    old.write.append('k', SECRET, 'kept')
    send(old, a)
    a.write.discard('k', SECRET)
    range(150, (n) => [old.write.append('k', n), old.write.discard('k', n)])
    old.write.append('k', 'late')
    send(old, b)
    expect(bytesOf(b)).toMatch(SECRET)
    exchange(a, b)
    b.write.append('k', 'next')
    expect(b.plain()).toEqual({ k: ['kept', 'late', 'next'] })
    expect(bytesOf(b)).not.toMatch(SECRET)
  })
})

test('an edit that arrives before its item is not taken for one that came too late', () => {
  const [maker, editor] = createPair(cards(), (write) => write.append('k', { id: 0 }))
  const reader = createPeer(cards(), { doc: reloaded(maker.doc) })
  // Each has a log of its own, so that Yjs does not hold the edit back.
  const other = createPeer(cards())
  other.write.append('k', { id: 1 })
  send(other, editor)
  editor.write.update('k', 1, { text: 'kept' })
  for (const update of editor.updates) Y.applyUpdate(reader.doc, update)
  expect(bytesOf(reader)).toMatch('kept')
  reader.write.append('other', { id: 2 })
  exchange(maker, editor, reader, other)
  expect(other.plain().k).toEqual([{ id: 0 }, { id: 1, text: 'kept' }])
})

test('what a limit hides after a merge goes with the next write to its group', () => {
  const [a, b] = createPair(group({ limit: 1 }))
  a.write.append('k', SECRET)
  b.write.append('k', 'later')
  exchange(a, b)
  a.write.append('k', 'next')
  expect(recordsIn(a.doc, 's').map(([type]) => type)).toEqual(['birth', 'edit'])
})

test.each([
  [
    'append to a feed',
    group({ limit: 20 }),
    (write, load) => range(10, (n) => write.append('k', `${load} ${n}`)),
  ],
  [
    'ensure and overwrite a group',
    group(),
    (write, load) => [write.set('k', [load]), write.ensure('k')],
  ],
  [
    'add, move, edit and discard a card',
    cards(),
    (write, id) => [
      write.append('a', { id }),
      write.move('a', id - 1, 'b'),
      write.update('b', id - 1, { id: id - 1, n: 1 }),
      write.discard('b', id - 2),
    ],
  ],
])('page loads that each %s leave only what Yjs keeps of any client', (_, slice, play) => {
  let doc = new Y.Doc()
  const sizes = range(30, (load) => {
    play(createPeer(slice, { doc: (doc = reloaded(doc)) }).write, load + 100)
    return Y.encodeStateAsUpdate(doc).length
  })
  expect((sizes[29] - sizes[9]) / 20).toBeLessThan(60)
})
