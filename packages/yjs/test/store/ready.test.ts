import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as Y from 'yjs'
import {
  codesOf,
  connect,
  createGate,
  createPeer,
  exchange,
  range,
  send,
} from '../support/peers.js'
import { cards, group, SORTS, tally } from '../support/slices.js'

/** A new page, whose stored data has not arrived. */
function openPage(slice, store: (stored) => unknown = () => {}) {
  const [stored, gate] = [createPeer(slice), createGate()]
  store(stored)
  const page = createPeer(slice, { ready: gate.ready })
  async function load() {
    send(stored, page)
    await gate.settle()
    exchange(stored, page)
    expect(stored.plain()).toEqual(page.plain())
  }
  return { stored, page, gate, load }
}

describe.each(SORTS)('with $sort', ({ create, add, count, valueOf }) => {
  test('a set before the data arrives overwrites all of it', async () => {
    const { page, load } = openPage(create(), (stored) => {
      stored.write.set('x', valueOf(3))
      range(4, () => add(stored))
    })
    page.write.set('x', valueOf(10))
    await load()
    expect(count(page)).toBe(10)
  })

  test.each([
    ['remove', 'x'],
    ['removeMany', ['x']],
    ['clear', undefined],
    ['setAll', {}],
  ])('%s before the data arrives removes it', async (verb, argument) => {
    const { page, load } = openPage(create(), (stored) => range(5, () => add(stored)))
    page.write[verb](argument)
    await load()
    expect(page.plain()).toEqual({})
  })

  test('writes show at once, over the data as it arrives, and go out as one update', async () => {
    const { stored, page, gate } = openPage(create(), (peer) => range(5, () => add(peer)))
    add(page)
    const counts = [count(page)]
    send(stored, page)
    counts.push(count(page))
    add(page)
    expect([...counts, count(page), page.updates]).toEqual([1, 6, 7, []])
    await gate.settle()
    send(page, stored)
    expect([count(page), count(stored), page.updates.length]).toEqual([7, 7, 1])
  })
})

test('held writes apply in order, to items that the page had not seen', async () => {
  const { page, load } = openPage(cards(), ({ write }) => write.append('k', { id: 1 }, { id: 2 }))
  page.write.upsert('k', { id: 1, text: 'new' })
  page.write.move('k', 1, 'done')
  page.write.update('done', 1, { isDone: true })
  page.write.discard('k', 2)
  await load()
  expect(page.plain()).toEqual({ done: [{ id: 1, text: 'new', isDone: true }] })
})

test('a followed write is held too, and its handler runs once', async () => {
  let calls = 0
  const unread = tally({ follow: (on, { remove }) => on('opened', () => ++calls && remove('x')) })
  const { page, load } = openPage(unread, ({ write }) => write.increment('x', 5))
  page.store.dispatch({ type: 'opened' })
  await load()
  expect([page.plain(), calls]).toEqual([{}, 1])
})

test('a held batch that the data makes impossible is left out whole, and reported once', async () => {
  const slice = tally({ decimals: 2 })
  const { page, load } = openPage(slice, ({ write }) => write.set('x', 9e13))
  page.write.increment('before')
  page.write.batch([slice.actions.increment('y'), slice.actions.increment('x', 9e13)])
  page.write.increment('after')
  await load()
  expect([page.plain(), codesOf(page)]).toEqual([
    { x: 9e13, before: 1, after: 1 },
    ['INVALID_VALUE'],
  ])
})

test('a rejection goes to onError, and the writes are applied all the same', async () => {
  const { stored, page, gate } = openPage(tally())
  const failure = new Error('The database is blocked.')
  page.write.increment('x')
  await gate.settle(failure)
  send(page, stored)
  expect([stored.plain(), page.errors]).toEqual([{ x: 1 }, [failure]])
})

test('stop() applies the held writes, and ready then does nothing', async () => {
  const { stored, page, gate } = openPage(tally(), ({ write }) => write.increment('x', 5))
  page.write.set('x', 1)
  send(stored, page)
  page.stop()
  page.write.increment('later')
  await gate.settle()
  send(page, stored)
  expect([stored.plain(), page.plain()]).toEqual([{ x: 1 }, { x: 1, later: 1 }])
})

test('a page that held nothing dispatches and sends nothing when it is ready', async () => {
  const { stored, page, gate } = openPage(group(), ({ write }) => write.append('k', 1))
  send(stored, page)
  await gate.settle()
  expect([page.plain(), page.remote.length, page.updates]).toEqual([{ k: [1] }, 1, []])
})

test('any thenable will do', async () => {
  const ready = { then: (resolve) => resolve() } as any
  const page = createPeer(tally(), { doc: new Y.Doc(), ready })
  page.write.increment('x')
  await new Promise((resolve) => setTimeout(resolve))
  expect(page.updates).toHaveLength(1)
})

test('a held write that JSON cannot hold is undone, and those around it are not', async () => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => void vi.unstubAllEnvs())
  const { page, load } = openPage(group(), ({ write }) => write.append('k', 0))
  for (const item of [1, { big: 1n }, 2, { big: 2n }, 3]) page.write.append('k', item)
  await load()
  expect([page.plain(), codesOf(page)]).toEqual([{ k: [0, 1, 2, 3] }, ['INVALID_VALUE']])
})

test.each(['the data', 'ready'])('a subscriber may write when %s wakes it', async (cause) => {
  const { stored, page, gate } = openPage(group())
  connect(stored, page)
  page.write.append('k', 'held')
  if (cause === 'ready') stored.write.append('k', 'stored')
  const stop = page.store.subscribe(() => {
    stop()
    page.write.append('k', 'reply')
    stored.write.prepend('k', 'meanwhile')
  })
  if (cause !== 'ready') stored.write.append('k', 'stored')
  await gate.settle()
  const k = ['meanwhile', 'stored', 'held', 'reply']
  expect([page.plain(), stored.plain(), page.errors]).toEqual([{ k }, { k }, []])
})
