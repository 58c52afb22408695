// Calls every action, selector, plain helper and hook, on small and paged tables. It is ES2020 with
// bare imports, so it runs as it is under an import map or in an old engine.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider, ReactReduxContext } from 'react-redux'
import * as core from 'redux-tally'
import * as lite from 'redux-tally/lite'
import * as plain from 'redux-tally/plain'
import * as hooks from 'redux-tally/react'

const range = (length) => Array.from({ length }, (_, index) => index)
const parity = (n) => (n % 2 ? 'odd' : 'even')
const ACCUMULATORS = ['sum', 'product', 'min', 'max', 'stats', 'list', 'unique']

/** Calls each member of an object with the arguments under its name, or with none. */
function callEach(functions, argumentsByName, ...leading) {
  return Object.fromEntries(
    Object.keys(functions).map((name) => [
      name,
      functions[name](...leading, ...(argumentsByName[name] ?? [])),
    ]),
  )
}

function tourSlices(depth, size) {
  const at = (key) => (depth === 1 ? key : ['in', key])
  const prefix = depth === 1 ? [] : 'in'
  const accumulate = (name) =>
    core.createAccumulatorSlice({ name, depth, accumulator: core[name]() })
  const tally = core.createTallySlice({ name: 'tally', depth, decimals: 2 })
  const group = core.createGroupSlice({ name: 'group', depth, unique: true, limit: 90 })
  const record = accumulate('record')
  const folds = ACCUMULATORS.map(accumulate)
  const slices = [tally, group, record, ...folds]
  const store = configureStore({
    reducer: combineSlices(...slices),
    middleware: () => [],
  })
  let heard = 0
  core.watch(store, tally, at(1), () => heard++)

  const keys = [...range(size), '__proto__'].map(at)
  const pair = (key, value) => [[at(key), value]]
  const actions = [
    tally.actions.setAll(pair('gone', 1)),
    tally.actions.clear(),
    tally.actions.incrementMany(keys),
    tally.actions.batch([tally.actions.increment(at(1), 4), tally.actions.decrement(at(2))]),
    tally.actions.merge(pair(1, 1)),
    tally.actions.subtract(pair(3, 2)),
    tally.actions.prune(),
    tally.actions.union(pair('u', 2)),
    tally.actions.intersect(keys.map((key) => [key, 5])),
    tally.actions.set(at('s'), 2),
    tally.actions.setMany(pair('m', 3)),
    tally.actions.ensure(at('e')),
    tally.actions.remove(at(0)),
    tally.actions.removeMany([at('m')]),
    group.actions.appendMany(range(size), at),
    group.actions.extend(at(1), range(size)),
    group.actions.append(at(1), 'last'),
    group.actions.discard(at(1), 2),
    group.actions.prepend(at(1), 'first'),
    group.actions.insert(at(1), 2, 'third'),
    group.actions.upsert(at(1), 'third'),
    group.actions.update(at(1), 'absent', {}),
    group.actions.move(at(1), 'third', at(2), 0),
    group.actions.discardAll(4),
    record.actions.add(at(1), JSON.parse('{ "a": 1, "__proto__": 2 }')),
    ...folds.flatMap(({ name, actions }) => [
      actions.addMany(range(size), at),
      actions.add(at(1), 3),
      actions.merge(pair(1, core[name]().add(core[name]().initial(1), 2))),
    ]),
  ]
  actions.forEach(store.dispatch)

  const selectorArguments = {
    selectValue: [at(1)],
    selectRequired: [at(1)],
    selectHas: [at(1)],
    selectKeys: [prefix],
    selectTop: [2, prefix],
    selectBottom: [2, prefix],
    selectRank: [at(1)],
    selectRanking: [1, 3, prefix],
    selectKeysOf: [3],
    selectRange: [at(1), -2],
    selectIncludes: [at(1), 3],
  }
  const readAll = (root) =>
    Object.fromEntries(
      slices.map(({ name, selectors }) => [name, callEach(selectors, selectorArguments, root)]),
    )
  const { stateSanitizer } = core.devToolsOptions(...slices)
  const selected = readAll(store.getState())
  const restored = readAll(JSON.parse(JSON.stringify(stateSanitizer(store.getState()))))

  const { createHooks, ...defaultHooks } = hooks
  const hookArguments = {
    useTally: [tally, at(1)],
    useGroup: [group, at(1)],
    useAccumulator: [folds[0], at(1)],
    useKeys: [tally, prefix],
    useEntries: [tally, prefix],
    useTotal: [tally],
    useTop: [tally, 1, prefix],
    useRank: [tally, at(1)],
    useRanking: [tally, 0, 2, prefix],
    useGroupRange: [group, at(1), -1],
    useActions: [tally],
  }
  const rendered = []
  function Reader({ each }) {
    const { useActions, ...results } = callEach(each, hookArguments)
    rendered.push({ ...results, useActions: Object.keys(useActions).sort() })
    return null
  }
  const readers = [defaultHooks, createHooks(ReactReduxContext)].map((each) =>
    createElement(Reader, { each }),
  )
  const root = createRoot(document.createElement('div'), {
    onUncaughtError: (error) => rendered.push(String(error)),
  })
  flushSync(() => root.render(createElement(Provider, { store }, ...readers)))
  flushSync(() => store.dispatch(tally.actions.increment(at(1))))
  root.unmount()

  return { selected, restored, rendered, heard }
}

