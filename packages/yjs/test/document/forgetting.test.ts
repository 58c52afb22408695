import * as current from 'redux-tally'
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
import { cards, folding, group, records } from '../support/slices.js'

const SECRET = 'my password'
const card = { id: 1, text: SECRET }

const writerOf = ({ doc }) => `${doc.clientID.toString(36)}_`
const byWriter = (a, b) => (writerOf(a) < writerOf(b) ? -1 : 1)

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

test.each(['update', 'upsert'])("an old page's card loses its first text with an %s", (verb) => {
  const options = { name: 's', selectId: ({ id }) => id }
  const changed = { id: 1, text: '' }
  for (const begin of Object.values(BEGINNINGS)) {
    const old = createReleasedPeer(released.createGroupSlice(options))
    const end = (write) => write[verb]('k', ...(verb === 'update' ? [1] : []), changed)
    expect(newcomerAfter(cards(), begin, end, old)).not.toMatch(SECRET)
  }
})

const LAST = { initial: () => null, add: (_, input) => input, merge: (_, later) => later }

describe.each([
  ['a record', (library) => library.record()],
  ["a user's accumulator that keeps the last input", () => LAST],
])('the value of %s', (_, make) => {
  const slice = folding(make(current))
  const oldSlice = released.createAccumulatorSlice({ name: 's', accumulator: make(released) })
  const secret = { text: SECRET, n: 1 }
  const beginnings = {
    add: (write) => write.add('k', secret),
    'two adds': (write) => [write.add('k', { first: 1 }), write.add('k', secret)],
    set: (write) => write.set('k', secret),
    'a set and an add': (write) => [write.set('k', { first: 1 }), write.add('k', secret)],
  }
  const endings = {
    remove: ENDINGS.remove,
    clear: ENDINGS.clear,
    set: (write) => write.set('k', { id: 2 }),
    add: (write) => write.add('k', { text: '' }),
    merge: (write) => write.merge({ k: { text: '' } }),
  }

  describe.each(Object.entries(beginnings))('from %s', (__, begin) => {
    test.each(Object.entries(endings))('leaves the document with %s', (___, end) => {
      expect(newcomerAfter(slice, begin, end)).not.toMatch(SECRET)
      expect(newcomerAfter(slice, begin, end, createReleasedPeer(oldSlice))).not.toMatch(SECRET)
      const page = createPeer(slice)
      for (const play of [begin, end]) play(page.write)
      expect(bytesOf(page)).not.toMatch(SECRET)
    })

    test.each(Object.entries(endings))('that an old page ended with %s goes later', (___, end) => {
      const old = createReleasedPeer(oldSlice)
      begin(old.write)
      end(old.write)
      const page = createPeer(slice, { doc: reloaded(old.doc) })
      page.write.add('k', { text: 'later' })
      expect(bytesOf(page)).not.toMatch(SECRET)
    })
  })

  test('goes again after an offline page compacts its log', () => {
    const [offline, a] = createPair(slice, beginnings.add)
    a.write.add('k', { text: '' })
    range(250, (n) => offline.write.add('other', { n }))
    exchange(a, offline)
    expect([a.plain().k.text, bytesOf(a).includes(SECRET)]).toEqual(['', true])
    const later = createPeer(slice, { doc: reloaded(a.doc) })
    later.write.ensure('another')
    expect([later.plain().k, bytesOf(later).includes(SECRET)]).toEqual([a.plain().k, false])
  })

  test('stays while it has only lost to a write that had not seen it', () => {
    const [a, b] = createPair(slice).sort(byWriter)
    a.write.add('k', secret)
    b.write.add('k', { text: '' })
    send(b, a)
    a.write.ensure('another')
    expect(a.plain().k.text).toBe('')
    b.write.remove('k')
    exchange(a, b)
    expect([a.plain().k, b.plain().k]).toEqual([secret, secret])
  })
})

