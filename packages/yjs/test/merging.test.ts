// The merge rules, one by one. `race` has two peers write at the same time.

import { max, product, record, stats } from 'redux-tally'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import {
  connect,
  createPair,
  createPeer,
  exchange,
  race,
  range,
  recordsIn,
  send,
} from './support/peers.js'
import { createRandom } from './support/random.js'
import { folding, group, tally } from './support/slices.js'

/** Each argument is `[verb, ...arguments]`. */
const does =
  (...calls) =>
  (write) =>
    calls.forEach(([verb, ...args]) => write[verb](...args))
const nothing = does()

describe('tallies', () => {
  const five = does(['increment', 'x', 5])

  test('increments, decrements, merge and subtract each count once', () => {
    const onA = does(['increment', 'x', 10], ['merge', { x: 100 }])
    const onB = does(['decrement', 'x'], ['subtract', { x: 2 }])
    expect(race(tally(), five, onA, onB)).toEqual({ x: 112 })
  })

  test.each(range(8))('a set ends what a bound had forgiven, after %d earlier writes', (count) => {
    const [a, b] = createPair(tally({ min: 0 }), (write) => {
      range(count, () => write.increment('x'))
      write.remove('x')
      write.set('x', 1)
    })
    for (const peer of [a, b]) peer.write.decrement('x')
    exchange(a, b)
    a.write.increment('x')
    exchange(a, b)
    b.write.set('x', 4)
    exchange(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ x: 4 }, { x: 4 }])
  })

  test('with decimals, fractions add exactly', () => {
    const result = race(
      tally({ decimals: 2 }),
      nothing,
      does(['increment', 'x', 0.1]),
      does(['increment', 'x', 0.2]),
    )
    expect(result).toEqual({ x: 0.3 })
  })

  test.each([0.2, 1e6 + 0.7, 1 / 3])('0.1 reads 0.1 once the %d under it is removed', (held) => {
    const result = race(
      tally(),
      does(['increment', 'x', held]),
      does(['remove', 'x']),
      does(['increment', 'x', 0.1]),
    )
    expect(result).toEqual({ x: 0.1 })
  })

  test('a fraction rounds as it does without sync, on every peer', () => {
    const result = race(
      tally(),
      does(['increment', 'x', 0.1]),
      nothing,
      does(['increment', 'x', 0.2]),
    )
    expect(result).toEqual({ x: 0.1 + 0.2 })
  })

  test('merge ignores the default, unless an increment starts the key too', () => {
    const ratings = tally({ default: 1000 })
    const merge = does(['merge', { x: 5 }])
    expect(race(ratings, nothing, merge, merge)).toEqual({ x: 10 })
    expect(race(ratings, nothing, merge, does(['increment', 'x', 8]))).toEqual({ x: 1013 })
  })

  test('an increment that outlives a removal starts from the default', () => {
    expect(race(tally({ default: 1000 }), five, does(['clear']), five)).toEqual({ x: 1005 })
  })

  test('a removal of a prefix leaves a new key below it', () => {
    const hit = (page) => does(['increment', ['home', page]])
    expect(race(tally({ depth: 2 }), hit('a'), does(['remove', 'home']), hit('b'))).toEqual({
      home: { b: 1 },
    })
  })

  test('an increment that a set had not seen adds on top', () => {
    expect(race(tally(), five, does(['set', 'x', 10]), does(['increment', 'x']))).toEqual({ x: 11 })
  })

  test('an increment that only the losing set had seen adds on top', () => {
    const [onA, onB] = [10, 20].map((n) => does(['increment', 'x', n / 10], ['set', 'x', n]))
    expect([{ x: 12 }, { x: 21 }]).toContainEqual(race(tally(), five, onA, onB))
  })

  test('a set outlives a removal, even a set that changed nothing', () => {
    expect(race(tally(), five, does(['remove', 'x']), does(['set', 'x', 5]))).toEqual({ x: 5 })
  })

  test('a batch that changes nothing still counts as its actions', () => {
    const votes = tally()
    const { remove, increment } = votes.actions
    const recount = does(['batch', [remove('x'), increment('x', 5)]])
    expect(race(votes, five, does(['remove', 'x']), recount)).toEqual({ x: 5 })
  })

  test('setAll, prune, union and intersect are the removals and sets that they came to', () => {
    const held = does(['merge', { x: 5, y: -1 }])
    const both = does(['incrementMany', ['x', 'y']])
    expect(race(tally(), held, does(['setAll', { x: 2 }]), both)).toEqual({ x: 3, y: 1 })
    expect(race(tally(), held, does(['prune']), both)).toEqual({ x: 6, y: 1 })
    expect(race(tally(), held, does(['union', { x: 8 }]), does(['union', { x: 8 }]))).toEqual({
      x: 8,
    })
    expect(race(tally(), held, does(['intersect', { x: 2 }]), both)).toEqual({ x: 3, y: 1 })
  })

  test('ensure makes the key exist, and loses or doubles nothing', () => {
    const ratings = tally({ default: 1000 })
    const ensure = does(['ensure', 'x'])
    expect(race(ratings, nothing, ensure, ensure)).toEqual({ x: 1000 })
    expect(race(ratings, nothing, ensure, five)).toEqual({ x: 1005 })
    expect(race(ratings, nothing, ensure, does(['set', 'x', 3]))).toEqual({ x: 3 })
    expect(race(ratings, five, ensure, does(['remove', 'x']))).toEqual({ x: 1000 })
  })

  describe.each([
    ['a bag', { bag: true }, 1, -1, {}, 2],
    ['min', { min: 0 }, 1, -1, { x: 0 }, 2],
    ['max', { max: 6 }, 5, 1, { x: 6 }, 4],
  ])('%s', (_, options, start, step, bounded, after) => {
    function overshoot() {
      const [a, b] = createPair(tally(options), does(['increment', 'x', start]))
      for (const { write } of [a, b]) write.increment('x', step)
      exchange(a, b)
      return [a, b]
    }

    test('applies to the shared sum', () => {
      expect(overshoot().map((peer) => peer.plain())).toEqual([bounded, bounded])
    })

    test('lets two peers step back from the bound at once, and counts each step once', () => {
      const [a, b] = overshoot()
      for (const { write } of [a, b]) write.increment('x', -step)
      expect(a.plain()).toEqual({ x: after + step })
      exchange(a, b)
      expect([a.plain(), b.plain()]).toEqual([{ x: after }, { x: after }])
    })

    test('leaves nothing of the excess after a removal', () => {
      const [a, b] = overshoot()
      a.write.increment('x', -step)
      b.write.clear()
      b.write.increment('x', 3)
      exchange(a, b)
      expect([a.plain(), b.plain()]).toEqual([{ x: 3 - step }, { x: 3 - step }])
    })
  })

  test('what a bound refused on one peer is not taken from the other', () => {
    const result = race(
      tally({ min: 0 }),
      does(['increment', 'x']),
      does(['decrement', 'x', 3]),
      five,
    )
    expect(result).toEqual({ x: 5 })
  })
})

