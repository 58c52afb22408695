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

test('an old page reads an accumulator from which a new one has erased what was overwritten', () => {
  const old = createReleasedPeer(
    released.createAccumulatorSlice({ name: 's', accumulator: released.record() }),
  )
  const page = createPeer(records())
  for (const [n, { write }] of [page, old, page, page, old].entries()) {
    write.set('x', { n })
    write.add('x', { more: n })
    exchange(old, page)
    expect([old.plain(), page.plain()]).toEqual(range(2, () => ({ x: { n, more: n } })))
  }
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
