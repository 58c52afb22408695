// The rules of `fetches` under every verb. A thunk's actions go straight to the reducer, so that many
// more schedules fit than in fetches.test.ts.

import assert from 'node:assert/strict'
import { createAsyncThunk } from '@reduxjs/toolkit'
import fc from 'fast-check'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { describe, test } from 'vitest'
import { runs, SEED } from '../../../../test/search.js'
import { IDLE } from '../support/fetches.js'
import { viaJson } from '../support/harness.js'

const settings = { seed: SEED, numRuns: runs({ quick: 2, long: 200 }) }

const key = fc.constantFrom('a', 'b', '__proto__')
const path = fc.tuple(key, key)
const n = fc.integer({ min: -3, max: 5 })
const id = fc.nat(3)
const card = fc.record({ id, n }, { noNullPrototype: true })
const call = (verb, ...args) => fc.tuple(fc.constant(verb), ...args)

const counting = (at) => [
  call('increment', at, n),
  call('decrement', at),
  call('incrementMany', fc.array(at, { maxLength: 3 })),
  call('set', at, n),
  call('remove', at),
]
const prepending = call('prepend', key, card)
const GROUPING = [
  call('append', key, card),
  prepending,
  call('upsert', key, card),
  call('update', key, id, fc.record({ n }, { noNullPrototype: true })),
  call('discard', key, id),
  call('remove', key),
]
const WIDE = [call('clear')]
const MOVING = [call('move', key, id, key), call('discardAll', id)]
const cards = {
  selectId: (each) => each.id,
  initial: {
    a: [
      { id: 0, n: 0 },
      { id: 1, n: 1 },
    ],
  },
}
const joining = { initial: () => '', add: (text, more) => text + more }

const counts = fc.array(fc.tuple(key, n), { maxLength: 2 })
const IN_BULK = [
  call('setMany', counts),
  call('merge', counts),
  call('ensure', key),
  call('setAll', counts),
  call('prune'),
  call('union', counts),
]
const LISTING = [
  call('extend', key, fc.array(card, { maxLength: 2 })),
  call('insert', key, fc.nat(2), card),
  call('set', key, fc.array(card, { maxLength: 2 })),
]
const SORTING = GROUPING.filter((each) => each !== prepending)
const sorted = { ...cards, unique: true, sortComparer: (a, b) => a.id - b.id }

const CASES = [
  ['a tally written in bulk', full.createTallySlice, { initial: { a: 2 } }, counting(key), IN_BULK],
  ['a sorted group', full.createGroupSlice, sorted, SORTING, [...MOVING, ...LISTING.slice(2)]],
  ['a group set whole', full.createGroupSlice, { ...cards, unique: true }, GROUPING, LISTING],
  ['a lite tally', lite.createTallySlice, { min: 0, initial: { a: 2 } }, counting(key), WIDE],
  [
    'a deep lite bag',
    lite.createTallySlice,
    { depth: 2, bag: true },
    counting(path),
    [call('remove', key)],
  ],
  ['a deep tally', full.createTallySlice, { depth: 2 }, counting(path), [call('remove', key)]],
  ['a lite group', lite.createGroupSlice, cards, GROUPING, MOVING],
  ['a unique lite group', lite.createGroupSlice, { ...cards, unique: true }, GROUPING, MOVING],
  [
    'a unique group',
    full.createGroupSlice,
    { ...cards, unique: true },
    GROUPING,
    [...MOVING, ...WIDE],
  ],
  [
    'an accumulator',
    full.createAccumulatorSlice,
    { accumulator: joining },
    [call('add', key, key), call('set', key, key)],
    WIDE,
  ],
] as any[]

const fetch = createAsyncThunk('fetch', (): any => {})
const write = createAsyncThunk<any, any>('write', () => {})

