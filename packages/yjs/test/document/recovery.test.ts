import { createRequire } from 'node:module'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as Y from 'yjs'
import {
  codesOf,
  connect,
  createPair,
  createPeer,
  exchange,
  range,
  reloaded,
  send,
  writeLog,
} from '../support/peers.js'
import { cards, group, records, SORTS, tally } from '../support/slices.js'

const MAX = Number.MAX_SAFE_INTEGER

/** Has the peers hear a log that another has written. */
function forge(peers, header, records, writer = 'w') {
  const doc = new Y.Doc()
  writeLog(doc, 's', writer, header, records)
  for (const peer of peers) send({ doc }, peer)
}

/** What two peers and a newcomer all show once they have met. */
function agreed(slice, a, b) {
  exchange(a, b)
  const late = createPeer(slice, { doc: reloaded(a.doc) })
  expect([b.plain(), late.plain()]).toEqual([a.plain(), a.plain()])
  return a.plain()
}

const bytesSent = ({ updates }) => updates.reduce((sum, { length }) => sum + length, 0)

describe.each(SORTS)('with $sort', ({ create, add, count, valueOf }) => {
  const slice = create()
  const shape = slice.getInitialState()['@@redux-tally'].slice(2)

  test.each([false, true])(
    'an undo of a transaction with the first write in it leaves the others (stopped: %s)',
    (stops) => {
      const [a, b] = createPair(slice)
      connect(a, b)
      const undoManager = new Y.UndoManager(a.doc)
      a.doc.transact(() => {
        a.doc.getText('title').insert(0, 'Pets')
        add(a, 'first')
      })
      range(50, () => add(a))
      if (stops) a.stop()
      undoManager.undo()
      expect([count(a), count(b), b.doc.getText('title').length]).toEqual([50, 50, 0])
    },
  )

  test.each([100, 3])(
    'when a server drops an update after %d, a connected peer keeps those',
    (accepted) => {
      const [writer, peer] = createPair(slice)
      const server = { doc: new Y.Doc() }
      server.doc.on('update', (update) => Y.applyUpdate(peer.doc, update))
      range(211, () => add(writer))
      writer.updates.forEach((update, at) => at === accepted || Y.applyUpdate(server.doc, update))
      expect(count(peer)).toBe(accepted)
      send(writer, server)
      const late = createPeer(slice, { doc: reloaded(server.doc) })
      expect([writer, peer, late].map((each) => count(each))).toEqual([211, 211, 211])
    },
  )

  test('a provider that loads the other build of Yjs is named in the error', () => {
    // Yjs says so too, as it loads.
    const logError = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => logError.mockRestore())
    const OtherY = createRequire(import.meta.url)('yjs')
    const [a, b] = createPair(slice)
    add(a)
    OtherY.applyUpdate(b.doc, a.updates[0])
    expect(b.errors).toMatchObject([{ message: expect.stringMatching('two copies of Yjs') }])
  })

  describe.each(['2/', '3/list/1', '1/sum/2', '1/max/1'])('a log of %s', (header) => {
    test('beside good ones is skipped and reported', () => {
      const [a, b] = createPair(slice, (write) => add({ write }))
      forge([a, b], header, [['sum', 'x', 1, 5]])
      add(b)
      expect(agreed(slice, a, b)).toEqual({ x: valueOf(2) })
      expect(a.errors).toMatchObject([{ message: expect.stringMatching(header) }])
    })

    test.each(['a good one comes', 'it is deleted'])(
      'alone stops the slice only until %s',
      (end) => {
        const [a, b] = createPair(slice)
        forge([a], header, [])
        add(a)
        expect([count(a), a.updates]).toEqual([1, []])
        if (end === 'it is deleted') a.doc.getMap('redux-tally/s').delete('w')
        add(b)
        send(b, a)
        add(a)
        expect(agreed(slice, a, b)).toEqual({ x: valueOf(3) })
      },
    )
  })

  test.each([MAX, MAX - 1, 8e15])(
    'a mark at %d on a live writer costs it no later write',
    (seq) => {
      const kept = create({ ...(slice.actions.append && { keepEmpty: true }) })
      const [a, b] = createPair(kept, (write) => add({ write }))
      const [writer] = a.doc.getMap('redux-tally/s').keys()
      forge([a, b], `1/${shape}`, [['remove', 'x', [[writer, seq]]]])
      for (const size of [2, 0, 1]) {
        b.write.remove('x')
        exchange(a, b)
        a.write.set('x', valueOf(size))
        expect(agreed(kept, a, b)).toEqual({ x: valueOf(size) })
        add(a)
        expect(agreed(kept, a, b)).toEqual({ x: valueOf(size + 1) })
      }
    },
  )

  test("a log under a writer's id of 50,000 characters is skipped, and a clear() stays small", () => {
    const [a, b] = createPair(slice, (write) => add({ write }))
    const records = range(2400, (key) => ['start', key, 1, true])
    forge([a, b], `1/${shape}`, records, 'w'.repeat(50_000))
    expect([a.read.selectSize(), codesOf(a)]).toEqual([1, ['INVALID_STATE']])
    b.write.clear()
    expect([agreed(slice, a, b), bytesSent(b) < 200]).toEqual([{}, true])
  })

  test.each([
    ['nulls', () => range(95_000, () => null)],
    ['bad records', () => range(2000, (n) => ['start', n])],
  ])('thousands of %s are reported once', (_, make) => {
    const [a, b] = createPair(slice)
    forge([a], `1/${shape}`, make())
    add(a)
    add(b)
    exchange(a, b)
    expect([count(a), count(b), a.errors.length, b.errors.length]).toEqual([2, 2, 1, 1])
  })
})