function tourHelpers() {
  const written = { counts: {}, lists: new Map(), sums: {}, made: {} }
  const results = callEach(plain, {
    tallied: [range(5), (n) => [parity(n), n]],
    grouped: [range(5), parity],
    groupedMany: [range(5), { parity }],
    accumulated: [range(5), core.stats(), parity],
    merged: [[{ a: 1 }, new Map([['a', 2]])], core.sum()],
    inverted: [{ a: [1, 2], b: [2] }],
    toPlain: [new Map([['__proto__', new Set([1])]])],
    increment: [written.counts, ['a', '__proto__']],
    append: [written.lists, 'a', 1, 2],
    accumulate: [written.sums, 'a', 2, core.sum()],
    getOrInsert: [written.made, 'a', () => []],
    withDefault: [{ a: 1 }, () => 0],
  })
  const view = results.withDefault
  view.set('b', 2)
  const withDefault = [view.get('c'), view.require('a'), view.has('b'), view.size, [...view]]
  return plain.toPlain({ ...results, withDefault, written })
}

/** A view that joins a lite slice to an optimistic one, through a first read and a few edits. */
function tourLayers() {
  const weights = lite.createTallySlice({ name: 'weights', default: 1 })
  const rows = lite.createGroupSlice({ name: 'rows', unique: true, initial: { a: range(100) } })
  const shown = lite.createOptimisticSlice({ name: 'shown', over: rows })
  const options = { name: 'view', from: shown, join: { weights }, sortKeys: true }
  const by = { key: parity, value: (n, { weights }) => weights.get(n) }
  const views = [
    core.createTallyView({ ...options, by }),
    core.createGroupView({ ...options, by, limit: 1 }),
    core.createAccumulatorView({ ...options, by, accumulator: core.max() }),
  ]
  const store = configureStore({ reducer: combineSlices(weights, rows, shown) })
  return [
    weights.actions.increment('__proto__'),
    weights.actions.increment(99, 9),
    shown.actions.begin('1', rows.actions.discard('a', 0)),
  ].map((action) => {
    store.dispatch(action)
    return views.map(({ selectors }) => selectors.selectPlain(store.getState()))
  })
}

function tourRefusal() {
  try {
    core.createTallySlice({ name: 'tally' }).actions.incrementMany(['a', null])
  } catch (error) {
    return [error instanceof core.TallyError, error.code]
  }
}

export function tour() {
  const slices = [1, 2, 'any'].flatMap((depth) => [5, 100].map((size) => tourSlices(depth, size)))
  return JSON.stringify({
    slices,
    layers: tourLayers(),
    helpers: tourHelpers(),
    refusal: tourRefusal(),
  })
}
