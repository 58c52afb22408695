import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  product,
  sum,
  TallyError,
} from 'redux-tally'
import * as current from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import {
  codesOf,
  contents,
  createPair,
  createPeer,
  entriesText,
  exchange,
  range,
  recordsIn,
  reloaded,
  send,
  writeLog,
} from '../support/peers.js'
import { createRandom, runsOr, SEED, type Random } from '../support/random.js'
import { createReleasedPeer, released } from '../support/released.js'

const votes = createTallySlice({ name: 's' })

function readerOf(slice, header, records) {
  const doc = new Y.Doc()
  writeLog(doc, 's', 'w', header, records)
  return createPeer(slice, { doc })
}

test.each([
  ['no text', 5],
  ['no JSON', '["sum",'],
  ['no array', '{}'],
  ['an unknown type', ['constructor', 'x', 2, 1]],
  ['a bad key', ['sum', null, 2, 1]],
  ['a path at depth 1', ['sum', ['x'], 2, 1]],
  ['a fraction for a sequence number', ['sum', 'x', 1.5, 1]],
  ['an amount that is no number', ['sum', 'x', 2, '0x10']],
  ['an infinite amount', '["sum","x",2,1e999]'],
  ['a set of a string', ['set', 'x', 2, '5', []]],
  ['a bad mark', ['remove', 'x', [['w']]]],
  ["a group's type", ['drop', 'w.0']],
])('a record with %s is skipped and reported, and those around it count', (_, bad) => {
  const peer = readerOf(votes, '1/sum/1', [['sum', 'x', 1, 3], bad, ['sum', 'y', 1, 4]])
  expect([peer.plain(), codesOf(peer)]).toEqual([{ x: 3, y: 4 }, ['INVALID_STATE']])
  expect(peer.errors[0].message).toMatch('s/synced: skipped a malformed record by "w"')
})

describe('past a limit', () => {
  const deep = createTallySlice({ name: 's', depth: 'any' })
  const notes = createGroupSlice({ name: 's' })
  const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels)

  test.each([
    ['a key', votes, '1/sum/1', ['sum', 'k'.repeat(10_001), 1, 1], 'LIMIT'],
    ['a path', deep, '1/sum/any', ['sum', range(100_000), 1, 1], 'LIMIT'],
    ["an amount's digits", votes, '1/sum/1', ['sum', 'x', 1, '9'.repeat(1e6)], 'INVALID_STATE'],
    ["an amount's exponent", votes, '1/sum/1', ['sum', 'x', 1, '1e999999999'], 'INVALID_STATE'],
    [
      "an item's nesting",
      notes,
      '1/list/1',
      `["item","w.0",1,"k",[0],${nested(100_000)}]`,
      'INVALID_STATE',
    ],
  ])('%s is refused', (_, slice, header, bad, code) => {
    const peer = readerOf(slice, header, [bad])
    expect([peer.plain(), codesOf(peer)]).toEqual([{}, [code]])
    expect(peer.errors[0].message.length).toBeLessThan(300)
  })

  test.each([
    ['a sum', {}, 1e308, Number.MAX_VALUE],
    ['a negative sum', {}, -1e308, -Number.MAX_VALUE],
    ['an exact sum', { decimals: 2 }, 5e13, 9e13],
  ])(
    '%s that two writes take out of range stops there, on every peer',
    (_, options, amount, end) => {
      const [a, b] = createPair(createTallySlice({ name: 's', ...options }))
      for (const { write } of [a, b]) write.increment('x', amount)
      exchange(a, b)
      for (const peer of [a, b]) {
        expect([peer.plain(), codesOf(peer)]).toEqual([{ x: end }, ['INVALID_VALUE']])
      }
      a.write.decrement('x', amount)
      exchange(a, b)
      expect([a.plain(), b.plain()]).toEqual([{ x: end - amount }, { x: end - amount }])
    },
  )

  test.each(range(16))('a sum() with %d decimals stops at its own limit', (decimals) => {
    const slice = createAccumulatorSlice({ name: 's', accumulator: sum({ decimals }) })
    const [a, b] = createPair(slice)
    for (const { write } of [a, b]) write.add('x', Number(`-5e${15 - decimals}`))
    exchange(a, b)
    const x = Number(`-9e${15 - decimals}`)
    expect([a.plain(), b.plain(), codesOf(a)]).toEqual([{ x }, { x }, ['INVALID_VALUE']])
  })

  test('a part that cannot be merged is left out, the same one on every peer', () => {
    const [a, b] = createPair(createAccumulatorSlice({ name: 's', accumulator: product() }))
    a.write.add('x', 1e200)
    b.write.add('x', 1e201)
    exchange(a, b)
    expect([1e200, 1e201]).toContain(a.plain().x)
    expect([b.plain(), codesOf(a), codesOf(b)]).toEqual([
      a.plain(),
      ['INVALID_VALUE'],
      ['INVALID_VALUE'],
    ])
  })
})

