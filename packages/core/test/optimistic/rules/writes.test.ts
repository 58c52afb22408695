import * as full from 'redux-tally'
import { afterEach, describe, expect, test } from 'vitest'
import { ENGINES } from '../../support/engines.js'
import {
  chatApp,
  countingApp,
  fetchingApp,
  IDLE,
  item,
  items,
  like,
  lists,
  says,
  send,
  toText,
  upserts,
} from '../../support/fetches.js'

let app
afterEach(() => {
  expect(app.onError).not.toHaveBeenCalled()
  expect(app.state()).toMatchObject(IDLE)
})

describe.each(ENGINES)('in a %s tally', (_, engine) => {
  const start = (options?) => (app = countingApp(engine, options))

  test('a reply takes the place of the writes at its keys alone, even with the same value', async () => {
    const { write, plain } = start()
    await write(({ incrementMany }) => incrementMany(['post', 'other'])).succeed(says(5))
    expect(plain()).toEqual({ post: 5, other: 1 })
  })

  test('a reply that adds takes the place of the write too', async () => {
    const { write, seen } = start()
    const [first, second] = [write(like), write(like)]
    await second.succeed(like)
    await first.succeed(like)
    expect(seen).toEqual([5, 6, 7])
  })

  test.each([
    ['succeed', [5, 0, 1]],
    ['fail', [5, 0, 1, 6]],
  ])('writes count in the order that they began, if the first should %s', async (end, values) => {
    const { write, seen } = start()
    const [reset, later] = [write(({ set }) => set('post', 0)), write(like)]
    await later.succeed()
    await reset[end]()
    expect(seen).toEqual(values)
  })

  test('of replies that all disagree, that of the request begun last is believed', async () => {
    const { write, seen } = start()
    const [first, second] = [write(like), write(like)]
    await second.succeed(says(20))
    await first.succeed(says(30))
    expect(seen).toEqual([5, 6, 7, 20])
  })

  test('no reply is believed over a success that had none', async () => {
    const { write, seen } = start()
    const [first, second] = [write(like), write(like)]
    await second.succeed(says(6))
    await first.succeed()
    expect(seen).toEqual([5, 6, 7])
  })

  test('a reply that another request held back is believed when that one fails', async () => {
    const { write, seen } = start()
    const [first, second] = [write(like), write(like)]
    await second.succeed(says(20))
    const third = write(like)
    await first.fail()
    await third.succeed()
    expect(seen).toEqual([5, 6, 7, 8, 21])
  })

  test('a reply leaves alone what another request wrote meanwhile', async () => {
    const { write, plain } = start()
    const slow = write(({ increment }) => increment('other'))
    await write(like).succeed()
    await slow.succeed(({ setAll }) => setAll({ post: 5, other: 4 }))
    expect(plain()).toEqual({ post: 6, other: 4 })
  })

  test('the reply of a request with no writes is an answer all the same', async () => {
    const { write, seen } = start()
    const silent = write(() => null)
    await write(like).succeed()
    await silent.succeed(says(5))
    expect(seen).toEqual([5, 6])
  })

  test('a kept clear holds back its keys, and no key that comes later', async () => {
    const { write, fetch, plain } = start()
    const [slow, old] = [write(like), fetch()]
    await write(({ clear }) => clear()).succeed()
    await old.succeed(says(5, { other: 2 }))
    await slow.succeed()
    expect(plain()).toEqual({ other: 2 })
  })

  test.each([
    ['succeed', { other: 1 }],
    ['fail', { post: 5, other: 1 }],
  ])('a new key counts after a clear that is slow to %s', async (end, last) => {
    const { write, plain } = start()
    const clearing = write(({ clear }) => clear())
    await write(({ increment }) => increment('other')).succeed()
    expect(plain()).toEqual({ other: 1 })
    await clearing[end]()
    expect(plain()).toEqual(last)
  })

  test('a reply is believed at one of its keys while another request holds the other', async () => {
    const { write, plain } = start({ initial: { post: 5, other: 5 } })
    const slow = write(like)
    await write(({ incrementMany }) => incrementMany(['post', 'other'])).succeed(
      says(6, { other: 9 }),
    )
    expect(plain()).toEqual({ post: 7, other: 9 })
    await slow.succeed()
  })

  test('settle keeps nothing, and an answer that overlapped stays held back', async () => {
    const { over, shown, store, fetch, seen } = start()
    store.dispatch(shown.actions.begin('a', like(over.actions)))
    await fetch().succeed(says(8))
    store.dispatch(shown.actions.settle('a'))
    expect(seen).toEqual([5, 6, 5])
  })

  test('clear fails every request, and their late replies are only answers', async () => {
    const { shown, store, write, fetch, seen } = start()
    const requests = [write(like), write(like)]
    await fetch().succeed(says(20))
    store.dispatch(shown.actions.clear())
    await requests[0].succeed()
    await requests[1].succeed(says(22))
    expect(seen).toEqual([5, 6, 7, 20, 22])
  })

  test('begin replaces a pending id in its place, and frees what that held back', async () => {
    const { over, shown, store, fetch, plain, pending } = start()
    const { begin, clear } = shown.actions
    store.dispatch(begin('a', like(over.actions)))
    store.dispatch(begin('b'))
    await fetch().succeed(says(8))
    store.dispatch(begin('a', over.actions.increment('other')))
    expect([plain(), pending()]).toEqual([{ post: 8, other: 1 }, ['a', 'b']])
    store.dispatch(clear())
  })

  test('a bound applies to a kept write as it did to the pending one', async () => {
    const { write, seen } = start({ max: 6 })
    const [first, second] = [write(like), write(like)]
    await second.succeed()
    await first.fail()
    expect(seen).toEqual([5, 6])
  })
})

