// Devices with differing `initial`s keep joining, and write before their data arrives. Whichever
// `initial` wins, and whatever the clocks say, nothing that a user did may be undone.

import { afterEach, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { runs } from '../../../../test/search.js'
import { contents, createPeer, exchange, range, reloaded, send } from '../support/peers.js'
import { createRandom, SEED, type Random } from '../support/random.js'
import { cards, tally } from '../support/slices.js'

afterEach(() => void vi.restoreAllMocks())

interface Subject {
  create(options): unknown
  drawInitial(random: Random): unknown
  /** Makes one write, and notes what it was meant to do. */
  write(random: Random, peer): void
  /** Checks the end against those notes, given the `initial` of the earliest write. */
  judge(plain, initial): void
}

function board(): Subject {
  let count = 0
  const newCard = () => ({ id: `card ${count++}`, text: 'new' })
  const common = range(3, newCard)
  const discarded = new Set()
  /** For each card that a user wrote to, the texts and the columns that it may end with. */
  const meant = new Map<string, { texts: string[]; columns: string[] }>()
  const locate = (plain) =>
    Object.entries<any[]>(plain ?? {}).flatMap(([column, all]) =>
      all.map((card) => ({ ...card, column })),
    )
  return {
    create: cards,
    drawInitial: (random) => ({
      todo: random.shuffled([...common, ...range(3, newCard)]).slice(2),
    }),
    write(random, { write, plain }) {
      const card = random.pick(locate(plain()))
      const verb = card ? random.pick(['append', 'update', 'move', 'discard']) : 'append'
      const { id, text, column } = verb === 'append' ? { ...newCard(), column: 'todo' } : card
      if (!meant.has(id)) meant.set(id, { texts: [], columns: [] })
      const { texts, columns } = meant.get(id)
      const next = `${verb} ${count++}`
      if (verb === 'append') write.append(column, { id, text })
      if (verb === 'update') {
        write.update(column, id, { text: next })
        texts.push(next)
      }
      if (verb === 'move') {
        write.move(column, id, next)
        columns.push(next)
      }
      if (verb === 'discard') {
        write.discard(column, id)
        discarded.add(id)
      }
    },
    judge(plain, initial) {
      const found = locate(plain)
      const ids = new Set([...meant.keys(), ...locate(initial).map(({ id }) => id)])
      expect(found.map(({ id }) => id).sort()).toEqual(
        [...ids].filter((id) => !discarded.has(id)).sort(),
      )
      for (const { id, text, column } of found) {
        const { texts = [], columns = [] } = meant.get(id) ?? {}
        expect(texts.length > 0 ? texts : ['new']).toContain(text)
        expect(columns.length > 0 ? columns : ['todo']).toContain(column)
      }
    },
  }
}

function poll(): Subject {
  const [counted, removable] = [
    ['a', 'b'],
    ['c', 'd', 'e'],
  ]
  const votes = { a: 0, b: 0 }
  const removed = new Set()
  return {
    create: tally,
    drawInitial: (random) =>
      Object.fromEntries(
        random
          .shuffled([...counted, ...removable])
          .slice(2)
          .map((key) => [key, random.int(1, 3) * 100]),
      ),
    write(random, { write, read }) {
      const [key, gone] = [random.pick(counted), random.pick(removable)]
      write.increment(key)
      votes[key]++
      if (read.selectHas(gone) && random.chance(0.2)) {
        write.remove(gone)
        removed.add(gone)
      }
    },
    judge(plain, initial = {}) {
      for (const key of counted) expect(plain[key] ?? 0).toBe((initial[key] ?? 0) + votes[key])
      for (const key of removable) {
        expect(plain[key]).toBe(removed.has(key) ? undefined : initial[key])
      }
    },
  }
}

function play(subject: Subject, random: Random, skews: number[]) {
  const clock = vi.spyOn(Date, 'now')
  const initials = [undefined, ...range(3, () => subject.drawInitial(random))]
  const clients = random.shuffled(range(50))
  function join() {
    const initial = random.pick(initials)
    const doc = Object.assign(new Y.Doc(), { clientID: clients.pop() })
    return {
      ...createPeer(subject.create({ initial }), { doc }),
      initial,
      skew: random.pick(skews),
    }
  }
  const peers = [join()]
  let earliest = { time: Infinity, initial: undefined }
  range(40, (step) => {
    if (random.chance(0.15)) peers.push(join())
    const peer = random.pick(peers)
    if (step > 0 && random.chance(0.3)) return send(peer, random.pick(peers))
    const time = 1.8e12 + step + peer.skew
    const isEmpty = peer.doc.getMap('redux-tally/s').size === 0
    if (isEmpty && time < earliest.time) earliest = { time, initial: peer.initial }
    clock.mockReturnValue(time)
    subject.write(random, peer)
  })
  exchange(...peers)
  const late = createPeer(subject.create({}), { doc: reloaded(peers[0].doc) })
  for (const peer of peers) expect([contents(peer), peer.errors]).toEqual([contents(late), []])
  subject.judge(late.plain(), earliest.initial)
}

test.each([
  ['a board', board],
  ['a poll', poll],
])("no newcomer's initial undoes what was done to %s", (label, createSubject) => {
  range(runs({ quick: 6, long: 200 }), (run) => {
    const seed = `${SEED} ${label} ${run}`
    const skews = run % 2 ? [0, 1e6, -1e6] : [0]
    expect(() => play(createSubject(), createRandom(seed), skews), seed).not.toThrow()
  })
})
