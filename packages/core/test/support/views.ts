// Each kind of view, beside the slice that it must read as.

import {
  createAccumulatorSlice,
  createAccumulatorView,
  createGroupSlice,
  createGroupView,
  createTallySlice,
  createTallyView,
  max,
  min,
  record,
  stats,
  sum,
  unique,
} from 'redux-tally'
import { runs } from '../../../../test/search.js'
import { settings as shared } from './properties.js'

export const settings = {
  ...shared,
  numRuns: runs({ quick: 1, long: 2 }),
  // Shrinking a history takes minutes.
  endOnFailure: true,
}

export const names = (all) => Object.keys(all)
export const pick = (all, at) => names(all)[at % names(all).length]

const tally = (options, value = (row) => row.n) => ({
  createView: createTallyView,
  createSlice: createTallySlice,
  verb: 'incrementMany',
  options,
  value,
})
const group = (options, value = (row) => row) => ({
  createView: createGroupView,
  createSlice: createGroupSlice,
  verb: 'appendMany',
  options,
  value,
})
const folding = (accumulator, value = (row) => row.n) => ({
  createView: createAccumulatorView,
  createSlice: createAccumulatorSlice,
  verb: 'addMany',
  options: { accumulator },
  value,
})

const byAmount = (a, b) => a.n - b.n
const selectId = (row) => row.id % 50

export const VIEWS: Record<string, any> = {
  'a sum': tally({}),
  'an exact sum with a default of the key': tally(
    { decimals: 2, default: (key) => JSON.stringify(key).length },
    (row) => row.n / 10 + 0.005,
  ),
  'a group': group({}),
  'a limited group': group({ limit: 35 }),
  'a sorted, limited group': group({ sortComparer: byAmount, limit: 40 }),
  'a set': group({ unique: true }, selectId),
  'a sorted set': group({ unique: true, selectId, sortComparer: byAmount }),
  'a limited set': group({ unique: true, selectId, limit: 5 }),
  'a group with a default': group({ default: [0] }, selectId),
  'max()': folding(max()),
  'min() with a default': { ...folding(min()), options: { accumulator: min(), default: 1 } },
  'stats()': folding(stats()),
  'sum()': folding(sum()),
  'unique()': folding(unique(), selectId),
  'record()': folding(record(), (row) => ({ [`f${row.n}`]: row.id })),
  'a fold that depends on order': folding(
    { initial: () => 0, add: (held, id) => (held * 31 + id) % 9973 },
    (row) => row.id,
  ),
}

export const BYS: Record<string, any> = {
  'a key': { depth: 1, key: (row) => row.g },
  'several keys': { depth: 1, keys: (row) => row.tags },
  'a path': { depth: 2, key: (row) => [row.g, row.tags[0] ?? 'none'] },
  'paths of any length': { depth: 'any', keys: (row) => [[row.g, ...row.tags], [row.g]] },
  entries: { depth: 1, entries: (row) => [row.g, ...row.tags] },
}

/** With `entries`, each of a row's keys gets another value. */
export function byFor(name, value) {
  const { depth: _, entries, ...by } = BYS[name]
  if (!entries) return { ...by, value }
  return {
    entries: (row) => entries(row).map((key, at) => [key, value({ ...row, n: row.n + at })]),
  }
}

/** What every selector gives, as text, so that order and spelling count. */
export function readAll({ selectors }, root, depth) {
  const key = depth === 1 ? 'a' : ['a', 7]
  const prefixes = depth === 1 ? [[]] : [[], ['a'], [7]]
  const ask = (name, ...args) => selectors[name]?.(root, ...args)
  const answers = {
    entries: ask('selectEntries'),
    plain: ask('selectPlain'),
    value: ask('selectValue', key),
    range: ask('selectRange', key, 1, -1),
    includes:
      selectors.selectIncludes &&
      typeof ask('selectValue', key)[0] === 'number' &&
      ask('selectIncludes', key, 7),
    holders: ask('selectKeysOf', 7),
    below: prefixes.map((prefix) => [
      ask('selectKeys', prefix),
      ask('selectSize', prefix),
      ask('selectTotal', prefix),
      ask('selectTop', 3, prefix),
      ask('selectBottom', undefined, prefix),
      ask('selectRanking', 1, 9, prefix),
      ask('selectRank', [...prefix, '7']),
    ]),
  }
  return Object.fromEntries(
    Object.entries(answers).map(([name, each]) => [name, JSON.stringify(each)]),
  )
}