describe.each(ENGINES)('in a %s group', (_, engine) => {
  const start = (...args) => (app = chatApp(engine, ...args))

  describe.each([true, false])('with unique: %s', (unique) => {
    test.each([
      ['empty', () => undefined, 'a m:sending n:sending'],
      ['appends', send, 'a m n'],
      ['upserts', upserts, 'a m n'],
    ])('messages stay in the order sent, if replies cross and are %s', async (_, reply, last) => {
      const { write, seen } = start('a', { unique })
      const [m, n] = [write(send('m:sending')), write(send('n:sending'))]
      await n.succeed(reply('n'))
      await m.succeed(reply('m'))
      expect([seen.at(-1), seen.filter((text) => /\bn\b.*\bm\b/.test(text))]).toEqual([last, []])
    })

    test('a message that fails takes no later one with it', async () => {
      const { write, seen } = start('a', { unique })
      const [m, n] = [write(send('m')), write(send('n'))]
      await n.succeed()
      await m.fail()
      expect(seen).toEqual(['a', 'a m', 'a m n', 'a n'])
    })
  })

  test('a reply that upserts an item leaves it where the write put it', async () => {
    const { write, seen } = start()
    await write(({ prepend }) => prepend('chat', item('m:sending'))).succeed(upserts('m'))
    expect(seen).toEqual(['a', 'm:sending a', 'm a'])
  })

  test('two edits of one item both stay, whichever the server took first', async () => {
    const { write, plain } = start()
    const edit = (changes) => write(({ update }) => update('chat', 'a', changes))
    const says = (whole) => (actions) => actions.upsert('chat', { id: 'a', ...whole })
    const [title, colour] = [edit({ title: 'X' }), edit({ colour: 'red' })]
    await colour.succeed(says({ colour: 'red' }))
    expect(plain().chat).toEqual([{ id: 'a', title: 'X', colour: 'red' }])
    await title.succeed(says({ colour: 'red', title: 'X' }))
    expect(plain().chat).toEqual([{ id: 'a', title: 'X', colour: 'red' }])
  })

  test('a push can edit a message that was kept while an earlier one is on its way', async () => {
    const { write, push, seen } = start()
    const slow = write(send('m'))
    await write(send('n')).succeed()
    push(({ update }) => update('chat', 'n', { title: 'read' }))
    await slow.fail()
    expect(seen.at(-1)).toBe('a n:read')
  })

  test('a move that waits for an earlier request stays whole when one column is fetched', async () => {
    const { write, fetch, plain } = start('a b', { initial: { chat: items('a b'), done: [] } })
    const slow = write(send('m'))
    await write(({ move }) => move('chat', 'a', 'done')).succeed()
    await fetch().succeed(lists('b'))
    expect([plain().chat, plain().done].map(toText)).toEqual(['b m', 'a'])
    await slow.succeed()
  })

  describe('a card that is moved while its new title is on its way', () => {
    const columns = () => [app.plain().chat, app.plain().done].map(toText)
    const rename = ({ update }) => update('chat', 'a', { title: 'X' })
    const move = ({ move }) => move('chat', 'a', 'done')
    const cardIn = (column, other) => (actions) => [
      actions.upsert(column, item('a:X')),
      actions.discard(other, 'a'),
    ]

    test.each(['', 'c'])('stays moved after the late reply, beside "%s"', async (done) => {
      const { write } = start('', { initial: { chat: items('a b'), done: items(done) } })
      const renaming = write(rename)
      await write(move).succeed(cardIn('done', 'chat'))
      await renaming.succeed(cardIn('chat', 'done'))
      expect(columns()).toEqual(['b', `${done} a:X`.trim()])
    })

    test('is in one column at every moment, if the replies give whole columns', async () => {
      const { write } = start('', { initial: { chat: items('a b'), done: items('c') } })
      const say = (chat, done) => (actions) =>
        actions.setMany({ chat: items(chat), done: items(done) })
      const [renaming, moving] = [write(rename), write(move)]
      await moving.succeed(say('b', 'c a:X'))
      expect(columns()).toEqual(['b', 'c a:X'])
      await renaming.succeed(say('a:X b', 'c'))
      expect(columns()).toEqual(['b', 'c a:X'])
    })
  })

  test('a card that goes to an empty column and back is in one, if the replies cross', async () => {
    const { write, seen, plain } = start('b a')
    const say = (chat, done) => (actions) =>
      actions.setMany({ chat: items(chat), done: items(done) })
    const there = write(({ move }) => move('chat', 'a', 'done'))
    await write(({ move }) => move('done', 'a', 'chat')).succeed(say('b a', ''))
    expect(plain().done).toBeUndefined()
    await there.succeed(say('b', 'a'))
    expect([seen, plain().done]).toEqual([['b a', 'b', 'b a'], undefined])
  })

  describe.each(['in order', 'backwards'])('with replies that come %s', (order) => {
    async function run(...calls) {
      const requests = calls.map(([writes, reply]) => [app.write(writes), reply])
      if (order === 'backwards') requests.reverse()
      for (const [request, reply] of requests) await request.succeed(reply)
    }
    const empty = ({ remove }) => remove('chat')

    test('a list that is emptied after an add stays empty', async () => {
      start()
      await run([send('m'), lists('a m')], [empty, lists('')])
      expect(app.seen).toEqual(['a', 'a m', ''])
    })

    test('an add stays in a list that was emptied before it', async () => {
      start()
      await run([empty, lists('')], [send('m'), lists('m')])
      expect(app.seen).toEqual(['a', '', 'm'])
    })

    test('a card stays in a list that was emptied before it moved there', async () => {
      start('', { initial: { chat: items('a'), done: items('b') } })
      const say = (chat, done) => (actions) =>
        actions.setAll({ chat: items(chat), done: items(done) })
      await run([empty, say('', 'b')], [({ move }) => move('done', 'b', 'chat'), say('b', '')])
      expect(app.seen).toEqual(['a', '', 'b'])
    })
  })

  test('a deleted message stays away when an attempt to empty its list fails', async () => {
    const { write, seen } = start()
    const [sending, deleting] = [write(send('m')), write(({ discard }) => discard('chat', 'm'))]
    const emptying = write(({ remove }) => remove('chat'))
    await deleting.succeed(lists('a'))
    await emptying.fail()
    await sending.succeed(lists('a m'))
    expect(seen).toEqual(['a', 'a m', 'a', '', 'a'])
  })

  test('discardAll holds back that item in each key that had it', async () => {
    const { write, fetch, plain } = start('', { initial: { chat: items('a b'), all: items('a') } })
    const old = fetch()
    await write(({ discardAll }) => discardAll('a')).succeed()
    await old.succeed(({ setAll }) => setAll({ chat: items('a b c'), all: items('a c') }))
    expect([plain().chat, plain().all].map(toText)).toEqual(['b c', 'c'])
  })
})

