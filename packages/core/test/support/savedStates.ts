// The slices and contents of the saved states in ../fixtures. Like those files, this only grows.

import { readFileSync } from 'node:fs'
import {
  createAccumulatorSlice,
  list,
  max,
  min,
  product,
  record,
  stats,
  sum,
  unique,
} from 'redux-tally'
import { range } from './harness.js'

const KEYS = ['cats', 2024, '7', '__proto__', '~__proto__', '$jsan', '$value', '', '猫😀', -1.5]

const VALUES: Record<string, [any, (n: number) => unknown]> = {
  sum: [sum(), (n) => n - 2.5],
  product: [product(), (n) => n + 1],
  min: [min(), (n) => n],
  max: [max(), (n) => n],
  stats: [stats(), (n) => ({ count: 2, sum: 2 * n, mean: n, min: n - 1, max: n + 1, variance: 2 })],
  list: [list(), (n) => (n === 1 ? range(70, (item) => item % 3) : n === 2 ? [] : [{ n }, null])],
  unique: [unique(), (n) => (n === 1 ? range(70) : [n, String(n)])],
  record: [
    record(),
    (n) =>
      Object.fromEntries([
        ['__proto__', n],
        ['$jsan', [n]],
        ['~$jsan', null],
      ]),
  ],
  custom: [
    { initial: () => null, add: (_, input) => input },
    (n) => [null, 'text', [n], { n }][n % 4],
  ],
}

function addressesFor(depth, form) {
  const keys = form === 'paged' ? [...KEYS, ...range(25, (n) => `k${n}`)] : KEYS
  if (depth === 1) return keys
  const pairs = [...keys.map((key) => ['cats', key]), ...keys.slice(1).map((key) => [key, 0])]
  return depth === 2 ? pairs : [['cats'], ...pairs, ['last'], ['last', 'b', 'c']]
}

export const SAVED_CASES = Object.entries(VALUES).flatMap(([kind, [accumulator, valueAt]]) =>
  [1, 2, 'any'].flatMap((depth: any) =>
    ['readable', 'paged'].map((form) => ({
      kind,
      form,
      name: `depth ${depth}, ${form}`,
      createSlice: (): any => createAccumulatorSlice({ name: 's', depth, accumulator }),
      entries: addressesFor(depth, form).map((address, n) => [address, valueAt(n)]),
    })),
  ),
)

const fixtures = {}

/** A new copy each time. */
export function readSaved({ kind, name }) {
  fixtures[kind] ??= JSON.parse(
    readFileSync(new URL(`../fixtures/format-1/${kind}.json`, import.meta.url), 'utf8'),
  )
  return JSON.parse(JSON.stringify(fixtures[kind][name]))
}
