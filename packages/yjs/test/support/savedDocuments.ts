// The sessions that wrote the documents in fixtures/. Between them they use every record.

import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  record,
  stats,
} from 'redux-tally'
import { vi } from 'vitest'
import * as Y from 'yjs'
import { now } from '../../src/rules/clock.js'
import { createPeer, exchange } from './peers.js'

export const SESSIONS = {
  tally: {
    slice: createTallySlice({ name: 's', default: 10, min: 0 }),
    play(a, b, meet) {
      a.incrementMany(['cats', '__proto__', '\ud800', 7, 'gone'])
      a.merge({ fraction: 0.1, huge: 1e21 })
      meet()
      b.increment('fraction', 0.2)
      b.set('__proto__', 3)
      b.remove('gone')
      a.increment('gone')
      b.remove('huge')
      for (const each of [a, b]) each.decrement('cats', 11)
      meet()
      a.increment('cats')
      a.increment('huge', 0.5)
    },
  },
  group: {
    slice: createGroupSlice({ name: 's', depth: 2, keepEmpty: true, selectId: ({ id }) => id }),
    play(a, b, meet) {
      a.append(['board', 'todo'], { id: 1 }, { id: 2 }, { id: 3 })
      meet()
      for (const each of [a, b]) each.upsert(['board', 'todo'], { id: 4 })
      a.set(['board', 'later'], [{ id: 5 }])
      b.set(['board', 'later'], [{ id: 6 }])
      a.append(['board', 'done'], { id: 7 })
      b.move(['board', 'todo'], 1, ['board', 'done'])
      b.discard(['board', 'todo'], 2)
      a.update(['board', 'todo'], 1, { text: 'edited' })
      b.ensure(['board', 'empty'])
      meet()
      b.insert(['board', 'done'], 1, { id: 8 })
    },
  },
  stats: {
    slice: createAccumulatorSlice({ name: 's', depth: 'any', accumulator: stats() }),
    play(a, b, meet) {
      for (const [turn, each] of [a, b, a, b, a].entries()) {
        each.add(['delay'], turn / 7)
        meet()
      }
      b.add(['delay', 'SFO'], 12)
    },
  },
  record: {
    slice: createAccumulatorSlice({ name: 's', accumulator: record() }),
    play(a, b, meet) {
      for (const [turn, each] of [a, b, a, b, a].entries()) {
        each.add('ann', { turn })
        meet()
      }
      b.add('ann', { city: 'Oslo' })
    },
  },
}

/** Those that the release 09c4247 could not have played. */
export const LATER_SESSIONS = {
  board: {
    slice: createGroupSlice({
      name: 's',
      selectId: ({ id }) => id,
      unique: true,
      initial: { todo: [{ id: 1 }, { id: 2 }], later: [] },
    }),
    play(a, b, meet) {
      a.move('todo', 1, 'done')
      b.discard('todo', 2)
      a.append('todo', { id: 3, text: 'first' }, { id: 4 }, { id: 5 })
      b.upsert('todo', { id: 3, text: 'later' })
      meet()
      a.update('todo', 4, { text: 'too late' })
      b.discard('todo', 4)
      b.prepend('done', { id: 6 })
      b.remove('later')
      a.move('todo', 5, 'done', 0)
      meet()
    },
  },
  profiles: {
    slice: createAccumulatorSlice({ name: 's', accumulator: record() }),
    play(a, b, meet) {
      a.set('ann', { name: 'Ann', city: 'Oslo' })
      a.add('bob', { city: 'Rome' })
      a.add('cy', { name: 'Cy', city: 'Lima' })
      a.add('di', { name: 'Di' })
      meet()
      b.add('ann', { city: 'Bergen' })
      b.add('bob', { city: 'Pisa' })
      b.add('cy', { name: 'Cyrus' })
      b.set('di', { name: 'Diana' })
      a.add('cy', { age: 30 })
    },
  },
  votes: {
    slice: createTallySlice({ name: 's', min: 5, initial: { cats: 7, dogs: 9 } }),
    play(a, b) {
      for (const each of [a, b]) each.incrementMany(['cats', 'fish'])
      b.remove('dogs')
    },
  },
  rivals: {
    slice: createTallySlice({ name: 's', initial: { cats: 7, dogs: 9 } }),
    secondSlice: createTallySlice({ name: 's', initial: { dogs: 100, fish: 100 } }),
    play(a, b) {
      a.increment('cats')
      b.increment('fish')
      b.remove('dogs')
    },
  },
}

/** Plays a session with the clients `a` and `b`, a second between writes, and gives the first peer. */
export function playSession({ slice, secondSlice = slice, play }) {
  const peers = [slice, secondSlice].map((each, at) =>
    createPeer(each, { doc: Object.assign(new Y.Doc(), { clientID: 10 + at }) }),
  )
  // A real reading, so that the clock does not count on from the last session's.
  now()
  let time = 1.8e12
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => time)
  for (const { store } of peers) store.subscribe(() => (time += 1000))
  play(peers[0].write, peers[1].write, () => exchange(...peers))
  exchange(...peers)
  clock.mockRestore()
  return peers[0]
}
