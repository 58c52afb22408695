import { createAction, createSelector, type Action } from '@reduxjs/toolkit'
import { createGroupSlice, createTallySlice, type SliceState } from 'redux-tally'
import { grouped, groupedMany, tallied } from 'redux-tally/plain'
import { expectTypeOf, test } from 'vitest'

declare const orders: { team: string; lines: { sku: string; qty: number }[] }[]
const sold = createTallySlice({ name: 'sold' })

test('entries infers its keys and values, and checks them', () => {
  sold.actions.incrementMany(orders, { entries: (o) => o.lines.map((l) => [l.sku, l.qty]) })
  // @ts-expect-error an amount is a number
  sold.actions.incrementMany(orders, { entries: (o) => o.lines.map((l) => [l.sku, l.sku]) })
  createGroupSlice
    .withTypes<{ item: number }>()({ name: 'amounts' })
    .actions.appendMany(orders, { entries: (o) => o.lines.map((l) => [l.sku, l.qty]) })
  expectTypeOf(tallied(orders, { entries: (o) => [[[o.team, 1], 2]] })).toExtend<
    Map<string, Map<number, number>>
  >()
  expectTypeOf(
    grouped(orders, { entries: (o) => o.lines.map((l) => [l.sku, l.qty]) }),
  ).toEqualTypeOf<Map<string, number[]>>()
  expectTypeOf(
    groupedMany(orders, { qty: { entries: (o) => o.lines.map((l) => [l.sku, l.qty]) } }).qty,
  ).toEqualTypeOf<Map<string, number[]>>()
})

test('on takes a declared action type with an array of type strings', () => {
  type Sale = Action<'A' | 'B'> & { sku: string }
  createTallySlice({
    name: 'sales',
    follow: (on, { increment }) => {
      on<Sale>(['A', 'B'], ({ sku }) => increment(sku))
      on<Sale>(['A', createAction('B'), (action: Action) => 'sku' in action], ({ sku }) =>
        increment(sku),
      )
      // @ts-expect-error without the declaration, nothing is known of the action
      on(['A', 'B'], ({ sku }) => increment(sku))
    },
  })
})

test('a selector with an optional prefix, as an input of createSelector, reads the whole slice', () => {
  const deep = createTallySlice.withTypes<{ key: [string, number] }>()({ name: 'deep', depth: 2 })
  const select = createSelector(
    [
      sold.selectors.selectPlain,
      deep.selectors.selectPlain,
      deep.selectors.selectKeys,
      deep.selectors.selectTop,
    ],
    (flat, nested, keys, top) => {
      expectTypeOf(keys).toEqualTypeOf<readonly string[]>()
      expectTypeOf(top[0]![0]).toEqualTypeOf<string>()
      return [flat.cats, nested.OR?.[2024]]
    },
  )
  expectTypeOf(select({} as { sold: SliceState; deep: SliceState })).toEqualTypeOf<
    (number | undefined)[]
  >()
})
