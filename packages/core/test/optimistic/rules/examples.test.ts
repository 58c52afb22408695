import { afterEach, describe, expect, test } from 'vitest'
import { ENGINES } from '../../support/engines.js'
import {
  chatApp,
  countingApp,
  IDLE,
  like,
  lists,
  says,
  send,
  upserts,
} from '../../support/fetches.js'

let app
afterEach(() => {
  expect(app.onError).not.toHaveBeenCalled()
  expect(app.state()).toMatchObject(IDLE)
})

describe.each(ENGINES)('a count of 5 in a %s slice', (_, engine) => {
  const start = (options?) => (app = countingApp(engine, options))

  test('stays at 6 between an empty reply and the refetch', async () => {
    const { write, fetch, seen } = start()
    await write(like).succeed()
    await fetch().succeed(says(6))
    expect(seen).toEqual([5, 6])
  })

  test('is not undone by a fetch that started before the like', async () => {
    const { write, fetch, seen } = start()
    const old = fetch()
    await write(like).succeed(says(6))
    await old.succeed(says(5))
    expect(seen).toEqual([5, 6])
  })

  test('is not doubled by a poll that already holds the like', async () => {
    const { write, fetch, seen } = start()
    const request = write(like)
    await fetch().succeed(says(6))
    await request.succeed(says(6))
    expect(seen).toEqual([5, 6])
  })

  test('counts two likes whose replies cross', async () => {
    const { write, seen } = start()
    const [first, second] = [write(like), write(like)]
    await second.succeed(says(7))
    await first.succeed(says(6))
    expect(seen).toEqual([5, 6, 7])
  })

  test('takes a poll at once for other posts, and for this one when the like fails', async () => {
    const { write, fetch, seen, plain } = start()
    const request = write(like)
    await fetch().succeed(says(8, { other: 3 }))
    expect(plain()).toEqual({ post: 6, other: 3 })
    await request.fail()
    expect(seen).toEqual([5, 6, 8])
  })

  test('believes the server when both replies say that there are only 6', async () => {
    const { write, seen } = start()
    for (const request of [write(like), write(like)]) await request.succeed(says(6))
    expect(seen).toEqual([5, 6, 7, 6])
  })

  test('believes a refetch that says that the like was ignored', async () => {
    const { write, fetch, seen } = start()
    await write(like).succeed()
    await fetch().succeed(says(5))
    expect(seen).toEqual([5, 6, 5])
  })

  test('puts a like on top of the first answer if nothing has loaded', async () => {
    const { write, fetch, seen } = start({ initial: {} })
    const [first, request] = [fetch(), write(like)]
    await first.succeed(says(120))
    await request.succeed()
    await fetch().succeed(says(121))
    expect(seen).toEqual([0, 1, 121])
  })

  test('believes a push, and then does not keep the like', async () => {
    const { write, push, seen } = start()
    const request = write(like)
    push(says(6))
    await request.succeed()
    expect(seen).toEqual([5, 6, 7, 6])
  })

  test('shows no 7 if that push settles the request', async () => {
    const sent = { id: '' }
    const follow = (on, { settle }) => on('pushed', () => settle(sent.id))
    const { write, push, fetch, seen } = (app = countingApp(engine, {}, { follow }))
    const [old, request] = [fetch(), write(like)]
    sent.id = request.id
    push(says(6))
    await request.succeed()
    await old.succeed(says(5))
    expect(seen).toEqual([5, 6])
  })
})

describe.each(ENGINES)('a unique group [a] in a %s slice', (_, engine) => {
  const start = () => (app = chatApp(engine))

  test('keeps a sent message when an earlier poll brings another', async () => {
    const { write, fetch, seen } = start()
    const old = fetch()
    await write(send('m')).succeed()
    await old.succeed(lists('a b'))
    expect(seen).toEqual(['a', 'a m', 'a m b'])
  })

  test('does not bring a deleted item back', async () => {
    const { write, fetch, seen } = start()
    const old = fetch()
    await write(({ discard }) => discard('chat', 'a')).succeed()
    await old.succeed(lists('a b'))
    expect(seen).toEqual(['a', '', 'b'])
  })

  test.each([
    ['upsert', upserts('m')],
    ['set', lists('a m')],
  ])('turns a temporary item into the one that the reply adds by %s', async (_, reply) => {
    const { write, fetch, seen } = start()
    const old = fetch()
    await write(send('temp')).succeed(reply)
    await old.succeed(lists('a b'))
    expect(seen).toEqual(['a', 'a temp', 'a m', 'a m b'])
  })

  test.each([
    ['empty', () => undefined],
    ['upserts', upserts],
    ['sets', lists],
  ])('ends with the later of two titles whose replies cross and are %s', async (_, reply) => {
    const { write, seen } = start()
    const rename = (title) => write(({ update }) => update('chat', 'a', { title }))
    const [x, y] = [rename('X'), rename('Y')]
    await y.succeed(reply('a:Y'))
    await x.succeed(reply('a:X'))
    expect(seen).toEqual(['a', 'a:X', 'a:Y'])
  })
})
