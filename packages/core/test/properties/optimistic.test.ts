// Requests start and end in any order, between the server's own updates, in two stores. At each
// step an optimistic slice must read as a plain one does that has the pending writes applied.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import fc from 'fast-check'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { expect, test } from 'vitest'
import { range } from '../support/harness.js'
import { settings } from '../support/properties.js'
import { manualThunk } from '../support/requests.js'

const key = fc.constantFrom('a', 'b', 'c', 'k3', '__proto__')
const path = fc.tuple(key, key)
const n = fc.integer({ min: -3, max: 5 })
const call = (verb, ...args) => fc.tuple(fc.constant(verb), ...args)
const counting = (at) => [
  call('increment', at, n),
  call('decrement', at),
  call('set', at, n),
  call('remove', at),
  call('increment', at, fc.constant(1e308)),
]
const card = fc.record({ id: fc.nat(4), n }, { noNullPrototype: true })
const GROUPING = [
  call('append', key, card),
  call('upsert', key, card),
  call('update', key, fc.nat(4), card),
  call('move', key, fc.nat(4), key),
  call('discardAll', fc.nat(4)),
]
const CARDS = {
  selectId: (each) => each.id,
  unique: true,
  limit: 3,
  sortComparer: (a, b) => a.n - b.n,
}
const overdrawing = {
  initial: () => 0,
  add(held, amount) {
    if (held + amount < 0) throw new Error('overdrawn')
    return held + amount
  },
}

const CASES = [
  ['a lite tally', lite.createTallySlice, { min: 0 }, counting(key)],
  ['a lite group slice', lite.createGroupSlice, CARDS, GROUPING],
  [
    'a large bag',
    full.createTallySlice,
    { bag: true, initial: range(80, (at) => [`k${at}`, at]) },
    counting(key),
  ],
  ['a deep lite tally', lite.createTallySlice, { depth: 2, bag: true }, counting(path)],
  ['a deep tally', full.createTallySlice, { depth: 2 }, counting(path)],
  ['a group slice', full.createGroupSlice, CARDS, GROUPING],
  [
    'an accumulator that refuses',
    full.createAccumulatorSlice,
    { accumulator: overdrawing },
    [call('add', key, n), call('set', key, n)],
  ],
] as any[]

function readAll({ selectors }, root) {
  const names = ['selectEntries', 'selectKeys', 'selectPlain', 'selectTotal', 'selectTop']
  return JSON.stringify(
    names.map((name) => {
      try {
        return selectors[name]?.(root)
      } catch (error) {
        return error.code
      }
    }),
  )
}

test.each(CASES)(
  'over %s, it reads as a plain slice with the pending writes applied',
  async (_, create, options, calls) => {
    const writes = fc.array(fc.oneof(...calls), { minLength: 1, maxLength: 3 })
    const step = fc.record({
      kind: fc.constantFrom(
        'request',
        'request',
        'begin',
        'succeed',
        'fail',
        'abort',
        'settle',
        'server',
        'travel',
      ),
      side: fc.nat(1),
      pick: fc.nat(99),
      writes,
    })

    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
        const toActions = (slice, some) =>
          some.map(([verb, ...args]) => slice.actions[verb](...args))
        const { thunk, start } = manualThunk('request')
        const model = create({ name: 's', ...options })
        const over = create({
          name: 's',
          ...options,
          follow: (on) =>
            on([thunk.fulfilled, 'server'], ({ payload }) => toActions(over, payload)),
          onError() {},
        })
        const shown: any = full.createOptimisticSlice({
          name: 'shown',
          over,
          requests: (on) => on(thunk, (some) => toActions(over, some)),
          onError() {},
        })
        const apply = (state, some) => {
          try {
            return toActions(model, some).reduce(model.reducer, state)
          } catch {
            return state
          }
        }
        const sides = range(2, () => ({
          store: configureStore({ reducer: combineSlices(over, shown) }),
          server: model.getInitialState(),
          pending: new Map(),
          running: [],
        }))
        const history = []

        for (const { kind, side, pick, writes } of steps) {
          const now = sides[side]
          const { store, pending, running } = now
          if (kind === 'request') {
            running.push(start(store, writes))
            pending.set(running.at(-1).id, writes)
          } else if (kind === 'begin') {
            store.dispatch(shown.actions.begin(`own ${pick % 3}`, ...toActions(over, writes)))
            pending.set(`own ${pick % 3}`, writes)
          } else if (kind === 'settle') {
            const id = [...pending.keys(), 'unknown'][pick % (pending.size + 1)]
            store.dispatch(shown.actions.settle(id))
            pending.delete(id)
          } else if (kind === 'server') {
            store.dispatch({ type: 'server', payload: writes })
            now.server = apply(now.server, writes)
          } else if (kind === 'travel') {
            const [root, reads] = history[pick % history.length] ?? []
            if (root) expect(readAll(shown, root)).toBe(reads)
          } else if (running.length > 0) {
            const [request] = running.splice(pick % running.length, 1)
            await request[kind](writes)
            pending.delete(request.id)
            if (kind === 'succeed') now.server = apply(now.server, writes)
          }

          const root = store.getState()
          const reads = readAll(model, { s: [...pending.values()].reduce(apply, now.server) })
          expect(readAll(shown, root)).toBe(reads)
          expect(readAll(over, root)).toBe(readAll(model, { s: now.server }))
          expect(shown.selectors.selectPending(root)).toEqual([...pending.keys()])
          history.push([root, reads])
        }
      }),
      settings,
    )
  },
)