describe.each(ENGINES)('in a deep %s slice', (_, engine) => {
  test('a prefix that is removed stays removed, and its neighbours stay live', async () => {
    const initial = { a: { x: 1, y: 2 }, b: { x: 3 } }
    const { write, fetch, plain } = (app = fetchingApp(engine, 'createTallySlice', {
      depth: 2,
      initial,
    }))
    const old = fetch()
    await write(({ remove }) => remove('a')).succeed()
    await old.succeed(({ setAll }) => setAll({ ...initial, b: { x: 4 } }))
    expect(plain()).toEqual({ b: { x: 4 } })
  })

  test('a write holds back its own path, also in a branch that the answer lacks', async () => {
    const { write, fetch, plain } = (app = fetchingApp(engine, 'createTallySlice', {
      depth: 2,
      initial: { 7: { x: 1, y: 2 } },
    }))
    await fetch().succeed(({ setAll }) => setAll({ 7: { x: 1, y: 2 } }))
    const old = fetch()
    await write(({ increment }) => increment([7, 'x'])).succeed()
    await write(({ increment }) => increment([8, 'x'])).succeed()
    await old.succeed(({ setAll }) => setAll({ 7: { x: 1, y: 5 } }))
    expect(plain()).toEqual({ 7: { x: 2, y: 5 }, 8: { x: 1 } })
  })

  test('an item that is moved or discarded stays so, and the others stay live', async () => {
    const { write, fetch, plain } = (app = fetchingApp(engine, 'createGroupSlice', {
      depth: 2,
      unique: true,
      initial: { a: { x: [1, 2] }, b: { x: [2] } },
    }))
    const old = fetch()
    await write(({ move }) => move(['a', 'x'], 1, ['c', 'y'])).succeed()
    await write(({ discardAll }) => discardAll(2, 'a')).succeed()
    await old.succeed(({ setAll }) => setAll({ a: { x: [1, 2, 3] }, b: { x: [2, 4] } }))
    expect(plain()).toEqual({ a: { x: [3] }, b: { x: [2, 4] }, c: { y: [1] } })
  })
})

