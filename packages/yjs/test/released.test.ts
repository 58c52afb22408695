// Pages that still run the release 09c4247. The model tests put them among new ones at random.

import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { bytesOf, codesOf, createPeer, exchange, range, reloaded, send } from './support/peers.js'
import { createReleasedPeer, released } from './support/released.js'
import { cards, group, records, tally } from './support/slices.js'

test('an old page goes on counting beside a new one, and reads its initial', () => {
  const old = createReleasedPeer(released.createTallySlice({ name: 's' }))
  const page = createPeer(tally({ initial: { x: 5 } }))
  range(250, () => [old, page].forEach(({ write }) => write.increment('x')))
  exchange(old, page)
  expect([old.plain(), page.plain(), old.errors]).toEqual([{ x: 505 }, { x: 505 }, []])
})

const oldRecords = () =>
  released.createAccumulatorSlice({ name: 's', accumulator: released.record() })

test('an old page goes on with an accumulator while nothing of its own is erased or copied', () => {
  const [old, page] = [createReleasedPeer(oldRecords()), createPeer(records())]
  range(3, (n) => {
    page.write.set('x', { n })
    page.write.add('x', { more: -1 })
    page.write.add('x', { more: n })
    old.write.add('y', { n })
    exchange(old, page)
    expect([old.plain(), page.plain()]).toEqual(range(2, () => ({ x: { n, more: n }, y: { n } })))
  })
  expect(old.errors).toEqual([])
})

test.each([
  ['removed', (write) => write.remove('x'), undefined],
  ['set', (write) => write.set('x', { a: 2 }), { a: 2 }],
  ['overwritten in part', (write) => write.add('x', { a: 2 }), { a: 2, b: 1 }],
])('an old page reports a record of its own that is %s, even after a gap', (_, play, x) => {
  const [old, page] = [createReleasedPeer(oldRecords()), createPeer(records())]
  old.write.add('x', { a: 1, b: 1 })
  send(old, page)
  page.write.add('lost', { n: 1 })
  play(page.write)
  old.write.add('late', { n: 1 })
  Y.applyUpdate(old.doc, page.updates[1])
  expect(old.errors).toMatchObject([{ message: expect.stringMatching(/"2\/record\/1".*Upgrade/) }])
  send(old, page)
  expect([page.plain(), page.errors]).toEqual([{ x, lost: { n: 1 }, late: { n: 1 } }, []])
})

test('an old page reports a group that a new one has written, and its late writes count', () => {
  const old = createReleasedPeer(released.createGroupSlice({ name: 's', selectId: ({ id }) => id }))
  const page = createPeer(cards())
  old.write.append('k', { id: 1 }, { id: 2 }, { id: 3 })
  exchange(old, page)
  expect(old.errors).toEqual([])

  page.write.update('k', 1, { text: 'new' })
  page.write.update('k', 3, { text: 'new' })
  old.write.move('k', 1, 'done')
  old.write.update('k', 2, { text: 'late' })
  old.write.discard('k', 3)
  old.write.append('k', { id: 4 })
  send(page, old)
  send(old, page)
  expect(page.plain()).toEqual({
    k: [{ id: 2, text: 'late' }, { id: 4 }],
    done: [{ id: 1, text: 'new' }],
  })
  expect([codesOf(old), page.errors]).toEqual([['INVALID_STATE'], []])
})

test('the first write to an old feed takes all that is over its limit out of the document', () => {
  let doc = new Y.Doc()
  const oldFeed = released.createGroupSlice({ name: 's', limit: 5 })
  range(20, (load) => {
    const { write } = createReleasedPeer(oldFeed, { doc: (doc = reloaded(doc)) })
    range(10, (n) => write.append('k', `post ${load}.${n}`))
  })
  const page = createPeer(group({ limit: 5 }), { doc: reloaded(doc) })
  page.write.append('k', 'post new')
  expect(
    bytesOf(page)
      .match(/post [\w.]+/g)
      .sort(),
  ).toEqual(page.plain().k)
  expect(bytesOf(page).length).toBeLessThan(bytesOf({ doc }).length / 2)
})

test("an old page's item keeps its value while its only edit is erased and the next held back", () => {
  const oldCards = released.createGroupSlice({ name: 's', selectId: ({ id }) => id })
  const [old, page, editor] = [
    createReleasedPeer(oldCards),
    createPeer(cards()),
    createPeer(cards()),
  ]
  old.write.append('first', { id: 1, n: 0 })
  old.write.move('first', 1, 'k')
  send(old, editor)
  editor.write.update('k', 1, { n: 1 })
  // The old page's compacted log has the first value again.
  range(150, (id) => [old.write.append('x', { id }), old.write.discard('x', id)])
  send(editor, page)
  send(old, page)
  editor.write.append('dropped', { id: 2 })
  editor.write.update('k', 1, { n: 2 })
  Y.applyUpdate(page.doc, editor.updates[2])
  page.write.append('other', { id: 3 })
  const late = createPeer(cards(), { doc: reloaded(page.doc) })
  expect([page.plain().k, late.plain().k]).toEqual([[{ id: 1, n: 1 }], [{ id: 1, n: 0 }]])
})
