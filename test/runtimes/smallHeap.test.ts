// Each runs the built package in a process of its own, to give it a small heap.

import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { PROJECT } from './support/built.js'

test.each([
  ['endless keys', `tally.incrementMany(endless((n) => n))`],
  ['endless pairs', `tally.merge(endless((n) => [n, 1]))`],
  ['endless paths', `tree.incrementMany(endless((n) => [n % 10, 'b']))`],
  ['endless paths in lite', `nested.incrementMany(endless((n) => [n % 10, 'b']))`],
  ['endless pairs with paths', `tree.merge(endless((n) => [[n], 1]))`],
  ['endless items', `group.extend('a', endless((n) => n))`],
  ['endless groups', `group.merge(endless((n) => [n, Array(1000).fill(0)]))`],
  ['endless keys for one item', `group.appendMany([1], { keys: () => endless(() => 'a') })`],
  ['endless items with no keys', `group.appendMany(endless(() => 1), { keys: () => [] })`],
  ['endless items for a helper', `tallied(endless(() => 'a'))`],
  ['a cyclic source', `const cycle = { n: 1 }; cycle.a = cycle.b = cycle; tree.merge(cycle)`],
  [
    'a source that doubles at each level',
    `let node = {}; for (let n = 0; n < 40; n++) node = { a: node, b: node }; tree.merge(node)`,
  ],
  ['a path of 100,000 keys', `tree.increment(Array(100000).fill('a'))`],
  [
    'a cyclic batch',
    `const batch = tally.batch([]); batch.payload.actions.push(batch); slice.reducer(undefined, batch)`,
  ],
  ['a billion elements', `slice.getSelectors().selectElements({ a: 1e9 })`],
])('with a heap of 256 MB, %s ends in LIMIT', (_, code) => {
  const program = `
    import { createGroupSlice, createTallySlice } from 'redux-tally'
    import * as lite from 'redux-tally/lite'
    import { tallied } from 'redux-tally/plain'
    function* endless(make) { for (let n = 0; ; n++) yield make(n) }
    const slice = createTallySlice({ name: 's' })
    const tally = slice.actions
    const tree = createTallySlice({ name: 's', depth: 'any' }).actions
    const nested = lite.createTallySlice({ name: 's', depth: 2 }).actions
    const group = createGroupSlice({ name: 's' }).actions
    try { ${code} } catch (error) { console.log(error.code) }`
  const args = ['--max-old-space-size=256', '--input-type=module', '--eval', program]
  expect(execFileSync(process.execPath, args, { cwd: PROJECT, encoding: 'utf8' }).trim()).toBe(
    'LIMIT',
  )
})
