// A view against `createSelector` around one loop, at the sizes that apps have. Each read is of one
// key, on a state that neither side has seen.

import { configureStore } from '@reduxjs/toolkit'
import { randomLcg } from 'd3-random'
import { useMemo, type ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider, useSelector } from 'react-redux'
import { createAccumulatorView, createGroupView, createTallyView, max, stats } from 'redux-tally'
import { useTally } from 'redux-tally/react'
import { heapUsed } from '../heap'
import {
  createLoopSelector,
  HOMES,
  orders,
  type Customers,
  type Home,
  type KeyOf,
  type Order,
  type Root,
} from '../live/selectors'
import { GROUP_NAMES } from '../sales'
import {
  commas,
  LOOP,
  OURS,
  type PairedScenario,
  type PairedTrial,
  type Scenario,
  type SizeScenario,
} from '../scenario'

type Kind = 'tally' | 'group'
type Read = (root: Root) => unknown

const KINDS: readonly Kind[] = ['tally', 'group']
const KEY = GROUP_NAMES[1]!
const groupOf = (row: Order): string => row.group
const amountOf = (row: Order): number => row.amount

/** One question, as a view's options and as the body of a loop. */
interface Query {
  readonly options: { readonly key: (row: Order, inputs: never) => string } & object
  readonly keyOf: KeyOf
  selectOther(root: Root): unknown
}

const PLAIN: Query = { options: { key: groupOf }, keyOf: groupOf, selectOther: () => undefined }

const selectSearch = (root: Root): string => root.search
const SEARCH = {
  options: {
    key: groupOf,
    with: { search: selectSearch },
    where: (row: Order, { search }: { search: string }) => row.title.includes(search),
  },
  keyOf: (row: Order, search: string) => (row.title.includes(search) ? row.group : undefined),
  selectOther: selectSearch,
}

const selectCustomers = (root: Root): Customers => root.customers
const JOIN = {
  options: {
    key: (row: Order, { customers }: { customers: Map<string, Customers[string]> }) =>
      customers.get(row.customer)!.group,
    join: { customers: selectCustomers },
  },
  keyOf: (row: Order, customers: Customers) => customers[row.customer]!.group,
  selectOther: selectCustomers,
}

const groupIfOwned = (row: Order, owner: number): string | undefined =>
  row.owner === owner ? row.group : undefined
const ownedBy = (owner: number): Query =>
  ({
    options: { key: groupOf, where: (row: Order) => row.owner === owner },
    keyOf: groupIfOwned,
    selectOther: () => owner,
  }) as Query

function viewReader(kind: Kind, { from }: Home, query: Query): Read {
  const { key, ...options } = query.options as { key: typeof groupOf }
  if (kind === 'group') {
    const { selectValue } = createGroupView({ name: 'rows', from, by: key, ...options }).selectors
    return (root) => selectValue(root, KEY).length
  }
  const by = { key, value: amountOf }
  const { selectValue } = createTallyView({ name: 'sums', from, by, ...options }).selectors
  return (root) => selectValue(root, KEY)
}

function loopReader(kind: Kind, home: Home, { keyOf, selectOther }: Query): Read {
  const loop = home.loopsFor(keyOf)[kind] as (
    input: unknown,
    other: unknown,
  ) => Map<string, unknown>
  const select = createLoopSelector([home.selectInput, selectOther], loop)
  return (root) => {
    const value = select(root).get(KEY) ?? 0
    return Array.isArray(value) ? value.length : value
  }
}

/** Gives the next state. `step` counts them. */
type Change = (root: Root, home: Home, step: number, random: () => number) => Root

function withRows(root: Root, home: Home, rows: readonly Order[]): Root {
  return { ...root, rows: Object.freeze(rows), home: home.load(rows) }
}

function withRow(root: Root, home: Home, index: number, row: Order): Root {
  const rows = [...root.rows]
  rows[index] = row
  return { ...root, rows: Object.freeze(rows), home: home.put(root.home as never, rows, row) }
}

function firstState(home: Home, size: number): Root {
  const customers = Object.fromEntries(
    GROUP_NAMES.slice(0, 100).map((group, index) => [`customer-${index}`, { group }]),
  )
  return withRows({ rows: [], home: undefined, search: '', customers }, home, orders(size))
}

const anyGroup = (random: () => number): string => GROUP_NAMES[Math.floor(random() * 200)]!

