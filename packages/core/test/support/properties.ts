// What the property tests share. Their loops use `assert`, since a call of `expect` takes longer than
// most of what it would check.

import assert from 'node:assert/strict'
import fc from 'fast-check'
import { runs, SEED } from '../../../../test/search.js'
import { viaJson } from './harness.js'
import { Model } from './model.js'

export const settings = { seed: SEED, numRuns: runs({ quick: 3, long: 12 }) }

const text = JSON.stringify

/** `rows` holds each key below the prefix with its total, in first-seen order. */
export function expectRanks(select, state, prefix, rows) {
  const ranking = rows.toSorted((a, b) => b[1] - a[1])
  const ranks = ranking.map(([, total], index) => ({
    rank: 1 + ranking.findIndex((row) => row[1] === total),
    index,
  }))
  const isSampled = (_, index) => index % 7 === rows.length % 7
  assert.equal(
    text([
      ranking.filter(isSampled).map(([key]) => select.selectRank(state, [...prefix, key])),
      select.selectRanking(state, 0, undefined, prefix),
      select.selectRanking(state, 2, -3, prefix),
      select.selectRank(state, [...prefix, 'never written']),
    ]),
    text([ranks.filter(isSampled), ranking, ranking.slice(2, -3), undefined]),
  )
}

export function expectReleaseToRead(released, state, entriesAsText) {
  const opened = released.getInitialState(viaJson(state))
  assert.equal(text(released.getSelectors().selectEntries(opened)), entriesAsText)
}

/** For each step of a history: whether it branches off, is saved, is read, and what else is. */
export const turns = fc.infiniteStream(
  fc.noBias(
    fc.record({ from: fc.nat(999), isSaved: fc.nat(7), isRead: fc.nat(3), other: fc.nat(999) }),
  ),
)

/**
 * Runs commands as a user of undo would: mostly on the latest state, now and then on an earlier one
 * or on one that has been through JSON. `read` gets most new states, and an earlier one after each.
 */
export function walkHistory(initial, commands, stream, reduce, read) {
  const history = [{ state: initial, model: new Model() }]
  for (const command of commands) {
    const { from, isSaved, isRead, other } = stream.next().value
    const base = history.at(from % 6 === 0 ? -1 - ((from / 6) % Math.min(history.length, 5)) : -1)
    const model = base.model.copy()
    command.run(model)
    const state = reduce(isSaved === 0 ? viaJson(base.state) : base.state, command)
    history.push({ state, model })
    if (isRead === 0) continue
    read(state, model)
    const earlier = history[other % history.length]
    if (other % 3 === 0) read(earlier.state, earlier.model)
  }
}
