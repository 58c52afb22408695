// The same random actions go to a lite slice and to a full one.

import { combineReducers } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { persistReducer } from 'redux-persist'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { expect, test } from 'vitest'
import { range, viaJson } from '../support/harness.js'
import { createDisk, startPersisted } from '../support/persist.js'
import { settings } from '../support/properties.js'

const KEYS = ['a', 'b', 'c', '', 7, '7', 2, -1, 'constructor', '__proto__', '_persist', '@@data']
const rarely = (usual, ...bad) =>
  fc.oneof({ arbitrary: usual, weight: 15 }, { arbitrary: fc.constantFrom(...bad), weight: 1 })
const flatKey = rarely(
  fc.oneof(
    fc.constantFrom(...KEYS),
    fc.nat(60).map((n) => `k${n}`),
  ),
  undefined,
  NaN,
  ['a', 'b'],
  true,
)
const amount = rarely(fc.integer({ min: -3, max: 6 }), '1', NaN, undefined, null)
const id = rarely(fc.nat(9), undefined, {})
const item = rarely(fc.record({ id, n: fc.nat(4) }, { noNullPrototype: true }), undefined, 5)
const index = rarely(fc.integer({ min: -4, max: 4 }), 0.5)
const few = (each) => fc.array(each, { maxLength: 4 })
const many = (each) => fc.array(each, { maxLength: 12 })
const call = (verb, ...args) => fc.tuple(fc.constant(verb), ...args)
const byPair = fc.constantFrom(
  { entries: (pair) => [pair] },
  { key: ([key]) => key, value: ([, value]) => value },
)

const FEW_KEYS = ['a', 7, '7', 2, '__proto__', '_persist', 'rehydrated', 'constructor']
const pathOf = (keys, minLength, maxLength = minLength) =>
  fc.array(fc.constantFrom(...keys), { minLength, maxLength })

/** `near` is one of so few keys that groups are met again. */
function keysAt(depth) {
  if (depth === 1) return { key: flatKey, prefix: flatKey, near: fc.constantFrom('a', 'b', 7) }
  const near = pathOf(['a', 7], depth)
  const key = rarely(fc.oneof(near, pathOf(FEW_KEYS, depth)), 'a', ['a', null], [1, 2, 3, 4])
  return { key, near, prefix: fc.oneof(key, pathOf(FEW_KEYS, 1, depth), fc.constant('a')) }
}

const common = ({ key, prefix }, value) => [
  call('set', key, value),
  call('setMany', many(fc.tuple(key, value))),
  call('ensure', key),
  call('remove', prefix),
  call('removeMany', few(prefix)),
  rarely(call('ensure', key), ['clear']),
  fc.oneof(call('ensure', key), call('setAll', many(fc.tuple(key, value)))),
]
const tallyCalls = ({ key, prefix }) => [
  ...common({ key, prefix }, amount),
  call('increment', key),
  call('increment', key, amount),
  call('decrement', key, amount),
  call('incrementMany', many(key)),
  call('incrementMany', many(fc.tuple(key, amount)), byPair),
]
const groupCalls = ({ key, prefix, near }) => [
  ...common({ key, prefix }, few(item)),
  call('append', near, item, item),
  call('extend', key, many(item)),
  call('extend', near, fc.constant(range(40, (n) => ({ id: n, n: n % 5 })))),
  call('appendMany', many(fc.tuple(key, item)), byPair),
  call('prepend', near, item),
  call('insert', near, index, item),
  call('upsert', near, item, item),
  call('update', near, id, item),
  call('move', near, id, key),
  call('move', near, id, near, index),
  call('discard', near, id),
  call('discardAll', id),
  call('discardAll', id, prefix),
]

const selectId = (each) => each.id
const sortComparer = (a, b) => a.n - b.n
const CASES = [
  ...[
    {},
    { min: 0, max: 5 },
    { bag: true },
    { default: 2 },
    { depth: 2 },
    { depth: 2, default: (path) => String(path).length },
    { depth: 3, bag: true },
    { default: (key) => String(key).length },
  ].map((options) => ['createTallySlice', options, tallyCalls]),
  ...[
    {},
    { unique: true },
    { limit: 3, keepEmpty: true },
    { sortComparer },
    { depth: 2, unique: true },
    { depth: 2, limit: 3, keepEmpty: true, sortComparer },
    { depth: 3 },
    { unique: true, limit: 4, sortComparer },
    { default: [{ id: 1, n: 1 }] },
  ].map((options) => ['createGroupSlice', { selectId, ...options }, groupCalls]),
] as any[]