const editOne: Change = (root, home, _, random) => {
  const index = Math.floor(random() * root.rows.length)
  const changes = { group: anyGroup(random), amount: 1 + Math.floor(random() * 999) }
  return withRow(root, home, index, { ...root.rows[index]!, ...changes })
}

/** As they are typed and deleted again. They let through all rows, about half, and a twentieth. */
const SEARCHES = ['', '1', '12', '1']

const WORKS: Record<string, { title: string; change: Change; query?: Query; isCold?: true }> = {
  first: {
    title: 'First read',
    change: (root, home) => withRows(root, home, [...root.rows]),
    isCold: true,
  },
  refetch: {
    title: 'A refetch',
    change: (root, home) =>
      withRows(
        root,
        home,
        root.rows.map((row) => ({ ...row })),
      ),
  },
  sort: {
    title: 'The same rows, re-sorted',
    change(root, home, step) {
      const compare = (a: Order, b: Order): number =>
        step % 2 ? a.amount - b.amount : a.owner - b.owner || Number(a.title > b.title) - 0.5
      return withRows(root, home, [...root.rows].sort(compare))
    },
  },
  all: {
    title: 'Every row edited',
    change: (root, home) =>
      withRows(
        root,
        home,
        root.rows.map((row) => ({ ...row, amount: row.amount + 1 })),
      ),
  },
  search: {
    title: 'A keystroke, through with',
    change: (root, _, step) => ({ ...root, search: SEARCHES[step % SEARCHES.length]! }),
    query: SEARCH,
  },
  join: {
    title: 'One joined row changes, for 1% of the rows',
    change: (root, _, step, random) => ({
      ...root,
      customers: { ...root.customers, [`customer-${step % 100}`]: { group: anyGroup(random) } },
    }),
    query: JOIN,
  },
  edit: { title: 'One row edited', change: editOne },
}

function paired(
  id: string,
  title: string,
  [home, size, change]: [Home, number, Change],
  trial: Omit<PairedTrial<Root>, 'nextState' | 'statesPerSample'> & { statesPerSample?: number },
): PairedScenario {
  return {
    id: `selector/${id}/${size}`,
    title: `${title}, ${commas(size)} rows in ${home.title}`,
    names: [OURS, LOOP],
    createTrial() {
      const random = randomLcg(0.25)
      let root = firstState(home, size)
      let step = 0
      const nextState = (): Root => (root = change(root, home, step++, random))
      // Enough to dwarf the clock's resolution, and a whole number of rounds of the searches.
      return { statesPerSample: size > 2000 ? 4 : 16, ...trial, nextState } as PairedTrial
    },
  }
}

const AGAINST_LOOP = Object.entries<Home>(HOMES).flatMap(([homeId, home]) =>
  Object.entries(WORKS).flatMap(([workId, { title, change, query = PLAIN, isCold }]) =>
    KINDS.flatMap((kind) =>
      (homeId === 'array' ? [200, 2000, 20_000] : [2000, 20_000]).map((size) =>
        paired(`${homeId}/${workId}/${kind}`, `${title}: a ${kind} view`, [home, size, change], {
          isCold,
          createReaders: [viewReader, loopReader].map((create) => () => create(kind, home, query)),
          // A state in these homes takes far longer to make than to read.
          ...(homeId !== 'array' &&
            size > 2000 &&
            query === PLAIN &&
            (homeId === 'adapter' || change !== editOne) && { statesPerSample: 1 }),
        }),
      ),
    ),
  ),
)

/** All rows have one key, and are in a slice, so that any cost of the key's size shows. */
function folds(size: number): Scenario[] {
  const { slice } = HOMES
  const options = { name: 'fold', from: slice.from, by: { key: () => 'all', value: amountOf } }
  const loopOf = (fold: (held: number, amount: number) => number) => (): Read =>
    createLoopSelector([slice.selectInput], (rows) => {
      let result = 0
      for (const row of rows) result = fold(result, row.amount)
      return result
    })
  function largest(): Read {
    const { selectValue } = createAccumulatorView({ ...options, accumulator: max() }).selectors
    return (root) => selectValue(root, 'all')
  }
  function summary(): Read {
    const { selectValue } = createAccumulatorView({ ...options, accumulator: stats() }).selectors
    return (root) => selectValue(root, 'all').sum
  }
  const append: Change = (root, home, step) =>
    withRow(root, home, root.rows.length, { ...root.rows[step % size]!, id: `new-${step}` })
  return [
    paired('max', 'One row edited, under max() with one key', [slice, size, editOne], {
      createReaders: [largest, loopOf(Math.max)],
      statesPerSample: 32,
    }),
    paired('append', 'One row appended, under stats() with one key', [slice, size, append], {
      createReaders: [summary, loopOf((sum, amount) => sum + amount)],
      statesPerSample: 32,
    }),
  ]
}

