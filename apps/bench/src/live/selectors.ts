// The rows of an app's state in three homes, and the loops that one would write over them by hand.

import { createSelectorCreator, lruMemoize, type EntityState } from '@reduxjs/toolkit'
import { randomLcg } from 'd3-random'
import { createAccumulatorSlice, record } from 'redux-tally'
import { sales, type Sale } from '../sales'

export interface Order extends Sale {
  readonly title: string
  /** One of 100, so that 1% of the rows have each. */
  readonly customer: string
  /** One of 500. */
  readonly owner: number
}

export type Customers = Readonly<Record<string, { readonly group: string }>>

export interface Root {
  /** The rows in an array. In every state, since the edits are made from it. */
  readonly rows: readonly Order[]
  /** The same rows where the view reads them. */
  readonly home: unknown
  readonly search: string
  readonly customers: Customers
}

export function orders(size: number): Order[] {
  const random = randomLcg(0.125)
  const rows = sales(size).map((sale, index) => ({
    ...sale,
    title: `Order ${Math.floor(random() * 1e6)}`,
    customer: `customer-${index % 100}`,
    owner: index % 500,
  }))
  return JSON.parse(JSON.stringify(rows)) as Order[]
}

/** Gives a row's key, or `undefined` to leave it out. */
export type KeyOf = (row: Order, other: never) => string | undefined
type Loop = (home: never, other: never) => Map<string, number | Order[]>

export interface Home {
  readonly title: string
  /** Typed as one kind of source for all. */
  readonly from: (root: Root) => readonly Order[]
  /** What the loop reads. */
  selectInput(root: Root): unknown
  loopsFor(keyOf: KeyOf): Record<'tally' | 'group', Loop>
  load(rows: readonly Order[]): unknown
  /** `rows` has `row` in place of an older one with its id, or at the end. */
  put(home: never, rows: readonly Order[], row: Order): unknown
}

function addAmount(sums: Map<string, number>, key: string | undefined, row: Order): void {
  if (key !== undefined) sums.set(key, (sums.get(key) ?? 0) + row.amount)
}

function addRow(groups: Map<string, Order[]>, key: string | undefined, row: Order): void {
  if (key === undefined) return
  const group = groups.get(key)
  if (group) group.push(row)
  else groups.set(key, [row])
}

const overArray: Home['loopsFor'] = (keyOf) => ({
  tally(rows: readonly Order[], other) {
    const sums = new Map<string, number>()
    for (const row of rows) addAmount(sums, keyOf(row, other), row)
    return sums
  },
  group(rows: readonly Order[], other) {
    const groups = new Map<string, Order[]>()
    for (const row of rows) addRow(groups, keyOf(row, other), row)
    return groups
  },
})

type Entities = EntityState<Order, string>

const overEntities: Home['loopsFor'] = (keyOf) => ({
  tally({ ids, entities }: Entities, other) {
    const sums = new Map<string, number>()
    for (const id of ids) {
      const row = entities[id]!
      addAmount(sums, keyOf(row, other), row)
    }
    return sums
  },
  group({ ids, entities }: Entities, other) {
    const groups = new Map<string, Order[]>()
    for (const id of ids) {
      const row = entities[id]!
      addRow(groups, keyOf(row, other), row)
    }
    return groups
  },
})

const selectHome = (root: Root): readonly Order[] => root.home as readonly Order[]

/** Frozen, as Immer leaves it, but without the time that an adapter's own write takes. */
function toEntities(
  rows: readonly Order[],
  ids = Object.freeze(rows.map(({ id }) => id)),
): unknown {
  const entities: Record<string, Order> = {}
  for (const row of rows) entities[row.id] = row
  return Object.freeze({ ids, entities: Object.freeze(entities) })
}

const slice = createAccumulatorSlice({ name: 'home', accumulator: record<Order>() })

export const HOMES = {
  array: {
    title: 'an array',
    from: selectHome,
    selectInput: selectHome,
    loopsFor: overArray,
    load: (rows) => rows,
    put: (_, rows) => rows,
  },
  adapter: {
    title: 'an entity adapter',
    from: selectHome,
    selectInput: selectHome,
    loopsFor: overEntities,
    load: (rows) => toEntities(rows),
    put: ({ ids }: Entities, rows) =>
      toEntities(rows, ids.length === rows.length ? ids : undefined),
  },
  // Nobody would loop over a slice's entries, so here the loop has the rows in an array.
  slice: {
    title: 'a record() slice',
    from: slice as unknown as Home['from'],
    selectInput: (root) => root.rows,
    loopsFor: overArray,
    load: (rows) =>
      slice.reducer(undefined, slice.actions.setAll(rows.map((row) => [row.id, row] as const))),
    put: (state, _, row) => slice.reducer(state, slice.actions.set(row.id, row)),
  },
} satisfies Record<string, Home>

/** It remembers one result. The default would remember every search text that was ever typed. */
export const createLoopSelector = createSelectorCreator(lruMemoize)
