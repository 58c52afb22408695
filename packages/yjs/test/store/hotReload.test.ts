import { combineSlices } from '@reduxjs/toolkit'
import { describe, expect, test } from 'vitest'
import { connect, createGate, createPair, createPeer, range, send } from '../support/peers.js'
import { group, SORTS, tally } from '../support/slices.js'

const hotReload = ({ store }, slice) => store.replaceReducer(combineSlices(slice))

describe.each(SORTS)('with $sort that is made again', ({ create, add, count }) => {
  test.each(['a click', 'a remote change'])('sync goes on, from %s', (first) => {
    const [a, b] = createPair(create())
    connect(a, b)
    for (const round of range(3)) {
      hotReload(a, create())
      for (const peer of first === 'a click' ? [a, a, b] : [b, a, a]) add(peer)
      expect([count(a), count(b)]).toEqual([3 * round + 3, 3 * round + 3])
    }
    expect([a.errors, b.errors]).toEqual([[], []])
  })

  test('held writes are kept', async () => {
    const gate = createGate()
    const [a, b] = [createPeer(create(), { ready: gate.ready }), createPeer(create())]
    add(a)
    hotReload(a, create())
    add(a)
    await gate.settle()
    send(a, b)
    expect([count(a), count(b)]).toEqual([2, 2])
  })
})

test('the new options hold, and so does a new follow', () => {
  const [a, b] = createPair(group(), ({ append }) => append('k', 1, 2, 3))
  hotReload(a, group({ limit: 2, follow: (on, { append }) => on('said', () => append('k', 4)) }))
  a.store.dispatch({ type: 'said' })
  send(a, b)
  expect([a.plain(), b.plain()]).toEqual([{ k: [3, 4] }, { k: [3, 4] }])
})

test('a slice of the same name that is not in the store is not taken for it', () => {
  const [a, b] = createPair(tally())
  const other = tally({ max: 1 })
  a.store.subscribe(() => other.reducer(undefined, other.actions.increment('other')))
  range(3, () => a.write.increment('x'))
  send(a, b)
  expect([b.plain(), a.remote]).toEqual([{ x: 3 }, []])
})

test("writes on both sides of it, inside the app's own transaction, each count once", () => {
  const [a, b] = createPair(group())
  a.doc.transact(() => {
    a.write.append('k', 1)
    hotReload(a, group())
    a.write.append('k', 2)
    a.write.append('k', 3)
  })
  send(a, b)
  expect([a.plain(), b.plain()]).toEqual([{ k: [1, 2, 3] }, { k: [1, 2, 3] }])
})