test.each([
  ['an update', cards(), (write, n) => write.upsert('k', { id: 1, n }), { k: [{ id: 1, n: 9 }] }],
  [
    'a move',
    group(),
    (write, n) => (n ? write.move(n - 1, 'x', n) : write.append(0, 'x')),
    { 9: ['x'] },
  ],
  [
    'a set',
    SORTS[2].create(),
    (write, n) => write.set('k', SORTS[2].valueOf(n)),
    { k: SORTS[2].valueOf(9) },
  ],
])('when a server drops %s, a connected peer keeps the one before', (_, slice, play, kept) => {
  const [writer, peer] = createPair(slice)
  const server = { doc: new Y.Doc() }
  server.doc.on('update', (update) => Y.applyUpdate(peer.doc, update))
  range(20, (n) => play(writer.write, n))
  writer.updates.forEach((update, at) => at === 10 || Y.applyUpdate(server.doc, update))
  expect(peer.plain()).toEqual(kept)
  send(writer, server)
  expect(peer.plain()).toEqual(writer.plain())
})

test('a writer whose log is deleted tells the others that no successor is held up', () => {
  const [a, b] = createPair(tally(), ({ increment }) => increment('x', 5))
  connect(a, b)
  b.doc.getMap('redux-tally/s').clear()
  expect([a.plain(), b.plain()]).toEqual([{}, {}])
})

describe.each([
  '1.5e-399',
  `${'9'.repeat(700)}e399`,
  '1.5e-323',
  `${'9'.repeat(654)}e-324`,
  `-${'9'.repeat(330)}`,
])('after a total of %.20s', (total) => {
  const slice = tally()
  test.each([
    ['set', ['x', 3], { x: 3 }],
    ['remove', ['x'], {}],
    ['clear', [], {}],
  ])('%s mends the key', (verb, args, result) => {
    const [a, b] = createPair(slice)
    for (const writer of 'vw') forge([a, b], '1/sum/1', [['sum', 'x', 1, total]], writer)
    a.write[verb](...args)
    expect(agreed(slice, a, b)).toEqual(result)
    b.write.increment('x')
    expect(agreed(slice, a, b)).toEqual({ x: ((result as any).x ?? 0) + 1 })
  })

  test('a count goes from the value shown', () => {
    const [a, b] = createPair(slice)
    for (const writer of 'vw') forge([a, b], '1/sum/1', [['sum', 'x', 1, total]], writer)
    a.write.decrement('x', a.read.selectValue('x'))
    a.write.increment('x')
    expect(agreed(slice, a, b)).toEqual({ x: 1 })
  })
})