test('an id that a peer repeats many times is looked at a few times for each repeat', () => {
  const selectId = vi.fn((item) => item)
  const tags = createGroupSlice({ name: 's', unique: true, selectId })
  const repeats = range(5000, (at) => ['item', `w.${at}`, 1, 'k', [at], 'x'])
  expect(readerOf(tags, '1/unique/1', repeats).plain()).toEqual({ k: ['x'] })
  expect(selectId.mock.calls.length).toBeLessThan(10 * repeats.length)
})

test('a key whose default throws is missing, and reported', () => {
  const known = createTallySlice({ name: 's', default: (key) => ({ x: [1] })[key][0] })
  const peer = readerOf(known, '1/sum/1', [
    ['sum', 'x', 1, 1],
    ['sum', 'unknown', 1, 1],
  ])
  expect([peer.plain(), codesOf(peer)]).toEqual([{ x: 2 }, ['INVALID_VALUE']])
})

test('an item that selectId or sortComparer throws at is skipped', () => {
  const sorted = createGroupSlice({
    name: 's',
    selectId: ({ id }) => id,
    sortComparer: (a: any, b: any) => a.at.n - b.at.n,
  })
  const items = [null, { at: { n: 1 } }, { id: 1 }, { id: 2, at: { n: 2 } }]
  const peer = readerOf(
    sorted,
    '1/list/1',
    items.map((item, at) => ['item', `w.${at}`, 1, 'k', [at], item]),
  )
  expect(peer.plain()).toEqual({ k: [items[3]] })
  expect(peer.errors).toMatchObject([{ message: expect.stringMatching('And 2 more') }])
})

describe.each(['2/sum/1', '10/something new', '1/list/1', '1/sum/2'])(
  'a document that holds %s',
  (header) => {
    test.each(['at the start', 'later'])('is reported %s, and left untouched', (when) => {
      const other = { doc: new Y.Doc() }
      writeLog(other.doc, 's', 'w', header, [['sum', 'x', 1, 5]])
      const second = createTallySlice({ name: 'second' })
      const peer = createPeer([votes, second], when === 'later' ? {} : { doc: reloaded(other.doc) })
      send(other, peer)
      peer.write.increment('x')
      expect([peer.plain(), peer.updates, codesOf(peer)]).toEqual([{ x: 1 }, [], ['INVALID_STATE']])
      expect(peer.errors[0].message).toMatch(header)
      peer.store.dispatch(second.actions.increment('x'))
      expect(peer.updates).toHaveLength(1)
    })
  },
)

test('a peer whose log is deleted by another loses those writes everywhere, and writes on', () => {
  const [a, b] = createPair(votes, ({ increment }) => increment('x', 5))
  b.doc.getMap('redux-tally/s').clear()
  exchange(a, b)
  a.write.increment('x')
  exchange(a, b)
  expect([a.plain(), b.plain()]).toEqual([{ x: 1 }, { x: 1 }])
})

