// The one rule again, while the rows, the inputs, the joined tables and the listed keys all change.

import { legacy_createStore as createStore } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { watch } from 'redux-tally'
import { describe, expect, test } from 'vitest'
import { thinned } from '../../../../test/search.js'
import { createModel, otherHistories, SORTS, TABLES } from '../support/otherState.js'
import { SOURCES } from '../support/rows.js'
import { BYS, names, pick, readAll, settings, VIEWS } from '../support/views.js'

const cases = names(VIEWS).flatMap((view, row) =>
  [0, 1, 2].map((column) => [
    view,
    pick(SOURCES, row * 3 + column),
    pick(BYS, row + column),
    pick(TABLES, row * 3 + column),
    pick(SORTS, row + column * 2),
  ]),
)

/** Plays steps on two stores, and gives each state that is read. */
function* play({ initial, next, copy }, steps) {
  const stores = [0, 1].map(() => [initial])
  for (const { store, jump, isRead, ...step } of steps) {
    const history = stores[store]
    const root = jump === undefined ? next(history.at(-1), step) : history[jump % history.length]
    history.push(root)
    if (isRead) yield jump % 2 ? copy(root) : root
  }
}

describe.each(thinned(cases, 5))('%s over %s, by %s, joined to %s, with keys %s', (...parts) => {
  test('equals a fresh slice whenever it is read, through edits, jumps and two stores', () => {
    fc.assert(
      fc.property(otherHistories, (steps) => {
        const model = createModel(...parts)
        for (const root of play(model, steps)) {
          expect(readAll(model.view, root, model.depth)).toEqual(model.expected(root))
        }
      }),
      settings,
    )
  })
})

const COLLECTIONS = ['an array', 'an entity state', 'a Map']

test.each(names(TABLES).map((table, at) => [COLLECTIONS[at % 3], table]))(
  'over %s joined to %s, only new rows and those whose lookups changed are asked',
  (source, table) => {
    let sparing = 0
    fc.assert(
      fc.property(otherHistories, (steps) => {
        const model = createModel('a sum', source, 'a key', table, 'as first seen')
        let root = model.initial
        for (const step of steps) {
          const before = root
          root = model.next(root, step)
          model.asked.length = 0
          model.view.selectors.selectSize(root)
          const isKept = (row) =>
            before.rows.includes(row) && model.lookupsOf(row, before) === model.lookupsOf(row, root)
          const due = root.rows.filter((row) => before.least !== root.least || !isKept(row))
          const isLarge = ['sort', 'filter'].includes(step.step[0]?.verb)
          const mayAskAll =
            root.rows.length > 0 &&
            (isLarge || due.length > 16 || before.rows.length - root.rows.length > 16)
          const ids = (rows) => rows.map((row) => row.id).sort()
          if (mayAskAll && model.asked.length === root.rows.length) continue
          expect(ids(model.asked)).toEqual(ids(due))
          sparing += Number(due.length > 0)
        }
      }),
      settings,
    )
    expect(sparing).toBeGreaterThan(5)
  },
)

test.each(cases.filter((_, at) => at % 5 === 0))(
  'watch on %s over %s, by %s, joined to %s, fires for exactly the prefixes that changed',
  (...parts) => {
    fc.assert(
      fc.property(otherHistories, (steps) => {
        const { view, initial, next } = createModel(...parts)
        const store = createStore((root, action: any) => action.root ?? root, initial)
        const prefixes = [[], ['a'], ['__proto__'], ['k3']]
        const snapshot = () =>
          prefixes.map((at) => JSON.stringify(view.selectors.selectEntries(store.getState(), at)))
        const fired = []
        prefixes.forEach((prefix, at) => watch(store, view, prefix, () => fired.push(at)))
        for (const step of steps) {
          const before = snapshot()
          store.dispatch({ type: 'step', root: next(store.getState(), step) })
          const changed = snapshot().flatMap((text, at) => (text === before[at] ? [] : [at]))
          expect(fired.splice(0).sort()).toEqual(changed)
        }
      }),
      settings,
    )
  },
)