describe('groups', () => {
  const cards = { selectId: ({ id }) => id }
  const card = { id: 'c', text: '' }
  const held = does(['append', 'k', card])
  const changes = {
    move: does(['move', 'k', 'c', 'other']),
    update: does(['update', 'k', 'c', { text: 'new' }]),
    upsert: does(['upsert', 'k', { id: 'c', text: 'new' }]),
  }

  test('prepends and inserts are all kept, each in its place', () => {
    const result = race(
      group(),
      does(['append', 'k', 1, 2]),
      does(['prepend', 'k', 'a', 'b']),
      does(['insert', 'k', 1, 'c', 'd']),
    )
    expect(result).toEqual({ k: ['a', 'b', 1, 'c', 'd', 2] })
  })

  test('a unique group keeps one for each id, and a discard then takes both', () => {
    const [a, b] = createPair(group({ unique: true }))
    for (const { write } of [a, b]) write.append('k', 'x')
    exchange(a, b)
    expect(a.plain()).toEqual({ k: ['x'] })
    a.write.discard('k', 'x')
    exchange(a, b)
    expect([a.plain(), b.plain()]).toEqual([{}, {}])
  })

  test('sortComparer and limit apply to the shared list', () => {
    const best = group({ sortComparer: (a, b) => a - b, limit: 3 })
    expect(race(best, nothing, does(['append', 'k', 5, 1]), does(['append', 'k', 4, 9]))).toEqual({
      k: [4, 5, 9],
    })
  })

  test('items that a comparer gives NaN for are equal, and in the order of their writes', () => {
    const byDate = group({ sortComparer: (a, b) => (a.due ?? Infinity) - (b.due ?? Infinity) })
    const [onA, onB] = ['a', 'b'].map((id, due) => does(['append', 'k', { id }, { due }]))
    expect(race(byDate, nothing, onA, onB).k).toEqual([
      { due: 0 },
      { due: 1 },
      { id: 'a' },
      { id: 'b' },
    ])
  })

  test('an item that a comparer finds equal to all others goes last on every peer', () => {
    const sorted = group({ sortComparer: (a, b) => a - b })
    const onA = does(['append', 'k', 'none'], ['append', 'k', 5], ['append', 'k', 1])
    const onB = does(['append', 'k', 4, 2], ['append', 'k', 'nil'], ['append', 'k', 0])
    expect(race(sorted, nothing, onA, onB).k).toEqual([0, 1, 2, 4, 5, 'none', 'nil'])
  })

  test('a comparer that never answers 0 gives one order everywhere', () => {
    const sorted = group({ sortComparer: (a, b) => (a.length > b.length ? 1 : -1) })
    const { k } = race(
      sorted,
      nothing,
      does(['append', 'k', 'a', 'bb']),
      does(['append', 'k', 'c', 'dd']),
    )
    expect(k.map(({ length }) => length)).toEqual([1, 1, 2, 2])
  })

  test.each([
    ['append', [3, 'a', 'b']],
    ['prepend', [1, 'a', 'b']],
  ])('over a limit, two of %s drop from the far end', (verb, kept) => {
    const [onA, onB] = ['a', 'b'].map((item) => does([verb, 'k', item]))
    const { k } = race(group({ limit: 3 }), does(['append', 'k', 1, 2, 3]), onA, onB)
    expect(k.toSorted()).toEqual(kept)
  })

  test('what a limit hid does not come back when an item is discarded', () => {
    const [a, b] = createPair(group({ limit: 2 }), does(['append', 'k', 1, 2]))
    a.write.append('k', 'a')
    b.write.append('k', 'b')
    exchange(a, b)
    a.write.discard('k', 'a')
    exchange(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ k: ['b'] }, { k: ['b'] }])
  })

  test.each(['update', 'upsert'])('of two of %s, the later wins', (verb) => {
    const other = does(['update', 'k', 'c', { text: 'other' }])
    const { k } = race(group(cards), held, changes[verb], other)
    expect(k).toEqual([{ id: 'c', text: 'other' }])
  })

  test.each([true, false])('two upserts of a new id are one item, with unique: %s', (unique) => {
    const result = race(group({ ...cards, unique }), nothing, changes.upsert, changes.upsert)
    expect(result).toEqual({ k: [{ id: 'c', text: 'new' }] })
  })

  test('a move and an update both apply', () => {
    expect(race(group(cards), held, changes.move, changes.update)).toEqual({
      other: [{ id: 'c', text: 'new' }],
    })
  })

  test.each(Object.keys(changes))('a discard wins over a %s', (verb) => {
    expect(race(group(cards), held, does(['discard', 'k', 'c']), changes[verb])).toEqual({})
  })

  test('two discards of one of two equal items are one', () => {
    const discard = does(['discard', 'k', 'x'])
    expect(race(group(), does(['append', 'k', 'x', 'x']), discard, discard)).toEqual({ k: ['x'] })
  })

  test('a removal leaves the items that it had not seen', () => {
    expect(
      race(group(), does(['append', 'k', 1]), does(['clear']), does(['append', 'k', 2])),
    ).toEqual({ k: [2] })
  })

  test('of two sets one wins whole, and an append adds on top', () => {
    const [onA, onB] = [does(['set', 'k', [1, 2]]), does(['set', 'k', [3]], ['append', 'k', 4])]
    const { k } = race(group(), does(['append', 'k', 0]), onA, onB)
    expect([
      [1, 2, 4],
      [3, 4],
    ]).toContainEqual(k.toSorted())
  })

  test('a default is the start once, and again after a removal', () => {
    const lists = group({ default: ['start'] })
    const used = does(['append', 'k', 'old'], ['remove', 'k'])
    for (const before of [nothing, used]) {
      const { k } = race(lists, before, does(['append', 'k', 'a']), does(['append', 'k', 'b']))
      expect([k[0], k.toSorted()]).toEqual(['start', ['a', 'b', 'start']])
    }
  })

  test.each([
    [false, {}],
    [true, { k: [] }],
  ])('a group that two discards empty between them, with keepEmpty: %s', (keepEmpty, result) => {
    const [onA, onB] = [1, 2].map((item) => does(['discard', 'k', item]))
    expect(race(group({ keepEmpty }), does(['append', 'k', 1, 2]), onA, onB)).toEqual(result)
  })

  test('ensure makes the key exist', () => {
    expect(
      race(group(), does(['append', 'k', 1]), does(['ensure', 'k']), does(['remove', 'k'])),
    ).toEqual({ k: [] })
  })
})