const SUBJECTS = {
  '1/sum/1': {
    subject: (library) =>
      library.createTallySlice({ name: 's', decimals: 2, default: 5, min: -50 }),
    value: (random) => random.int(-900, 900) / 100,
    verb: 'increment',
  },
  '1/unique/any': {
    subject: (library) =>
      library.createGroupSlice({
        name: 's',
        depth: 'any',
        unique: true,
        limit: 4,
        selectId: ({ id }) => id,
      }),
    value: (random) => ({ id: random.int(0, 6), n: random.int(0, 9) }),
    verb: 'upsert',
  },
  '1/list/1': {
    subject: (library) =>
      library.createGroupSlice({
        name: 's',
        sortComparer: (a: any, b: any) => a - b,
        default: [1],
      }),
    value: (random) => random.int(0, 4),
    verb: 'append',
  },
  '1/stats/1': {
    subject: (library) =>
      library.createAccumulatorSlice({ name: 's', accumulator: library.stats() }),
    value: (random) => random.fraction(),
    verb: 'add',
  },
  '1/record/1': {
    subject: (library) =>
      library.createAccumulatorSlice({ name: 's', accumulator: library.record() }),
    value: (random) => ({ [random.pick(['n', '__proto__'])]: random.int(0, 9) }),
    verb: 'add',
  },
}

const ODDITIES = [
  ...[null, true, '', '__proto__', 'a', -1, 0, 0.5, 1, 2, 1e308, -1e308, 5e-324, '1e399', '1e-399'],
  ...[
    Number.MAX_SAFE_INTEGER,
    Number.MIN_SAFE_INTEGER,
    2 ** 53,
    [],
    {},
    [[]],
    { id: 1 },
    [0, 'w', 0],
  ],
  ...['sum', 'set', 'remove', 'start', 'offset', 'part', 'exact', 'item', 'move', 'edit', 'drop'],
  ...['birth', 'copy', '#a.0', '#a'],
]

/** Changes, drops or repeats one part of a value, at any depth. */
function mutate(random: Random, value) {
  if (typeof value !== 'object' || !value || random.chance(0.1)) return random.pick(ODDITIES)
  const entries = Object.entries(value)
  const at = random.int(0, entries.length - 1)
  if (random.chance(0.1) || entries.length === 0) entries.splice(at, 1, ...entries.slice(at + 1))
  else entries[at][1] = mutate(random, entries[at][1])
  return Array.isArray(value) ? entries.map(([, part]) => part) : Object.fromEntries(entries)
}

/** One misdeed of a peer that may write anything anywhere, in the others' logs too. */
function vandalise(random: Random, doc: Y.Doc, header, samples, mayDelete) {
  const root = doc.getMap('redux-tally/s')
  const forged = () =>
    random.pick([
      ...range(8, () => () => JSON.stringify(mutate(random, random.pick(samples)))),
      () => JSON.stringify(random.pick(samples)),
      () => JSON.stringify(random.pick(samples)).slice(0, random.int(0, 20)),
      () =>
        random.pick([
          5,
          null,
          { a: 1 },
          new Uint8Array(2),
          new Y.Map(),
          new Y.Text('x'),
          new Y.Array(),
        ]),
    ])()
  const arraysIn = (values) => [...values].filter((value) => value instanceof Y.Array)
  const logs = arraysIn(root.values())
  const array = random.pick([...logs, ...logs.flatMap((log) => arraysIn(log.toArray()))])
  const writer = () => random.pick(['v', 'w', '__proto__', '', '#initial', ...root.keys()])
  const unused = () => `v${random.int(0, 1e9)}`
  const headers = [header, header, header.replace('1', '2'), 'x', '0/sum/1', 7]
  const deletions = [
    () => writeLog(doc, 's', writer(), random.pick(headers), random.some(0, 5, forged)),
    () => array?.length && array.delete(random.int(0, array.length - 1)),
    () => (random.chance(0.5) ? root.delete(writer()) : root.set(writer(), forged())),
  ]
  random.pick([
    () => writeLog(doc, 's', unused(), random.pick(headers), random.some(0, 12, forged)),
    ...range(3, () => () => array?.push(random.some(1, 5, forged))),
    // What comes before a log's header is as good as its deletion.
    () => array?.length && array.insert(random.int(mayDelete ? 0 : 1, array.length), [forged()]),
    ...(mayDelete ? deletions : []),
  ])()
}

