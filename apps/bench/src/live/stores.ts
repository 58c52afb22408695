// Rows in a Redux store, and the two ways to derive figures from them.

import {
  configureStore,
  createEntityAdapter,
  createSelector,
  createSlice,
  type Reducer,
  type Store,
} from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createAccumulatorView,
  createGroupView,
  createTallyView,
  max,
  record,
  type TallyView,
} from 'redux-tally'
import type { Edit, Figure, Live, Sale } from '../sales'

type Row = Sale<string | number>

export interface Table extends Pick<Live, 'edit' | 'replace'> {
  readonly store: Store
  /** Typed as one kind of source for all. */
  readonly from: (root: unknown) => readonly Row[]
  selectAll(root: unknown): readonly Row[]
}

export function inRecordSlice(rows: readonly Sale[]): Table {
  const slice = createAccumulatorSlice({ name: 'rows', accumulator: record<Sale>() })
  const store = configureStore({ reducer: { rows: slice.reducer } })
  const replace = (all: readonly Sale[]): void =>
    void store.dispatch(slice.actions.setAll(all.map((row) => [row.id, row] as const)))
  replace(rows)
  return {
    store,
    replace,
    edit: ({ id, group, amount }) => void store.dispatch(slice.actions.add(id, { group, amount })),
    from: slice as unknown as Table['from'],
    selectAll: () => slice.selectors.selectEntries(store.getState()).map(([, row]) => row as Sale),
  }
}

/** Without Immer, whose draft of a long array would cost more than either contender. */
/** With `isFrozen`, each array is frozen, as Immer leaves it. */
export function inArray(rows: readonly Sale[], isFrozen = false): Table {
  const reducer: Reducer<readonly Sale[]> = (state = rows, { type, payload }) => {
    if (type === 'replace') return payload as Sale[]
    if (type !== 'edit') return state
    const { index, id, group, amount } = payload as Edit
    const next = [...state]
    next[index] = { id, group, amount }
    return isFrozen ? Object.freeze(next) : next
  }
  const store = configureStore({ reducer: { rows: reducer } })
  const from = (root: unknown): readonly Sale[] => (root as { rows: Sale[] }).rows
  return {
    store,
    from,
    selectAll: from,
    edit: (payload) => void store.dispatch({ type: 'edit', payload }),
    replace: (payload) => void store.dispatch({ type: 'replace', payload }),
  }
}

export function inAdapter(rows: readonly Sale[], ids: 'string' | 'number'): Table {
  const adapter = createEntityAdapter<Row>()
  const withIds = (all: readonly Sale[]): Row[] =>
    all.map((row, index) => ({ ...row, id: ids === 'number' ? index : row.id }))
  const { reducer, actions } = createSlice({
    name: 'rows',
    initialState: adapter.getInitialState({}, withIds(rows)),
    reducers: { updateOne: adapter.updateOne, setAll: adapter.setAll },
  })
  const store = configureStore({ reducer: { rows: reducer } })
  const from = (root: unknown): ReturnType<typeof reducer> =>
    (root as ReturnType<typeof store.getState>).rows
  return {
    store,
    from: from as unknown as Table['from'],
    selectAll: adapter.getSelectors(from).selectAll,
    edit: ({ id, index, group, amount }) =>
      void store.dispatch(
        actions.updateOne({ id: ids === 'number' ? index : id, changes: { group, amount } }),
      ),
    replace: (all) => void store.dispatch(actions.setAll(withIds(all))),
  }
}

const by = { key: (row: Row) => row.group, value: (row: Row) => row.amount }

export function sumView({ from }: Table): TallyView<string, 'sums', unknown> {
  return createTallyView({ name: 'sums', from, by })
}

export function withView(table: Table, figure: Figure = 'sum'): Live {
  const { from, store } = table
  function aggregate(): (group: string) => number {
    if (figure === 'rows') {
      const { selectValue } = createGroupView({ name: 'rows', from, by: by.key }).selectors
      return (group) => selectValue(store.getState(), group).length
    }
    if (figure === 'max') {
      const { selectValue } = createAccumulatorView({
        name: 'max',
        from,
        by,
        accumulator: max(),
      }).selectors
      return (group) => selectValue(store.getState(), group, 0)
    }
    const { selectValue } = sumView(table).selectors
    return (group) => selectValue(store.getState(), group)
  }
  return { ...table, aggregate }
}

export function sumByGroup(rows: readonly Row[]): Map<string, number> {
  const sums = new Map<string, number>()
  for (const { group, amount } of rows) sums.set(group, (sums.get(group) ?? 0) + amount)
  return sums
}

function maxByGroup(rows: readonly Row[]): Map<string, number> {
  const largest = new Map<string, number>()
  for (const { group, amount } of rows) {
    if (amount > (largest.get(group) ?? 0)) largest.set(group, amount)
  }
  return largest
}

function rowsByGroup(rows: readonly Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>()
  for (const row of rows) {
    const held = groups.get(row.group)
    if (held) held.push(row)
    else groups.set(row.group, [row])
  }
  return groups
}

/** A `Map` loop behind `createSelector`. */
export function withRecount(table: Table, figure: Figure = 'sum'): Live {
  function aggregate(): (group: string) => number {
    if (figure === 'rows') {
      const selectGroups = createSelector([table.selectAll], rowsByGroup)
      return (group) => selectGroups(table.store.getState()).get(group)?.length ?? 0
    }
    const selectFigures = createSelector(
      [table.selectAll],
      figure === 'sum' ? sumByGroup : maxByGroup,
    )
    return (group) => selectFigures(table.store.getState()).get(group) ?? 0
  }
  return { ...table, aggregate }
}