const OWNERS = Array.from({ length: 500 }, (_, owner) => owner)
const copied: Change = (root, home) => withRows(root, home, [...root.rows])
const readersFor = (create: typeof viewReader, kind: Kind): Read[] =>
  OWNERS.map((owner) => create(kind, HOMES.array, ownedBy(owner)))

function ByView({ owner }: { owner: number }): ReactElement {
  const view = useMemo(
    () =>
      createTallyView({
        name: 'own',
        from: HOMES.array.from,
        where: (row) => row.owner === owner,
        by: { key: groupOf, value: amountOf },
      }),
    [owner],
  )
  return <li>{useTally(view, KEY)}</li>
}

function ByLoop({ owner }: { owner: number }): ReactElement {
  const select = useMemo(() => loopReader('tally', HOMES.array, ownedBy(owner)), [owner])
  return <li>{useSelector(select) as number}</li>
}

function mount(Item: typeof ByView, state: Root): unknown {
  const list = document.createElement('ul')
  const root = createRoot(list)
  const items = OWNERS.map((owner) => <Item key={owner} owner={owner} />)
  flushSync(() =>
    root.render(<Provider store={configureStore({ reducer: () => state })}>{items}</Provider>),
  )
  const text = list.textContent
  root.unmount()
  return text
}

/** `measured` makes what is weighed, and gives a function that reads it. */
async function heapOf(
  count: number,
  measured: () => () => unknown,
): Promise<{ bytes: number; outcome: unknown }> {
  const before = await heapUsed()
  const read = measured()
  read()
  return { bytes: ((await heapUsed()) - before) / count, outcome: read() }
}

function filteredByProp(size: number): Scenario[] {
  const title = '500 readers, each filtered by a prop'
  const heapFor = (create: typeof viewReader) => () => {
    const root = firstState(HOMES.array, size)
    return heapOf(1, () => {
      const readers = readersFor(create, 'tally')
      return () => readers.map((read) => read(root))
    })
  }
  return [
    ...KINDS.map((kind) =>
      paired(
        `many/${kind}`,
        `${title}, made and read: ${kind} views`,
        [HOMES.array, size, copied],
        {
          statesPerSample: 1,
          createReaders: [viewReader, loopReader].map(
            (create) => () => (root) => readersFor(create, kind).map((read) => read(root)),
          ),
        },
      ),
    ),
    {
      ...paired('mount', `${title}, mounted`, [HOMES.array, size, copied], {
        statesPerSample: 1,
        createReaders: [ByView, ByLoop].map((Item) => () => (root) => mount(Item, root)),
      }),
      needsDom: true,
    },
    {
      id: `selector/many/heap/${size}`,
      title: `${title}: heap, ${commas(size)} rows`,
      sizes: { [OURS]: heapFor(viewReader), [LOOP]: heapFor(loopReader) },
    },
  ]
}

function heapPerRow(id: string, title: string, home: Home, editCount: number): SizeScenario {
  const size = 100_000
  function measure(): Promise<{ bytes: number; outcome: unknown }> {
    const first = firstState(home, size)
    const random = randomLcg(0.25)
    let last = first
    for (let step = 0; step < editCount; step++) last = editOne(last, home, step, random)
    return heapOf(size, () => {
      const read = viewReader('tally', home, PLAIN)
      return () => [read(first), read(last)]
    })
  }
  return {
    id: `selector/heap/${id}`,
    title: `A tally view's heap for each of 100,000 rows in ${home.title}${title}`,
    sizes: { [OURS]: measure },
  }
}

export const VIEW_SELECTORS: readonly Scenario[] = [
  ...AGAINST_LOOP,
  ...[2000, 20_000].flatMap((size) => [...folds(size), ...filteredByProp(size)]),
  heapPerRow('array', '', HOMES.array, 0),
  heapPerRow('edited', ', after edits', HOMES.array, 10),
  heapPerRow('slice', '', HOMES.slice, 0),
]
