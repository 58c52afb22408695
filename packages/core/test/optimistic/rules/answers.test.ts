import { afterEach, describe, expect, test } from 'vitest'
import { ENGINES } from '../../support/engines.js'
import {
  chatApp,
  countingApp,
  IDLE,
  item,
  items,
  like,
  lists,
  says,
  send,
  upserts,
} from '../../support/fetches.js'
import { AWKWARD_KEYS } from '../../support/harness.js'

let app
afterEach(() => {
  expect(app.onError).not.toHaveBeenCalled()
  expect(app.state()).toMatchObject(IDLE)
})

describe.each(ENGINES)('in a %s tally', (_, engine) => {
  const start = (options?) => (app = countingApp(engine, options))

  test('the latest answer is taken once every write that held it back has failed', async () => {
    const { write, fetch, seen } = start()
    const first = write(like)
    await fetch().succeed(says(10))
    await fetch().succeed(says(20))
    const second = write(like)
    await fetch().succeed(says(30))
    await first.fail()
    await second.fail()
    expect(seen).toEqual([5, 6, 7, 21, 30])
  })

  test('a write that succeeded after such an answer goes on top of it', async () => {
    const { write, fetch, seen } = start()
    const first = write(like)
    await fetch().succeed(says(20))
    await write(like).succeed()
    await first.fail()
    expect(seen).toEqual([5, 6, 7, 21])
  })

  test('an answer that a success held back is never taken', async () => {
    const { write, fetch, seen } = start()
    const [first, second] = [write(like), write(like)]
    await fetch().succeed(says(20))
    await second.succeed()
    await first.fail()
    expect(seen).toEqual([5, 6, 7, 6])
  })

  test('a write that has failed holds nothing back', async () => {
    const { write, fetch, seen } = start()
    const old = fetch()
    await write(like).fail()
    await old.succeed(says(9))
    expect(seen).toEqual([5, 6, 5, 9])
  })

  test('a new answer is believed while an old one is still on its way', async () => {
    const { write, fetch, seen } = start()
    const old = fetch()
    await write(like).succeed()
    await fetch().succeed(says(9))
    await old.succeed(says(5))
    expect(seen).toEqual([5, 6, 9])
  })

  test.each([
    ['setAll', ({ setAll }) => setAll({})],
    ['remove', ({ remove }) => remove('post')],
    ['clear and a count', ({ clear, incrementMany }) => [clear(), incrementMany(['post'])]],
  ])('an answer cannot take a named key away by %s, until the write fails', async (_, answer) => {
    const { write, fetch, seen } = start()
    const request = write(like)
    await fetch().succeed(answer)
    expect(seen).toEqual([5, 6])
    await request.fail()
    expect(seen[2]).toBeLessThan(2)
  })

  test('an answer that only adds is taken', async () => {
    const { write, fetch, seen } = start()
    const request = write(like)
    await fetch().succeed(({ incrementMany }) => incrementMany(['post', 'post']))
    await request.succeed()
    expect(seen).toEqual([5, 6, 8])
  })

  test('a push that only adds leaves the write to be kept', async () => {
    const { write, push, seen } = start()
    const request = write(like)
    push(like)
    await request.succeed()
    expect(seen).toEqual([5, 6, 7])
  })

  test('a push is newer than the answer that was held back before it', async () => {
    const { write, fetch, push, seen } = start()
    const request = write(like)
    await fetch().succeed(says(10))
    push(says(20))
    await request.fail()
    expect(seen).toEqual([5, 6, 21, 20])
  })

  test('an action of over’s own is believed as a push is', async () => {
    const { over, store, write, plain } = start()
    const request = write(like)
    store.dispatch(over.actions.clear())
    await request.succeed()
    expect(plain()).toEqual({})
  })

  test('writes that have succeeded go on top of the first answer, and hold back the next', async () => {
    const { write, fetch, seen } = start({ initial: {}, min: 0 })
    const [first, second] = [fetch(), fetch()]
    await write(({ decrement }) => decrement('post')).succeed()
    await first.succeed(says(120))
    await second.succeed(says(120))
    expect(seen).toEqual([0, 119])
  })

  test('after a setAll, a missing key is known to be missing', async () => {
    const { write, fetch, seen } = start()
    await fetch().succeed(({ setAll }) => setAll({}))
    const request = write(like)
    await fetch().succeed(says(1))
    await request.succeed()
    expect(seen).toEqual([5, 0, 1])
  })

  test('an answer whose start was not seen overlaps only the pending writes', async () => {
    const { store, write, fetch, plain } = start()
    const old = fetch()
    await write(like).succeed()
    const request = write(({ set }) => set('other', 1))
    store.dispatch({ type: 'fetch/fulfilled', payload: says(9), meta: { requestId: 'unseen' } })
    expect(plain()).toEqual({ post: 9, other: 1 })
    await Promise.all([request.fail(), old.fail()])
  })

  test.each([...AWKWARD_KEYS, 7])('it is right on the key %j, in either spelling', async (key) => {
    const { shown, store, write, fetch } = start({ initial: [[key, 5]] })
    const old = fetch()
    await write(({ increment }) => increment(key)).succeed()
    await old.succeed(({ setAll }) => setAll([[String(key), 5]]))
    expect(shown.selectors.selectValue(store.getState(), key)).toBe(6)
  })
})

