// A program that uses none of the newer options reads the same as under 09c4247, step by step.

import fc from 'fast-check'
import * as released from 'redux-tally-09c4247'
import { expect, test } from 'vitest'
import { histories, SOURCES } from '../support/rows.js'
import { BYS, byFor, names, pick, readAll, settings, VIEWS } from '../support/views.js'

const COLLECTIONS = ['an array', 'an array with repeats', 'an entity state', 'an object', 'a Map']
const { entries: _, ...RELEASED_BYS } = BYS

/** The release gets its own accumulators. */
function inRelease(options) {
  const name = options.accumulator?.[Symbol.for('redux-tally/kind')]?.name
  return name ? { ...options, accumulator: released[name]() } : options
}

test.each(names(VIEWS).map((view, at) => [view, COLLECTIONS[at % 5], pick(RELEASED_BYS, at)]))(
  '%s over %s, by %s: the same results, the same ones kept by identity, and the same bad rows',
  (viewName, sourceName, byName) => {
    const { createView, options, value } = VIEWS[viewName]
    const { depth } = BYS[byName]
    const source = SOURCES[sourceName]()

    function follow(create, options) {
      const reported = []
      const view = create({
        name: 'v',
        from: source.from,
        where: (row) => (row.id % 23 === 5 ? row.missing.field : row.n !== 3),
        by: byFor(byName, value),
        depth,
        onError: (_, row) => reported.push(row.id),
        ...options,
      })
      let last = []
      return (root) => {
        const { selectPlain, selectKeys, selectEntries } = view.selectors
        const parts = [selectPlain(root, 'a'), selectKeys(root), selectEntries(root)]
        const kept = parts.map((part, at) => part === last[at])
        last = parts
        return { results: readAll(view, root, depth), kept, reported: reported.splice(0).sort() }
      }
    }

    fc.assert(
      fc.property(histories, (steps) => {
        const readNow = follow(createView, options)
        const readThen = follow(released[createView.name], inRelease(options))
        let root = source.initial
        for (const { step } of steps) {
          root = source.next(root, step)
          const [now, then] = [readNow(root), readThen(root)]
          const kept = then.kept.map((wasKept, at) => wasKept || now.kept[at])
          expect(now).toEqual({ ...then, kept })
        }
      }),
      settings,
    )
  },
)
