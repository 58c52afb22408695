import assert from 'node:assert/strict'
import fc from 'fast-check'
import { createGroupSlice } from 'redux-tally'
import { createGroupSlice as createReleased } from 'redux-tally-8182cce'
import { expect, test } from 'vitest'
import { thinned } from '../../../../test/search.js'
import { toAction } from '../support/commands.js'
import { groupCommands, IDS } from '../support/groupCommands.js'
import { createGroupModel } from '../support/groupModel.js'
import { isPaged, range, viaJson } from '../support/harness.js'
import {
  expectRanks,
  expectReleaseToRead,
  settings,
  turns,
  walkHistory,
} from '../support/properties.js'

const text = JSON.stringify
const NAMES = ['unique', 'limit', 'sortComparer', 'keepEmpty', 'selectId', 'default']
const DEPTHS = [1, 2, 'any']

function optionsFor(names, limit) {
  const hasObjects = names.includes('selectId')
  // Both give many ties, so that the order of arrival shows.
  const sortKey = hasObjects ? (item) => item.n : (item) => (Number(item) || 0) % 5
  const all = {
    unique: true,
    limit,
    sortComparer: (a, b) => sortKey(a) - sortKey(b),
    keepEmpty: true,
    selectId: (item) => item.id,
    default: [4, 1, 4].map((id, n) => (hasObjects ? { id, n: 2 - n } : id)),
  }
  return Object.fromEntries(names.map((name) => [name, all[name]]))
}

const COMBINATIONS = range(2 ** NAMES.length, (bits) => {
  const names = NAMES.filter((_, at) => (bits >> at) & 1)
  return { title: names.join(', ') || 'no options', names, depth: DEPTHS[bits % 3] }
})

test.each(thinned(COMBINATIONS, 7))(
  'with $title at depth $depth, groups agree with arrays, through branches, jumps and JSON',
  ({ names, depth }) => {
    const forms = new Set()

    function check(limit) {
      const options = optionsFor(names, limit)
      const { unique, selectId } = options
      const slice: any = createGroupSlice({ name: 's', depth, ...options } as any)
      const released = createReleased({ name: 's', depth, unique, selectId } as any)
      const select = slice.getSelectors()
      const { holds } = createGroupModel(options)
      const entriesOf = (state) => text(select.selectEntries(state))
      const apply = (state, command) => slice.reducer(state, viaJson(toAction(slice, command)))

      function reduce(state, command) {
        const next = apply(state, command)
        assert.equal(next === state, entriesOf(next) === entriesOf(state))
        if (command.singles) {
          assert.equal(entriesOf(command.singles.reduce(apply, state)), entriesOf(next))
        }
        return next
      }

      function read(state, model) {
        const entries = model
          .entries()
          .map(([path, items]) => [depth === 1 ? path[0] : path, items])
        assert.equal(entriesOf(state), text(entries))
        expectReleaseToRead(released, state, text(entries))
        forms.add(isPaged(state))
        for (const id of IDS.slice(0, 6)) {
          const keys = entries.filter(([, items]) => holds(items, id)).map(([key]) => key)
          const including = entries
            .map(([key]) => key)
            .filter((key) => select.selectIncludes(state, key, id))
          assert.equal(text([select.selectKeysOf(state, id), including]), text([keys, keys]))
        }
        for (const prefix of depth === 1 ? [[]] : [[], [7]]) {
          const sizeAt = (key) =>
            model.entries([...prefix, key]).flatMap(([, items]) => items).length
          expectRanks(
            select,
            state,
            prefix,
            model.keys(prefix).map((key) => [key, sizeAt(key)]),
          )
        }
      }

      fc.assert(
        fc.property(groupCommands(options, depth), turns, (commands, stream) =>
          walkHistory(slice.getInitialState(), commands, stream, reduce, read),
        ),
        {
          seed: settings.seed + limit + names.join().length,
          numRuns: Math.ceil(settings.numRuns / 12),
          endOnFailure: true,
        },
      )
    }

    for (const limit of [2, 40, 75]) check(limit)
    expect([...forms].sort()).toEqual([false, true])
  },
)