describe.each(['1/list/1', '2/list/1'])('in a log of %s', (header) => {
  const slice = cards()
  const item = (id, position, value, rank = 1) =>
    header[0] === '1'
      ? [['item', id, rank, 'k', position, value]]
      : [
          ['birth', id, rank, 'k', position],
          ['edit', id, 0, value],
        ]

  test.each([MAX, 8e15 - 1])(
    'an edit and a move at rank %d lose to every honest one after them',
    (rank) => {
      const [a, b] = createPair(slice)
      const records = [
        ...item('w.0', [0], { id: 1 }, rank),
        ['edit', 'w.0', rank, { id: 1, n: 'forged' }],
        ['move', 'w.0', rank, 0, [0]],
      ]
      forge([a, b], header, records, 'zzzzzzzzz')
      for (const [n, { write }] of [a, b, a].entries()) {
        write.update(n, 1, { n })
        write.move(n, 1, n + 1)
        expect(agreed(slice, a, b)).toEqual({ [n + 1]: [{ id: 1, n }] })
      }
    },
  )

  const long = 'x'.repeat(90_000)
  const deep = (number) => [...range(5000, () => [number, 'w']).flat(), number]
  test.each([
    ['an id of 90,000 characters', long, [MAX], false],
    ['a name of 90,000 characters', `#${long}.0`, [MAX], true],
    ['such an id in its position', 'w.0', [MAX, long, MAX], true],
    ['a position of 5,000 levels', 'w.0', deep(MAX), true],
    ['the lowest position', 'w.0', deep(-MAX), true],
  ])('an item with %s makes no write grow', (_, id, position, isShown) => {
    const [a, b] = createPair(slice)
    forge([a, b], header, item(id, position, { id: 'forged' }))
    const ids = isShown ? ['forged'] : []
    range(30, (n) => {
      const index = [ids.length, 0, ids.indexOf('forged') + 1][n % 3]
      ids.splice(index, 0, n as any)
      a.write.insert('k', index, { id: n })
    })
    a.write.update('k', 'forged', { n: 1 })
    expect(agreed(slice, a, b).k.map((each) => each.id)).toEqual(ids)
    a.write.clear()
    expect([agreed(slice, a, b), bytesSent(a) < 30 * 250]).toEqual([{}, true])
    expect(codesOf(a)).toEqual(isShown ? [] : ['INVALID_STATE'])
  })
})

test.each([{}, { sortComparer: (a, b) => a.n - b.n }])(
  'honest writes to one spot keep their order and short positions, with %j',
  (options: any) => {
    const slice = cards(options)
    const [a, b] = createPair(slice)
    const [ids, count] = [range(400), 400]
    if (options.sortComparer) {
      a.write.extend(
        'k',
        ids.map((id) => ({ id, n: 1 })),
      )
    }
    // Each lands between the last two to arrive.
    for (const step of ids) {
      const id = step % 2 ? count - 1 - (step >> 1) : step >> 1
      if (options.sortComparer) a.write.update('k', id, { n: 0 })
      else a.write.insert('k', (step + 1) >> 1, { id })
    }
    expect(agreed(slice, a, b).k).toHaveLength(count)
    if (!options.sortComparer) expect(a.plain().k.map(({ id }) => id)).toEqual(ids)
    const texts = Object.values<any>(a.doc.getMap('redux-tally/s').toJSON()).flat(2)
    expect(Math.max(...texts.map(({ length }) => length))).toBeLessThan(500)
  },
)

test.each([
  [{ decimals: 2 }, 9e13, 1.8e14],
  [{}, 1e308, Number.MAX_VALUE],
  [{}, -1e308, -Number.MAX_VALUE],
])('with %j, two sums of %d make no selector throw', (options, amount, total) => {
  const slice = tally({ ...options, depth: 2 })
  const [a, b] = createPair(slice)
  forge(
    [a, b],
    '1/sum/2',
    range(2, (key) => ['sum', ['x', key], 1, amount]),
  )
  a.write.increment(['y', 0])
  exchange(a, b)
  for (const { read } of [a, b]) {
    expect([read.selectTotal('x'), read.selectTop().length]).toEqual([total, 2])
    expect([read.selectRank('y'), read.selectTotal()]).toEqual([
      expect.anything(),
      expect.any(Number),
    ])
  }
  b.write.remove('x')
  exchange(a, b)
  expect(a.read.selectTotal()).toBe(1)
})

