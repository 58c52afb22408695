// The one rule: a view reads as a new slice does after one bulk action over the current rows.

import { legacy_createStore as createStore } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { watch } from 'redux-tally'
import { describe, expect, test } from 'vitest'
import { thinned } from '../../../../test/search.js'
import { histories, SOURCES } from '../support/rows.js'
import { BYS, byFor, names, pick, readAll, settings, VIEWS } from '../support/views.js'

const where = (row) => row.n !== 3
const fail = (error) => {
  throw error
}

function setUp(sourceName, viewName, byName) {
  const source = SOURCES[sourceName]()
  const { depth } = BYS[byName]
  const { createView, createSlice, verb, options, value } = VIEWS[viewName]
  const view = createView({
    name: 'v',
    from: source.from,
    where,
    by: byFor(byName, value),
    depth,
    onError: fail,
    ...options,
  })
  function expected(root) {
    const slice = createSlice({ name: 'v', depth, ...options })
    const action = slice.actions[verb](source.rowsOf(root).filter(where), byFor(byName, value))
    return readAll(slice, { v: slice.reducer(undefined, action) }, depth)
  }
  return { source, view, depth, expected }
}

// Every pair of a source and a view, and of a view and a `by`, but not every triple.
const cases = names(SOURCES).flatMap((source, row) =>
  names(VIEWS).map((view, column) => [view, source, pick(BYS, row + column)]),
)

describe.each(thinned(cases, 7))('%s over %s, by %s', (viewName, sourceName, byName) => {
  test('equals a fresh slice whenever it is read, through edits, jumps and two stores', () => {
    fc.assert(
      fc.property(histories, (steps) => {
        const { source, view, depth, expected } = setUp(sourceName, viewName, byName)
        const stores = [0, 1].map(() => [source.initial])
        for (const { store, step, jump, isRead } of steps) {
          const history = stores[store]
          const root =
            jump === undefined ? source.next(history.at(-1), step) : history[jump % history.length]
          history.push(root)
          // A copy has the same rows, but is a source that the view has not seen.
          const read = jump % 2 ? source.copy(root) : root
          if (isRead) expect(readAll(view, read, depth)).toEqual(expected(root))
        }
      }),
      settings,
    )
  })
})

test.each(names(VIEWS).map((view, at) => [view, pick(SOURCES, at), pick(BYS, at)]))(
  'watch on %s over %s, by %s, fires for exactly the prefixes that changed',
  (viewName, sourceName, byName) => {
    fc.assert(
      fc.property(histories, (steps) => {
        const { source, view } = setUp(sourceName, viewName, byName)
        const store = createStore((root, action: any) => action.root ?? root, source.initial)
        const prefixes = [[], ['a'], ['__proto__'], ['k3']]
        const snapshot = () =>
          prefixes.map((prefix) =>
            JSON.stringify(view.selectors.selectEntries(store.getState(), prefix)),
          )
        const fired = []
        prefixes.forEach((prefix, at) => watch(store, view, prefix, () => fired.push(at)))
        for (const { step } of steps) {
          const before = snapshot()
          store.dispatch({ type: 'step', root: source.next(store.getState(), step) })
          const changed = snapshot().flatMap((text, at) => (text === before[at] ? [] : [at]))
          expect(fired.splice(0).sort()).toEqual(changed)
        }
      }),
      settings,
    )
  },
)
