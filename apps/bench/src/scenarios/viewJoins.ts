// Orders summed by their customer's group, against the other libraries that can join.

import { configureStore } from '@reduxjs/toolkit'
import { createLiveQueryCollection, eq, sum } from '@tanstack/db'
import { createAccumulatorSlice, createTallyView, record } from 'redux-tally'
import { createQueries, createStore } from 'tinybase'
import { checksum } from '../data'
import { syncedCollection, tinyBaseRowIds } from '../live/peers'
import { orders, type Order } from '../live/selectors'
import { GROUP_NAMES } from '../sales'
import { OURS, type Scenario, type Trial } from '../scenario'

interface Customer {
  readonly id: string
  readonly group: string
}

interface Joined {
  setOrder(order: Order): void
  setCustomer(customer: Customer): void
  read(group: string): number
}

type Create = (rows: readonly Order[], customers: readonly Customer[]) => Joined

const withView: Create = (rows, people) => {
  const byId = <Row extends { id: string }>(all: readonly Row[]): [string, Row][] =>
    all.map((row) => [row.id, row])
  const sales = createAccumulatorSlice({
    name: 'sales',
    accumulator: record<Order>(),
    initial: byId(rows),
  })
  const customers = createAccumulatorSlice({
    name: 'customers',
    accumulator: record<Customer>(),
    initial: byId(people),
  })
  const store = configureStore({ reducer: { sales: sales.reducer, customers: customers.reducer } })
  const { selectValue } = createTallyView({
    name: 'revenue',
    from: sales,
    join: { customers },
    by: {
      key: (order, { customers }) => customers.get(order.customer).group!,
      value: (order) => order.amount!,
    },
  }).selectors
  return {
    setOrder: (order) => void store.dispatch(sales.actions.set(order.id, order)),
    setCustomer: (customer) => void store.dispatch(customers.actions.set(customer.id, customer)),
    read: (group) => selectValue(store.getState(), group),
  }
}

const withTinyBase: Create = (rows, people) => {
  const store = createStore().setTables({
    sales: Object.fromEntries(rows.map(({ id, customer, amount }) => [id, { customer, amount }])),
    customers: Object.fromEntries(people.map(({ id, group }) => [id, { group }])),
  })
  const queries = createQueries(store).setQueryDefinition(
    'figures',
    'sales',
    ({ select, join, group }) => {
      select('customers', 'group')
      select('amount')
      join('customers', 'customer')
      group('amount', 'sum').as('figure')
    },
  )
  const rowIdOf = tinyBaseRowIds(queries)
  return {
    setOrder: ({ id, customer, amount }) => void store.setRow('sales', id, { customer, amount }),
    setCustomer: ({ id, group }) => void store.setCell('customers', id, 'group', group),
    read: (group) => queries.getResultCell('figures', rowIdOf(group), 'figure') as number,
  }
}

const withTanStack: Create = (rows, people) => {
  const sales = syncedCollection(rows)
  const customers = syncedCollection(people)
  const figures = createLiveQueryCollection({
    startSync: true,
    gcTime: 0,
    query: (query) =>
      query
        .from({ order: sales.collection })
        .innerJoin({ customer: customers.collection }, ({ order, customer }) =>
          eq(order.customer, customer.id),
        )
        .groupBy(({ customer }) => customer.group)
        .select(({ order, customer }) => ({ group: customer.group, figure: sum(order.amount) })),
  })
  return {
    setOrder: (order) => sales.update([order]),
    setCustomer: (customer) => customers.update([customer]),
    read: (group) => figures.get(group)!.figure,
  }
}

/** Half of the customers never move, so no group runs out of rows. */
const GROUPS = GROUP_NAMES.slice(0, 50)

function joining(
  id: string,
  title: string,
  change: (joined: Joined, rows: Order[], step: number) => string,
): Scenario {
  function trial(create: Create): Trial {
    const rows = orders(20_000)
    const customers = [...GROUPS, ...GROUPS].map((group, at) => ({ id: `customer-${at}`, group }))
    const joined = create(rows, customers)
    let step = 0
    let seen = joined.read(GROUPS[0]!)
    return {
      step: () => void (seen = joined.read(change(joined, rows, ++step))),
      outcome: () => [seen, checksum(GROUPS.map((group) => [group, joined.read(group)]))],
    }
  }
  return {
    id: `view/join/${id}`,
    title: `${title}, and a sum over the join is read, 20,000 rows`,
    contenders: {
      [OURS]: () => trial(withView),
      TinyBase: () => trial(withTinyBase),
      'TanStack DB': () => trial(withTanStack),
    },
  }
}

export const VIEW_JOINS: readonly Scenario[] = [
  joining('customer', 'A customer with 1% of the orders moves', (joined, _, step) => {
    // Each time round, a customer goes to another group than the last time.
    const group = GROUPS[(step + 1 + Math.floor(step / 50)) % 50]!
    joined.setCustomer({ id: `customer-${step % 50}`, group })
    return group
  }),
  joining('order', 'An order is edited', (joined, rows, step) => {
    const order = rows[(step * 7919) % rows.length]!
    joined.setOrder({ ...order, amount: order.amount + step })
    return GROUPS[order.owner % 50]!
  }),
]