test.each(Object.entries(SUBJECTS))(
  'whatever a peer writes under %s, the others neither throw nor diverge',
  (header, { subject, value, verb }) => {
    const slice = subject(current)
    let reported = 0
    for (const run of range(runsOr(9))) {
      const seed = `${SEED} ${header} ${run}`
      const random = createRandom(seed)
      const peers = range(3, () => createPeer(slice))
      const vandal = { doc: new Y.Doc() }
      const samples: unknown[] = []
      const key = () => random.pick(['a', 'b'])

      function write(peer) {
        const { actions } = slice
        const one = actions[verb](key(), value(random))
        const [[, stored]] = slice.getSelectors().selectEntries(slice.reducer(undefined, one))
        const [item] = [peer.read.selectValue('a')].flat()
        const action = random.pick([
          ...[
            one,
            one,
            one,
            actions.set(key(), stored),
            actions.remove(key()),
            actions.ensure(key()),
          ],
          ...(actions.move && item !== undefined
            ? [actions.move('a', item?.id ?? (verb === 'append' ? value(random) : 0), key())]
            : []),
        ])
        try {
          peer.store.dispatch(action)
        } catch (error) {
          // On top of a forged value, an honest write may be out of range.
          expect(error, seed).toMatchObject({ name: 'TallyError', code: 'INVALID_VALUE' })
        }
      }

      // Records of both formats, the ones that are soon erased included.
      for (const peer of [peers[0], createReleasedPeer(subject(released))]) {
        range(12, () => [write(peer), samples.push(...recordsIn(peer.doc, 's'))])
      }
      const [takesTurns, mayDelete] = [run % 3 === 0, run % 3 === 2]
      for (let step = 0; step < 60; step++) {
        const [from, to] = random.shuffled([...peers, vandal])
        if (takesTurns && step === 30) exchange(vandal, ...peers)
        if (takesTurns ? step >= 30 : from === vandal) {
          vandalise(random, vandal.doc, header, samples, mayDelete)
          send(vandal, random.pick(peers))
        } else if (from !== vandal) {
          write(from)
        }
        send(from, to)
      }
      // An open page takes a bare deletion for an update that is held up, until it is loaded again.
      // So it does where an honest page erased a record on a forged word that is then taken back.
      const mayDiffer = mayDelete || !(takesTurns || header.includes('sum'))
      exchange(vandal, ...peers)
      exchange(vandal, ...peers)
      const late = createPeer(slice, { doc: reloaded(vandal.doc) })
      for (const peer of [...peers, late]) {
        const reader = mayDiffer ? createPeer(slice, { doc: reloaded(peer.doc) }) : peer
        expect(contents(reader), seed).toBe(contents(late))
        const saved = JSON.parse(JSON.stringify(peer.store.getState().s))
        expect(slice.getInitialState(saved)).toEqual(saved)
        for (const error of peer.errors) expect(error, seed).toBeInstanceOf(TallyError)
        expect(
          peer.errors.filter(
            ({ message }) => !/^s\/synced: (skipped|the writes|a write)/.test(message),
          ),
          seed,
        ).toEqual([])
        reported += peer.errors.length
      }

      // Whatever was written, honest writes mend it, and go on as usual.
      if (mayDelete) peers[1] = createPeer(slice, { doc: reloaded(peers[1].doc) })
      const action = slice.actions[verb]('a', value(random))
      for (const each of [slice.actions.clear(), action]) peers[1].store.dispatch(each)
      send(peers[1], late)
      const expected = slice.getSelectors().selectEntries(slice.reducer(undefined, action))
      expect(contents(late), seed).toBe(entriesText(expected))
    }
    expect(reported).toBeGreaterThan(0)
  },
)
