import { act } from '@testing-library/react'
import { createTallySlice } from 'redux-tally'
import * as hooks from 'redux-tally/react'
import { expect, test } from 'vitest'
import { heapGrowthInTask, SLACK } from '../../core/test/support/heap.js'
import { createStore, mountHooks, range } from './support.js'

test('useEntries gives keys with their values, and renders only for its own prefix', () => {
  const sales = createTallySlice({
    name: 'sales',
    depth: 2,
    initial: { OR: { a: 1 }, WA: { b: 2 } },
  })
  const { results, rendersOn } = mountHooks(createStore(sales), {
    all: () => hooks.useEntries(sales),
    oregon: () => hooks.useEntries(sales, 'OR'),
  })
  expect(rendersOn(sales.actions.increment(['WA', 'b']))).toEqual(['all'])
  expect(results).toEqual({
    all: [
      [['OR', 'a'], 1],
      [['WA', 'b'], 3],
    ],
    oregon: [[['OR', 'a'], 1]],
  })
})

test('a loop of 3,000 increments under a mounted useEntries holds none of their results', () => {
  const votes = createTallySlice({ name: 'votes', initial: range(1000, (n) => [`key${n}`, 0]) })
  const store = createStore(votes)
  const { results } = mountHooks(store, { all: () => hooks.useEntries(votes) })
  let growth
  act(() => {
    growth = heapGrowthInTask(() => {
      for (let n = 0; n < 3000; n++) store.dispatch(votes.actions.increment(`key${n % 1000}`))
    })
  })
  expect(growth).toBeLessThan(SLACK * 2)
  expect(results.all).toEqual(range(1000, (n) => [`key${n}`, 3]))
})
