import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { connect, createGate, createPeer, range } from '../support/peers.js'
import { tally } from '../support/slices.js'

const failure = new Error('The database is closed.')

/** A document whose first listener throws while `provider.isBroken`. */
function withBrokenProvider(event: any = 'update') {
  const doc = new Y.Doc()
  const provider = { isBroken: true }
  doc.on(event, () => {
    if (provider.isBroken) throw failure
  })
  return { doc, provider }
}

describe.each([
  'beforeTransaction',
  'afterTransaction',
  'afterTransactionCleanup',
  'update',
  'updateV2',
])('a provider that throws at %s', (event) => {
  test.each(['local', 'remote'])(
    'stops neither the page nor its peers, and is reported once, from a %s write on',
    async (first) => {
      const page = createPeer(tally(), withBrokenProvider(event))
      const other = createPeer(tally())
      connect(page, other)
      const peers = first === 'local' ? [page, other] : [other, page]
      range(3, () => peers.forEach((peer) => peer.write.increment('x')))
      await Promise.resolve()
      expect([page.plain(), other.plain(), other.errors]).toEqual([{ x: 6 }, { x: 6 }, []])
      expect(page.errors).toHaveLength(1)
      expect(page.errors[0]).toBe(failure)
    },
  )
})

test("an exception at the app's own update is reported, with no dispatch", async () => {
  const page = createPeer(tally(), withBrokenProvider())
  page.doc.getText('title').insert(0, 'Poll')
  await Promise.resolve()
  expect(page.errors).toEqual([failure])
})

test('a provider that recovers and fails again is reported again', () => {
  const { doc, provider } = withBrokenProvider()
  const page = createPeer(tally(), { doc })
  for (const isBroken of [true, true, false, true, true]) {
    provider.isBroken = isBroken
    page.write.increment('x')
  }
  expect([page.errors, page.updates.length]).toEqual([[failure, failure], 5])
})

test.each(['ready', 'stop'])('held writes go out past a broken provider at %s', async (end) => {
  const gate = createGate()
  const page = createPeer(tally(), { ...withBrokenProvider(), ready: gate.ready })
  page.write.increment('x')
  if (end === 'stop') page.stop()
  else await gate.settle()
  expect([page.errors, page.updates.length]).toEqual([[failure], 1])
})

test('onError may answer with a synced write', () => {
  const slice = tally()
  const page = createPeer(slice)
  page.stop()
  page.sync.startSyncing(withBrokenProvider().doc, [slice], {
    onError: () => page.write.increment('errors'),
  })
  page.write.increment('x')
  expect(page.plain()).toEqual({ x: 1, errors: 1 })
})

test('a document is guarded until the last of its stores stops', () => {
  const { doc } = withBrokenProvider()
  const [first, second] = range(2, () => createPeer(tally(), { doc }))
  first.stop()
  second.write.increment('x')
  expect([first.errors, second.errors]).toEqual([[], [failure]])
  second.stop()
  expect(() => doc.getText('title').insert(0, 'Poll')).toThrow(failure)
})

test('a provider that throws as the document is destroyed does not keep the slice synced', () => {
  const slice = tally()
  const page = createPeer(slice, withBrokenProvider('destroy'))
  page.doc.destroy()
  expect(page.errors).toEqual([failure])
  expect(() => page.sync.startSyncing(new Y.Doc(), [slice])).not.toThrow()
})