describe('in a full slice', () => {
  test('at any depth, a write names its own path and none below it', async () => {
    const entries = (a, below) => [
      [['a'], a],
      [['a', 1], below],
    ]
    const { write, fetch, plain } = (app = fetchingApp(full, 'createTallySlice', {
      depth: 'any',
      initial: entries(1, 1),
    }))
    const old = fetch()
    await write(({ increment }) => increment('a')).succeed()
    await old.succeed(({ setAll }) => setAll(entries(1, 7)))
    expect(plain()).toEqual({ a: { $value: 2, 1: 7 } })
  })

  test('prune names only the keys that it removes', async () => {
    const { write, fetch, plain } = (app = countingApp(full, { initial: { post: 5, none: 0 } }))
    const old = fetch()
    await write(({ prune }) => prune()).succeed()
    await old.succeed(says(9, { none: 0 }))
    expect(plain()).toEqual({ post: 9 })
  })

  test('prune removes a zero that showed only once another request had failed', async () => {
    const { write, plain } = (app = countingApp(full))
    const zero = write(({ set }) => set('other', 0))
    const hiding = write(({ set }) => set('other', 3))
    const pruning = write(({ prune }) => prune())
    await hiding.fail()
    await pruning.succeed()
    expect(plain()).toEqual({ post: 5 })
    await zero.succeed()
    expect(plain()).toEqual({ post: 5 })
  })

  test('an accumulator takes each input once', async () => {
    const accumulator = { initial: () => '', add: (text, word) => text + word }
    const { write, fetch, seen } = (app = fetchingApp(
      full,
      'createAccumulatorSlice',
      { accumulator, initial: { post: '>' } },
      { look: (plain) => plain.post },
    ))
    const [a, b, c] = [...'abc'].map((word) => write(({ add }) => add('post', word)))
    await c.succeed()
    await fetch().succeed(says('>cb'))
    await a.fail()
    await b.succeed()
    await fetch().succeed(says('>cb'))
    expect(seen).toEqual(['>', '>a', '>ab', '>abc', '>bc', '>cb'])
  })
})