describe('a group whose limit hides an item', () => {
  test.each(['set', 'remove'])('takes that id anew after a %s in the same batch', (verb) => {
    const slice = group({ unique: true, limit: 2, sortComparer: (a, b) => a - b })
    const [a, b] = createPair(slice)
    a.write.append('x', 1, 2)
    b.write.append('x', 3)
    exchange(a, b)
    expect(a.plain()).toEqual({ x: [2, 3] })
    const { set, remove, append } = slice.actions
    const restart = verb === 'set' ? [set('x', [1])] : [remove('x'), append('x', 1)]
    a.write.batch([...restart, append('x', 5)])
    exchange(a, b)
    expect([a.plain(), b.plain()]).toEqual([{ x: [1, 5] }, { x: [1, 5] }])
  })
})

describe('accumulators', () => {
  test('ensure keeps a key that merge began through a removal, at its default', () => {
    const slice = folding(max(), { default: 3 })
    const merged = does(['merge', { x: 1 }])
    expect(race(slice, merged, does(['remove', 'x']), does(['ensure', 'x']))).toEqual({ x: 3 })
  })

  test('what is added after a set has lost is kept, should that set win after all', () => {
    const slice = folding(stats())
    const peers = [10, 11, 12].map((clientID) =>
      createPeer(slice, { doc: Object.assign(new Y.Doc(), { clientID }) }),
    )
    const [adder, loser, winner] = peers
    const one = (value) => stats().add(stats().initial('x'), value)
    adder.write.add('x', 1)
    exchange(adder, loser)
    loser.write.set('x', one(10))
    winner.write.set('x', one(100))
    send(loser, adder)
    send(winner, adder)
    adder.write.add('x', 2)
    expect(adder.plain().x.sum).toBe(103)
    winner.write.remove('x')
    exchange(...peers)
    expect(peers.map((peer) => peer.plain().x.sum)).toEqual([12, 12, 12])
  })

  test("each peer's partial results are merged", () => {
    const [onA, onB] = [does(['add', 'x', 1], ['add', 'x', 2]), does(['add', 'x', 6])]
    expect(race(folding(stats()), nothing, onA, onB).x).toMatchObject({ count: 3, mean: 3, max: 6 })
  })

  test('a later field of a record overwrites an earlier one, whoever wrote them', () => {
    const [a, b] = createPair(folding(record()))
    for (const [turn, peer] of [a, b, a, b, a].entries()) {
      peer.write.add('x', { turn })
      exchange(a, b)
      expect([a.plain(), b.plain()]).toEqual([{ x: { turn } }, { x: { turn } }])
    }
  })

  test.each([
    ['stats', stats(), (random) => 1e12 + random.int(0, 1e6) / 7],
    ['a record', record(), (random) => ({ [random.pick([...'abcd'])]: random.int(0, 1e6) })],
  ])('%s that peers take turns at keeps few partial results', (label, accumulator, draw) => {
    const random = createRandom(label)
    const peers = createPair(folding(accumulator))
    connect(peers[0], peers[1])
    range(600, () => random.pick(peers).write.add('x', draw(random)))
    const parts = recordsIn(peers[0].doc, 's').filter(([type]) => type === 'part')
    const latest = new Map(parts.map(([, , , first, rank, value]) => [`${first} ${rank}`, value]))
    expect([...latest.values()].filter(Boolean).length).toBeLessThan(16)
    expect(peers.flatMap(({ errors }) => errors)).toEqual([])
  })

  const plus = (a, b) => a + b
  const tenths = (random, held = 0) => (held && random.chance(0.5) ? -held : random.int(-9, 9) / 10)
  test.each([
    ['stats whose sum cancels out', stats(), (random, held) => tenths(random, held?.sum)],
    ['stats whose variance rounds to a whole number', stats(), (random) => random.int(0, 3e8)],
    ['stats with a tiny spread', stats(), (random) => 1e15 + random.int(0, 50) / 8],
    ["a user's sum that cancels out", { initial: () => 0, add: plus, merge: plus }, tenths],
    [
      'a product that rounds to a whole number',
      product(),
      (random, held) => (held === 1 ? 6e15 : 1 + random.int(-9, 9) / 1000),
    ],
  ])('rounding makes no set, and no heap of parts, for %s', (label, accumulator, draw) => {
    const random = createRandom(label)
    const peers = createPair(folding(accumulator))
    connect(peers[0], peers[1])
    range(200, () => {
      const { read, write } = random.pick(peers)
      write.add('x', draw(random, read.selectValue('x')))
      expect(peers[0].plain()).toEqual(peers[1].plain())
    })
    const ofType = (wanted) => recordsIn(peers[0].doc, 's').filter(([type]) => type === wanted)
    expect(ofType('set')).toEqual([])
    const ranks = new Set(ofType('part').map(([, , , , rank]) => rank))
    expect(ranks.size).toBeLessThanOrEqual(label.includes('user') ? 16 : 2)
  })

  test("a record's later field stays, however close it is to the earlier", () => {
    const [a, b] = createPair(folding(record()))
    for (const [turn, peer] of [a, b, a].entries()) {
      peer.write.add('x', { latitude: 51.50735 + turn / 1e5 })
      exchange(a, b)
    }
    const { latitude } = a.plain().x
    a.write.add('x', { name: 'pin' })
    b.write.add('x', { colour: 'red' })
    exchange(a, b)
    expect([a.plain().x, b.plain().x]).toEqual(
      range(2, () => ({ latitude, name: 'pin', colour: 'red' })),
    )
  })

  test.each([
    [['set', 'x', { age: 30 }], { age: 30 }],
    [['remove', 'x'], {}],
    [['clear'], {}],
  ])("a record's field stays through a %j that had not seen it", (reset, left) => {
    const held = does(['add', 'x', { name: 'Ann', city: 'Rome' }])
    for (const fields of [{ pet: 'cat' }, { city: 'Oslo' }, { name: 'Anna', city: 'Oslo' }]) {
      expect(race(folding(record()), held, does(['add', 'x', fields]), does(reset))).toEqual({
        x: { ...left, ...fields },
      })
    }
  })

  test('ensure outlives a removal only where there is a value to start from', () => {
    const writes = [does(['add', 'x', 1]), does(['ensure', 'x']), does(['remove', 'x'])] as const
    expect(race(folding(max()), ...writes)).toEqual({})
    expect(race(folding(max(), { default: 0 }), ...writes)).toEqual({ x: 0 })
  })

  test('a removal drops the rest of a partial result that it saw, and no other', () => {
    const [held, remove, add] = [
      does(['add', 'x', 1]),
      does(['remove', 'x']),
      does(['add', 'x', 2]),
    ]
    expect(race(folding(max()), held, add, remove)).toEqual({})
    expect(race(folding(max()), held, remove, add)).toEqual({ x: 2 })
  })

  test('an add has its unsynced effect even where merge disagrees with add', () => {
    const slice = folding({ initial: () => 1, add: (held, n) => held * 2 + n, merge: Math.max })
    const [a, b] = [createPeer(slice), createPeer(slice)]
    for (const peer of [a, b, a]) {
      peer.write.add('x', 1)
      exchange(a, b)
    }
    expect([a.plain(), b.plain()]).toEqual([{ x: 15 }, { x: 15 }])
  })
})

test('float products that peers add at once are each rounded as they were meant', () => {
  const merged = race(
    tally({ decimals: 2 }),
    () => {},
    (write) => [write.increment('tax', 34.9 * 0.15), write.decrement('refund', 34.9 * 0.15)],
    (write) => [write.merge({ tax: 34.9 * 0.15 }), write.increment('refund', -34.9 * 0.15)],
  )
  expect(merged).toEqual({ tax: 10.48, refund: -10.48 })
})
