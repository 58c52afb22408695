// Other libraries that keep figures up to date. Each holds the rows itself, with no Redux store.

import {
  createCollection,
  createLiveQueryCollection,
  max,
  sum,
  type Collection,
  type SyncConfig,
} from '@tanstack/db'
import crossfilter from 'crossfilter2'
import { createIndexes, createQueries, createStore, type Queries, type Store } from 'tinybase'
import type { Figure, Live, Sale } from '../sales'

export function tinyBaseTable(
  rows: readonly Sale[],
): Pick<Live, 'edit' | 'replace'> & { store: Store } {
  const store = createStore()
  const replace = (all: readonly Sale[]): void =>
    void store.setTable(
      'rows',
      Object.fromEntries(all.map(({ id, group, amount }) => [id, { group, amount }])),
    )
  replace(rows)
  return {
    store,
    replace,
    edit: ({ id, group, amount }) => void store.setPartialRow('rows', id, { group, amount }),
  }
}

export function tinyBaseQuery(
  store: Store,
  figure: 'sum' | 'max',
): { queries: Queries; rowIdOf(group: string): string } {
  const queries = createQueries(store).setQueryDefinition(
    'figures',
    'rows',
    ({ select, group }) => {
      select('group')
      select('amount')
      group('amount', figure).as('figure')
    },
  )
  return { queries, rowIdOf: tinyBaseRowIds(queries) }
}

/** No group ever runs out of rows, so each keeps its result row, and that is looked up once. */
export function tinyBaseRowIds(queries: Queries): (group: string) => string {
  let rowIds = new Map<unknown, string>()
  function rowIdOf(group: string): string {
    if (queries.getResultCell('figures', rowIds.get(group) ?? '', 'group') !== group) {
      rowIds = new Map(
        queries
          .getResultRowIds('figures')
          .map((id) => [queries.getResultCell('figures', id, 'group'), id]),
      )
    }
    return rowIds.get(group)!
  }
  return rowIdOf
}

export function withTinyBase(rows: readonly Sale[], figure: Figure = 'sum'): Live {
  const table = tinyBaseTable(rows)
  function aggregate(): (group: string) => number {
    if (figure === 'rows') {
      const indexes = createIndexes(table.store).setIndexDefinition('byGroup', 'rows', 'group')
      return (group) => indexes.getSliceRowIds('byGroup', group).length
    }
    const { queries, rowIdOf } = tinyBaseQuery(table.store, figure)
    return (group) => queries.getResultCell('figures', rowIdOf(group), 'figure') as number
  }
  return { ...table, aggregate }
}

/** Rows are written as a sync source writes them, which skips the cost of optimistic mutations. */
export function syncedCollection<Row extends { readonly id: string }>(
  rows: readonly Row[],
): { collection: Collection<Row, string>; update(all: readonly Row[]): void } {
  let source: Parameters<SyncConfig<Row, string>['sync']>[0]
  function writeAll(type: 'insert' | 'update', all: readonly Row[]): void {
    source.begin()
    for (const value of all) source.write({ type, value })
    void source.commit()
  }
  const collection = createCollection<Row, string>({
    getKey: (row) => row.id,
    startSync: true,
    gcTime: 0,
    sync: {
      rowUpdateMode: 'full',
      sync(given) {
        source = given
        writeAll('insert', rows)
        given.markReady()
      },
    },
  })
  return { collection, update: (all) => writeAll('update', all) }
}

export function withTanStack(rows: readonly Sale[], figure: Figure = 'sum'): Live {
  const { collection, update } = syncedCollection(rows)
  function aggregate(): (group: string) => number {
    const figures = createLiveQueryCollection({
      startSync: true,
      gcTime: 0,
      query: (query) =>
        query
          .from({ row: collection })
          .groupBy(({ row }) => row.group)
          .select(({ row }) => ({
            group: row.group,
            figure: figure === 'max' ? max(row.amount) : sum(row.amount),
          })),
    })
    return (group) => figures.get(group)!.figure
  }
  return {
    aggregate,
    edit: ({ id, group, amount }) => update([{ id, group, amount }]),
    replace: update,
  }
}

/** It is made for filtering, and has no edit: a row is removed and added. */
export function withCrossfilter(rows: readonly Sale[]): Live {
  const facts = crossfilter<Sale>([...rows])
  return {
    edit({ id, group, amount }) {
      facts.remove((row) => row.id === id)
      facts.add([{ id, group, amount }])
    },
    replace(all) {
      facts.remove(() => true)
      facts.add([...all])
    },
    aggregate() {
      const sums = facts
        .dimension((row) => row.group)
        .group<string, number>()
        .reduceSum((row) => row.amount)
      return (group) => sums.all().find(({ key }) => key === group)?.value ?? 0
    },
  }
}
