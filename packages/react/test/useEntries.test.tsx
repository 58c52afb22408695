import { createTallySlice } from 'redux-tally'
import * as hooks from 'redux-tally/react'
import { expect, test } from 'vitest'
import { createStore, mountHooks } from './support.js'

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
