// Views whose `from` and `join` are lite slices and optimistic slices.

import { combineSlices } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { createGroupView, createTallyView } from 'redux-tally'
import { expect, test } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { range } from '../support/harness.js'
import { settings } from '../support/properties.js'

const key = fc.constantFrom('a', 'b', 'k3', 'k40', 7, '__proto__', '$jsan')
const item = fc.nat(5)
const write = fc.oneof(
  fc.tuple(
    fc.constant('counts'),
    fc.constantFrom('increment', 'decrement', 'remove'),
    fc.tuple(key),
  ),
  fc.tuple(
    fc.constant('groups'),
    fc.constantFrom('append', 'prepend', 'discard'),
    fc.tuple(key, item),
  ),
  fc.tuple(fc.constant('groups'), fc.constant('move'), fc.tuple(key, item, key)),
)
const step = fc.record({
  write,
  how: fc.constantFrom('write', 'write', 'begin', 'settle'),
  id: fc.nat(3),
})

function grouped(pairs) {
  const groups = new Map()
  for (const [key, each] of pairs) groups.set(key, [...(groups.get(key) ?? []), each])
  return [...groups]
}

const CASES = ENGINES.flatMap(([name, engine]) => [1, 2].map((depth) => ({ name, engine, depth })))

test.each(CASES)(
  'a view follows $name slices of depth $depth, and optimistic slices over them',
  ({ engine, depth }) => {
    const at = (key) => (depth === 1 ? key : [key === 7 ? '__proto__' : String(key).length, key])
    const argumentsOf = (verb, [key, ...rest]: any[]) =>
      verb === 'move' ? [at(key), rest[0], at(rest[1])] : [at(key), ...rest]
    const counts = engine.createTallySlice({
      name: 'counts',
      depth,
      default: 2,
      initial: range(50, (n) => [at(`k${n}`), n % 4]),
    })
    const groups = engine.createGroupSlice({ name: 'groups', depth })
    const slices = { counts, groups }
    const shown = {
      counts: engine.createOptimisticSlice({ name: 'shownCounts', over: counts }),
      groups: engine.createOptimisticSlice({ name: 'shownGroups', over: groups }),
    }
    const reducer: any = combineSlices(counts, groups, shown.counts, shown.groups)
    const cases = [slices, shown].map((sources) => ({
      ...sources,
      byCount: createGroupView({
        name: 'byCount',
        from: sources.counts,
        by: { key: (count) => count, value: (_, key) => key },
      } as any),
      weighted: createTallyView({
        name: 'weighted',
        from: sources.groups,
        join: { counts: sources.counts },
        by: { key: (each) => each, value: (_, { counts }, key) => counts.get(key) },
      } as any),
    })) as any[]

    fc.assert(
      fc.property(fc.array(step, { minLength: 40, maxLength: 40 }), (steps) => {
        let root
        for (const {
          write: [name, verb, args],
          how,
          id,
        } of steps) {
          const action = slices[name].actions[verb](...argumentsOf(verb, args))
          root = reducer(
            root,
            how === 'write' ? action : shown[name].actions[how](String(id), action),
          )
          for (const { counts, groups, byCount, weighted } of cases) {
            const entriesOf = (readable) => readable.selectors.selectEntries(root)
            const weights = entriesOf(groups).flatMap(([key, items]) =>
              items.map((each) => [each, counts.selectors.selectValue(root, key)]),
            )
            expect(entriesOf(byCount)).toEqual(
              grouped(entriesOf(counts).map(([key, count]) => [count, key])),
            )
            expect(entriesOf(weighted)).toEqual(
              grouped(weights).map(([each, all]) => [each, all.reduce((a, b) => a + b)]),
            )
          }
        }
      }),
      settings,
    )
  },
)