test.each([
  [2.5, ['x', 'x', 'y']],
  [0.5, ['y']],
  [1e15, ['y']],
])("a peer's count of %d does not make selectElements throw", (count, elements) => {
  const [a] = createPair(tally())
  forge([a], '1/sum/1', [['sum', 'x', 1, count]])
  a.write.increment('y')
  expect(a.read.selectElements()).toEqual(elements)
})

describe('a record', () => {
  test.each([
    ['add', (write) => write.add('k', { x: 2 }), { x: 2, y: 1 }],
    ['set', (write) => write.set('k', { x: 2 }), { x: 2 }],
  ])('stays whole on a peer that gets only the erasure of an %s', (_, play, k) => {
    const [owner, peer] = createPair(records(), (write) => write.add('k', { x: 1, y: 1 }))
    const writer = createPeer(records(), { doc: reloaded(owner.doc) })
    writer.write.add('dropped', { n: 1 })
    play(writer.write)
    for (const { doc } of [owner, peer]) Y.applyUpdate(doc, writer.updates[1])
    // Nor does its writer lose it by compacting.
    range(250, (n) => owner.write.add('other', { n }))
    send(owner, peer)
    expect([owner.plain().k, peer.plain().k]).toEqual(range(2, () => ({ x: 1, y: 1 })))
    expect(agreed(records(), owner, writer).k).toEqual(k)
  })

  test.each([
    ['a huge value', [['part', 'k', 1, 1, 1, { x: 1, y: 'y'.repeat(1e5) }]]],
    ['thousands of parts', range(2000, (n) => ['part', 'k', n + 1, n + 1, 1, { x: n, [n]: n }])],
    [
      'a dead set with thousands of marks',
      [
        ['set', 'k', 1, { x: 1 }, range(5000, (n) => [`w${n}`, 1])],
        ['remove', 'k', [['w', 1]]],
      ],
    ],
  ])('with %s is overwritten by a write of bounded size', (_, forged) => {
    const [a, b] = createPair(records())
    forge([a, b], '1/record/1', forged)
    b.write.add('k', { x: 'honest' })
    expect([agreed(records(), a, b).k.x, b.errors]).toEqual(['honest', []])
    expect(bytesSent(b)).toBeLessThan(12_000)
  })

  test.each([
    ['1/record/1', ['copy', 'k', 'start', 1, 1, 1, [], []]],
    ['1/record/1', ['copy', 'k', 'part', 1, 2, 1, [], []]],
    ['1/record/1', ['copy', 'k', 'part', 1, 1, 1, { x: 1 }, []]],
    ['1/record/1', ['copy', 'k', 'part', 1, 1, 1, [[1, 1]], []]],
    ['1/record/1', ['part', 'k', 1, 1, 1, { x: 1 }, range(101, (n) => ['w', n])]],
    ['2/record/1', ['part', 'k', 'w', 1, 1, 1, { x: 1 }]],
  ])('skips a malformed copy or part in %s: %#', (header, record) => {
    const [a, b] = createPair(records(), (write) => write.add('k', { y: 1 }))
    forge([a, b], header, [record])
    expect([agreed(records(), a, b), codesOf(b)]).toEqual([{ k: { y: 1 } }, ['INVALID_STATE']])
  })
})

test('a set with thousands of marks in a shared log is skipped, and a removal stays small', () => {
  const [a, b] = createPair(group(), ({ append }) => append('k', 1))
  const marks = range(5000, (writer) => [`w${writer}`, 1])
  forge([a, b], '2/list/1', [['set', 'k', 'w', 1, null, marks]])
  b.write.remove('k')
  expect([agreed(group(), a, b), codesOf(b), bytesSent(b) < 100]).toEqual([
    {},
    ['INVALID_STATE'],
    true,
  ])
})

test("a notice that comes ahead of its document's first write does not hide initial", () => {
  const slice = records({ initial: { k: { x: 1, y: 1 } } })
  const [writer, peer] = [createPeer(slice), createPeer(slice)]
  writer.write.add('other', { n: 1 })
  writer.write.add('k', { x: 2 })
  Y.applyUpdate(peer.doc, writer.updates[1])
  expect(Object.values(peer.doc.getMap('redux-tally/s').toJSON())).toEqual([['2/record/1']])
  expect(peer.plain()).toEqual({ k: { x: 1, y: 1 } })
  peer.write.add('k', { z: 3 })
  expect(agreed(slice, writer, peer).k).toEqual({ x: 2, y: 1, z: 3 })
})