describe.each(ENGINES)('in a %s group', (_, engine) => {
  const start = (...args) => (app = chatApp(engine, ...args))
  const afterOldAnswer = async ({ write, fetch, seen }, writes, answer) => {
    const old = fetch()
    await write(writes).succeed()
    await old.succeed(answer)
    return seen.at(-1)
  }

  test('other people’s messages arrive while yours is being sent', async () => {
    const { write, fetch, seen } = start()
    const request = write(send('m:sending'))
    await fetch().succeed(lists('a b m'))
    await request.succeed()
    await fetch().succeed(lists('a b m'))
    expect(seen).toEqual(['a', 'a m:sending', 'a b m:sending', 'a b m'])
  })

  test.each([
    ['a b c', 'a c b'],
    ['x a b c', 'x a c b'],
    ['b c', 'c b'],
    ['a b', 'a c b'],
  ])('an item that was moved keeps its place when %j is answered', async (answer, after) => {
    const move = ({ move }) => move('chat', 'c', 'chat', 1)
    expect(await afterOldAnswer(start('a b c'), move, lists(answer))).toBe(after)
  })

  test('several items keep their places, and their order', async () => {
    const insert = ({ insert }) => insert('chat', 2, ...items('m n'))
    expect(await afterOldAnswer(start('a b c'), insert, lists('n a c m'))).toBe('a m n c')
  })

  test('a feed with a limit keeps the new item and drops the oldest', async () => {
    const prepend = ({ prepend }) => prepend('chat', item('m'))
    expect(await afterOldAnswer(start('b a', { limit: 2 }), prepend, lists('b a'))).toBe('m b')
  })

  test('a sorted group stays sorted', async () => {
    const sortComparer = (a, b) => a.id.localeCompare(b.id)
    expect(await afterOldAnswer(start('a', { sortComparer }), send('m'), lists('z a b'))).toBe(
      'a b m z',
    )
  })

  test.each([
    ['upsert', upserts('a b')],
    ['extend', ({ extend }) => extend('chat', items('a b'))],
    ['appendMany', ({ appendMany }) => appendMany(items('a b'), () => 'chat')],
  ])('an answer cannot bring a deleted item back by %s', async (_, answer) => {
    const discard = ({ discard }) => discard('chat', 'a')
    expect(await afterOldAnswer(start('a c'), discard, answer)).toBe('c b')
  })

  test('a write to a whole key holds back all of it', async () => {
    expect(await afterOldAnswer(start(), lists('x'), upserts('a b'))).toBe('x')
  })

  test('so does any write to a group that is not unique', async () => {
    expect(await afterOldAnswer(start('a', { unique: false }), send('m'), lists('a b'))).toBe('a m')
  })

  test('an edit of an item that has not loaded goes on top of the first answer', async () => {
    const rename = ({ update }) => update('chat', 'a', { title: 'X' })
    expect(await afterOldAnswer(start('', { initial: {} }), rename, lists('a b'))).toBe('a:X b')
  })

  test('a failed delete gives the item as the server last told it', async () => {
    const { write, fetch, seen } = start('a b')
    const request = write(({ discard }) => discard('chat', 'a'))
    await fetch().succeed(lists('b a:X c'))
    await request.fail()
    expect(seen).toEqual(['a b', 'b', 'b c', 'b a:X c'])
  })

  test('the ids 1 and "1" are two items', async () => {
    const { write, fetch, plain } = start('', { selectId: undefined, initial: { chat: [1, '1'] } })
    const old = fetch()
    await write(({ discard }) => discard('chat', 1)).succeed()
    await old.succeed(({ set }) => set('chat', [1]))
    expect(plain().chat ?? []).toEqual([])
  })
})