const outcomeOf = (run) => {
  try {
    return { result: run() }
  } catch (error) {
    return { code: error.code ?? error.name }
  }
}

const pathsIn = (plain, depth) =>
  depth === 0
    ? [[]]
    : Object.keys(plain).flatMap((key) =>
        pathsIn(plain[key], depth - 1).map((rest) => [key, ...rest]),
      )

/** A full slice's keys are read as an object would have them: as strings, and integers first. */
function readAll(slice, state, depth, isFull) {
  const select = slice.getSelectors()
  const plain = select.selectPlain(state)
  const spell = (key) => (Array.isArray(key) ? key.map(String) : String(key))
  const inOrderOf = (order, rows) => {
    const place = ([key]) => order.findIndex((each) => String(each) === String(key))
    const spelled = rows.map(([key, ...rest]) => [spell(key), ...rest])
    return isFull ? spelled.sort((a, b) => place(a) - place(b)) : rows
  }
  const paths = pathsIn(plain, depth)
  const alone = (keys) => keys.map((key) => [key])

  function readAt(prefix) {
    const part = select.selectPlain(state, prefix)
    const keys = Object.keys(part)
    const top = inOrderOf(keys, select.selectTop(state, undefined, prefix))
    const key = depth === 1 ? prefix[0] : prefix
    return {
      part,
      entries: inOrderOf(paths, select.selectEntries(state, prefix)),
      keys: inOrderOf(keys, alone(select.selectKeys(state, prefix))),
      top: isFull ? top.sort((a, b) => b[1] - a[1]) : top,
      podium: select.selectTop(state, 3, prefix).map(([, total]) => total),
      counts: ['selectHas', 'selectTotal', 'selectSize'].map((name) => select[name](state, prefix)),
      value: prefix.length === depth && [
        select.selectValue(state, key),
        select.selectIncludes?.(state, key, 1),
      ],
    }
  }

  const prefixes = (depth === 1 ? KEYS : ['a', 7, '__proto__']).flatMap((key) =>
    range(depth, (at) => [key, ...Array(at).fill('a')]),
  )
  return {
    parts: [[], ...prefixes].map(readAt),
    holders:
      select.selectKeysOf &&
      [1, 2].map((each) => inOrderOf(paths, alone(select.selectKeysOf(state, each)))),
  }
}

async function viaPersist(state, from, to) {
  const storage = createDisk()
  const start = (slice) =>
    startPersisted(
      persistReducer(
        { key: 'app', storage },
        combineReducers({ s: (held, action: any) => action.state ?? slice.reducer(held, action) }),
      ),
    )
  const before = start(from)
  await before.loaded
  before.store.dispatch({ type: 'load', state })
  await before.save()
  const after = start(to)
  await after.loaded
  return after.store.getState().s
}

const HANDOVERS = [(state) => state, viaJson, viaPersist]

test.each(CASES)(
  '%s with %o reads alike in both, and a full slice takes over from lite',
  async (factory, options, callsWith) => {
    const { depth = 1 } = options
    const calls = callsWith(keysAt(depth))
    const [small, large] = [lite, full].map((engine) => engine[factory]({ name: 's', ...options }))
    const step = fc.oneof(
      { arbitrary: fc.oneof(...calls).map((one) => [one]), weight: 6 },
      { arbitrary: few(fc.oneof(...calls)), weight: 1 },
    )
    const toAction = (slice, steps) => {
      const actions = steps.map(([verb, ...args]) => slice.actions[verb](...args))
      return actions.length === 1 ? actions[0] : slice.actions.batch(actions)
    }

    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
        let runs = [small, large].map((slice) => ({ slice, state: slice.getInitialState() }))
        for (const [at, each] of steps.entries()) {
          if (at === 30) {
            const states = await Promise.all(
              HANDOVERS.map((hand) => hand(runs[0].state, small, large)),
            )
            runs = runs.concat(states.map((state) => ({ slice: large, state })))
          }
          const seen = runs.map((run) => {
            const action = outcomeOf(() => toAction(run.slice, each))
            const next = action.code
              ? action
              : outcomeOf(() => run.slice.reducer(run.state, action.result))
            run.state = next.result ?? run.state
            return JSON.stringify([
              action,
              next.code,
              readAll(run.slice, run.state, depth, run.slice === large),
            ])
          })
          for (const other of seen.slice(1)) expect(other).toBe(seen[0])
        }
      }),
      settings,
    )
  },
)