describe.each(CASES)('over %s', (_, create, options, narrow, wide) => {
  const model = create({ name: 's', ...options })
  const toActions = (calls = []) => calls.map(([verb, ...args]) => model.actions[verb](...args))
  const apply = (state, calls) => toActions(calls).reduce(model.reducer, state)
  const answerOf = (state) => [['setAll', model.selectors.selectEntries({ s: state })]]

  /** The order of keys, and of a unique group's items, may be the answer's or the writes'. */
  const read = (slice, root) =>
    slice.selectors
      .selectEntries(root)
      .map(([at, value]) =>
        JSON.stringify([at, options.unique ? value.toSorted((a, b) => a.id - b.id) : value]),
      )
      .sort()

  function start() {
    const onError = (error) => assert.fail(error)
    const errors = []
    const shown: any = full.createOptimisticSlice({
      name: 'shown',
      over: create({
        name: 's',
        ...options,
        follow: (on) =>
          on([fetch.fulfilled, write.fulfilled, 'push'], ({ payload }) => toActions(payload)),
      }),
      fetches: [fetch],
      requests: (on) => on(write, toActions),
      onError: (error) => errors.push(error),
    })
    const actions = []
    const app = {
      state: shown.getInitialState(),
      look: (state = app.state) => read(shown, { shown: state }),
      dispatch(action) {
        actions.push(action)
        app.state = shown.reducer(app.state, action)
        errors.forEach(onError)
      },
      load(server) {
        app.dispatch(fetch.pending('load'))
        app.dispatch(fetch.fulfilled(answerOf(server), 'load'))
      },
      expectSettledAt(server) {
        const { over, complete, ...ledger } = app.state
        assert.deepEqual(ledger, IDLE)
        assert.deepEqual(actions.reduce(shown.reducer, shown.getInitialState()), app.state)
        app.load(server)
        assert.deepEqual(app.look(), read(model, { s: server }))
      },
    }
    return app
  }

  const stepsOf = (kinds, calls) => {
    const some = fc.array(fc.oneof(...calls), { minLength: 1, maxLength: 2 })
    const step = fc.record({
      kind: fc.constantFrom(...kinds.split(' ')),
      pick: fc.nat(99),
      calls: some,
    })
    return fc.array(step, { maxLength: 60, size: 'max' })
  }
  const takeFrom = (list, pick) => list.splice(pick % list.length, 1)[0]

  test('what shows is the start with each write that has not failed, in order', () => {
    const isRight = (steps, hasReplies) => {
      const app = start()
      let server = model.getInitialState()
      let standing = []
      const [sent, fetches, ends] = [[], [], []]
      const run = {
        write({ calls }, id) {
          const request = { id, calls }
          sent.push(request)
          standing.push(request)
          app.dispatch(write.pending(id, calls))
        },
        fetch(_, id) {
          fetches.push(id)
          app.dispatch(fetch.pending(id))
        },
        take() {
          const request = sent.shift()
          if (!request) return
          server = apply(server, request.calls)
          ends.push(write.fulfilled(hasReplies ? answerOf(server) : [], request.id, request.calls))
        },
        look({ pick }) {
          if (fetches.length > 0) {
            ends.push(fetch.fulfilled(answerOf(server), takeFrom(fetches, pick)))
          }
        },
        end: ({ pick }) => ends.length > 0 && app.dispatch(takeFrom(ends, pick)),
        fail({ pick }) {
          const request = takeFrom(sent, pick)
          if (!request) return
          standing = standing.filter((each) => each !== request)
          app.dispatch(write.rejected(null, request.id, request.calls))
        },
      }
      const play = (step, at) => {
        run[step.kind](step, `${at}`)
        const expected = standing.reduce((s, { calls }) => apply(s, calls), model.getInitialState())
        assert.deepEqual(app.look(), read(model, { s: expected }))
      }
      app.load(server)
      steps.forEach(play)
      while (sent.length + fetches.length + ends.length > 0) {
        for (const kind of ['look', 'take', 'end']) play({ kind, pick: 0 }, 0)
      }
      app.expectSettledAt(server)
    }
    const steps = stepsOf('write write fetch take take look end end fail', [...narrow, ...wide])
    fc.assert(fc.property(steps, fc.boolean(), isRight), settings)
  })

  test('whatever replies and pushes say, nothing stays open and the server has the last word', () => {
    const isRight = (steps) => {
      const app = start()
      const open = []
      for (const [at, { kind, pick, calls }] of steps.entries()) {
        const thunk = { write, fetch }[kind]
        if (thunk) {
          open.push({ thunk, id: `${at}` })
          app.dispatch(thunk.pending(`${at}`, calls))
        } else if (kind === 'push') {
          app.dispatch({ type: 'push', payload: calls })
        } else if (open.length > 0) {
          const { thunk, id } = takeFrom(open, pick)
          const said = { empty: [], some: calls, all: answerOf(apply(undefined, calls)) }[kind]
          app.dispatch(said ? thunk.fulfilled(said, id) : thunk.rejected(null, id))
        }
        // With nothing pending, a saved copy reads the same.
        if (app.state.pending.length === 0) {
          assert.deepEqual(app.look(viaJson(app.state)), app.look())
        }
      }
      for (const { thunk, id } of open) app.dispatch(thunk.rejected(null, id))
      app.expectSettledAt(
        apply(
          model.getInitialState(),
          steps.flatMap(({ calls }) => calls),
        ),
      )
    }
    const steps = stepsOf('write write write fetch push empty some all fail', [...narrow, ...wide])
    fc.assert(fc.property(steps, isRight), settings)
  })
})