test("a user's accumulator sends a value again with a late input, until the next write", () => {
  const slice = folding(LAST)
  const [offline, a] = createPair(slice, (write) => write.add('k', SECRET))
  a.write.add('k', '')
  offline.write.add('k', `${SECRET}!`)
  exchange(a, offline)
  expect([a.plain().k, bytesOf(a).includes(SECRET)]).toEqual(['', true])
  a.write.ensure('another')
  expect([a.plain().k, bytesOf(a).includes(SECRET)]).toEqual(['', false])
})

describe('a record', () => {
  test('keeps its other fields, and their order, when two pages each overwrite one', () => {
    const first = { a: SECRET, b: SECRET, c: 3, ['__proto__']: 4 }
    const [a, b] = createPair(records(), (write) => write.set('k', first))
    a.write.add('k', { b: 2 })
    b.write.add('k', { a: 1 })
    exchange(a, b)
    b.write.ensure('another')
    const late = createPeer(records(), { doc: reloaded(b.doc) })
    for (const peer of [a, b, late]) {
      expect(JSON.stringify(peer.read.selectValue('k'))).toBe('{"a":1,"b":2,"c":3,"__proto__":4}')
    }
    expect(bytesOf(late)).not.toMatch(SECRET)
  })

  test("keeps an offline page's late field, though another of its fields was overwritten", () => {
    const [offline, a] = createPair(records(), (write) => write.add('k', { x: 1, y: 1 }))
    a.write.add('k', { x: 2 })
    offline.write.add('k', { z: 3 })
    send(offline, a)
    send(a, offline)
    const late = createPeer(records(), { doc: reloaded(a.doc) })
    expect([a, offline, late].map(({ plain }) => plain().k)).toEqual(
      range(3, () => ({ x: 2, y: 1, z: 3 })),
    )
  })

  test.each([
    ['add', (write) => write.add('k', { pin: '0000' })],
    ['merge', (write) => write.merge({ k: { pin: '0000' } })],
    ['set', (write) => write.set('k', { pin: '0000' })],
  ])("does not send a field again that a peer's %s overwrote meanwhile", (_, overwrite) => {
    const [a, b] = createPair(records(), (write) => write.add('k', { pin: SECRET }))
    overwrite(b.write)
    a.write.add('k', { city: 'Oslo' })
    exchange(a, b)
    const late = createPeer(records(), { doc: reloaded(a.doc) })
    for (const peer of [a, b, late]) {
      expect(peer.plain()).toEqual({ k: { pin: '0000', city: 'Oslo' } })
      expect(bytesOf(peer)).not.toMatch(SECRET)
    }
  })

  test('keeps what overwrote a field, when a removal had seen only its writer before', () => {
    const [first, second] = createPair(records()).sort(byWriter)
    const remover = createPeer(records())
    first.write.add('k', { text: SECRET })
    second.write.add('k', { n: 1 })
    send(second, remover)
    remover.write.remove('k')
    send(first, second)
    second.write.add('k', { text: '' })
    exchange(first, second, remover)
    expect(remover.plain()).toEqual({ k: { text: '' } })
    expect(bytesOf(remover)).not.toMatch(SECRET)
  })

  test('does not get its default back when its set is all overwritten', () => {
    const slice = records({ default: { city: 'Oslo' } })
    const [, b] = createPair(slice, (write) => write.set('k', { text: SECRET }))
    b.write.add('k', { text: '' })
    expect(createPeer(slice, { doc: reloaded(b.doc) }).plain()).toEqual({ k: { text: '' } })
  })
})

test('the numbers of a removed accumulator go too, whoever wrote them', () => {
  const options = { name: 's', accumulator: released.max() }
  const old = createReleasedPeer(released.createAccumulatorSlice(options))
  old.write.add('k', 123456789)
  const page = createPeer(folding(current.max()), { doc: reloaded(old.doc) })
  page.write.remove('k')
  expect(recordsIn(page.doc, 's').map(([type]) => type)).toEqual(['remove'])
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
