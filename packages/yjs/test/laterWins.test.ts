// Writes that had not seen each other. They are made here in the order of their clocks.

import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { createPair, createPeer, exchange, race, range } from './support/peers.js'
import { cards, group, tally } from './support/slices.js'

afterEach(() => vi.restoreAllMocks())

/** Ties go by these ids, so a result that holds both ways round does not depend on them. */
describe.each([
  [1, 2],
  [2, 1],
])('when client %d writes before client %d', (...clients) => {
  function inTurn(slice, shared, earlier, later) {
    const [a, b] = clients.map((clientID) =>
      createPeer(slice, { doc: Object.assign(new Y.Doc(), { clientID }) }),
    )
    if (shared) shared(a.write)
    if (shared) exchange(a, b)
    earlier(a.write)
    later(b.write)
    exchange(a, b)
    expect([b.plain(), a.errors, b.errors]).toEqual([a.plain(), [], []])
    return a.plain()
  }
  const oneToFive = ({ append }) => range(5, (n) => append('k', n + 1))
  const fresh = ({ append }) => append('k', 'new')

  describe.each([
    ['a new page', undefined],
    ['an offline peer', ({ append }) => append('k', 0)],
  ])('the append of %s', (_, shared) => {
    test('stays within a limit', () => {
      expect(inTurn(group({ limit: 3 }), shared, oneToFive, fresh)).toEqual({ k: [4, 5, 'new'] })
    })

    test.each([{}, { unique: true }, { sortComparer: () => 0 }])('is last, with %j', (options) => {
      const { k } = inTurn(group(options), shared, oneToFive, fresh)
      expect(k.slice(-6)).toEqual([1, 2, 3, 4, 5, 'new'])
    })
  })

  test('a later prepend is first, and stays within a limit', () => {
    const earlier = ({ prepend }) => range(5, (n) => prepend('k', n + 1))
    const later = ({ prepend }) => prepend('k', 'new', 'newer')
    expect(inTurn(group({ limit: 3 }), undefined, earlier, later)).toEqual({
      k: ['new', 'newer', 5],
    })
  })

  describe.each([true, false])('with unique: %s', (unique) => {
    const slice = cards({ unique })
    const upsert =
      (...texts) =>
      (write) =>
        texts.forEach((text) => write.upsert('k', { id: 1, text }))

    test("a new page's upsert beats those that it had not seen, and leaves the item in its place", () => {
      const earlier = (write) => [upsert('a', 'b', 'c')(write), write.append('k', { id: 2 })]
      expect(inTurn(slice, undefined, earlier, upsert('new'))).toEqual({
        k: [{ id: 1, text: 'new' }, { id: 2 }],
      })
    })

    test('a later update beats any number of earlier ones', () => {
      const later = ({ update }) => update('k', 1, { text: 'new' })
      expect(inTurn(slice, upsert('a'), upsert('b', 'c', 'd'), later)).toEqual({
        k: [{ id: 1, text: 'new' }],
      })
    })

    test('a later move beats any number of earlier ones', () => {
      const earlier = ({ move }) => [move('k', 1, 'a'), move('a', 1, 'b'), move('b', 1, 'c')]
      const result = inTurn(slice, upsert('a'), earlier, ({ move }) => move('k', 1, 'new'))
      expect(Object.keys(result)).toEqual(['new'])
    })
  })

  test('in a unique group, an upsert beats an append that it had not seen, and a second append does not', () => {
    const earlier = ({ append }) => append('k', { id: 1, text: 'old' }, { id: 2 })
    const texts = ['upsert', 'append'].map((verb) => {
      const later = (write) => write[verb]('k', { id: 1, text: 'new' })
      return inTurn(cards({ unique: true }), undefined, earlier, later).k[0].text
    })
    expect(texts).toEqual(['new', 'old'])
  })

  test.each([0, 1, 5])(
    'a limit drops the oldest after an item has gone to the front and back %d times',
    (times) => {
      function shared({ append, move }) {
        append('k', 'a', 'b', 'c')
        range(times, () => [move('k', 'b', 'k', 0), move('k', 'b', 'k', 1)])
      }
      const [x, y] = ['X', 'Y'].map((item) => (write) => write.append('k', item))
      expect(inTurn(group({ limit: 3 }), shared, x, y)).toEqual({ k: ['c', 'X', 'Y'] })
    },
  )
})

test('the upsert that a unique group shows is kept when the item moves', () => {
  const [a, b] = createPair(cards({ unique: true }))
  a.write.append('k', { id: 1, text: 'old' })
  b.write.upsert('k', { id: 1, text: 'new' })
  exchange(a, b)
  a.write.move('k', 1, 'done')
  exchange(a, b)
  expect([a.plain(), b.plain()]).toEqual(range(2, () => ({ done: [{ id: 1, text: 'new' }] })))
})

test.each([0, -1e13, 1e14, 1e300])(
  'a clock that reads %d takes nothing from a write to what its peer has seen',
  (time) => {
    const [a, b] = createPair(cards({ limit: 3 }), ({ append }) =>
      append('k', { id: 1 }, { id: 2 }),
    )
    const clock = vi.spyOn(Date, 'now').mockReturnValue(time)
    for (const [turn, { write }] of [b, a].entries()) {
      write.update('k', 1, { turn })
      write.move('k', 2, 'k', 0)
      write.append('k', { id: 3 + turn })
      exchange(a, b)
      clock.mockRestore()
    }
    const k = [{ id: 1, turn: 1 }, { id: 3 }, { id: 4 }]
    expect([a.plain(), b.plain(), a.errors, b.errors]).toEqual([{ k }, { k }, [], []])
  },
)

test.each([
  [{ min: 1 }, 'increment', 'increment', 2],
  [{ min: 5 }, 'increment', 'increment', 6],
  [{ min: 1 }, 'decrement', 'decrement', 1],
  [{ min: 1, max: 1 }, 'increment', 'increment', 1],
  [{ max: -1 }, 'decrement', 'decrement', -2],
  [{ min: 11, default: 10 }, 'increment', 'increment', 12],
  [{ min: 1.5, decimals: 1 }, 'increment', 'increment', 2.5],
])(
  'with %j, a first %s and a first %s end at %d, as one after the other would',
  (options, ...rest) => {
    const [onA, onB] = rest.map((verb) => (write) => write[verb]('x'))
    expect(race(tally(options), () => {}, onA, onB)).toEqual({ x: rest[2] })
  },
)
