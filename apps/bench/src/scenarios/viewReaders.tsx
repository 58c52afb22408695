import { createSelector } from '@reduxjs/toolkit'
import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider, useSelector } from 'react-redux'
import { useTally } from 'redux-tally/react'
import { useResultCell } from 'tinybase/ui-react'
import { checksum, cycle } from '../data'
import { tinyBaseQuery, tinyBaseTable } from '../live/peers'
import { inArray, inRecordSlice, sumByGroup, sumView, type Table } from '../live/stores'
import { editsOf, GROUP_NAMES, sales, type Edit, type Sale } from '../sales'
import { OURS, type TimedScenario, type Trial } from '../scenario'

interface Page {
  useSum(group: string): unknown
  edit(edit: Edit): void
  readonly store?: Table['store']
}

function trial(create: (rows: Sale[]) => Page): Trial {
  const rows = sales(100_000)
  const { useSum, edit, store } = create(rows)
  const Sum = ({ group }: { group: string }): ReactElement => <li>{useSum(group) as number}</li>
  const items = GROUP_NAMES.map((group) => <Sum key={group} group={group} />)
  const list = document.body.appendChild(document.createElement('ul'))
  flushSync(() =>
    createRoot(list).render(store ? <Provider store={store}>{items}</Provider> : items),
  )
  const next = cycle(editsOf(rows))
  return {
    step: () => flushSync(() => edit(next())),
    outcome: () =>
      checksum([...list.children].map((item, index) => [index, Number(item.textContent)])),
  }
}

export const VIEW_READERS: TimedScenario = {
  id: 'view/dom',
  title: 'Edit to updated DOM, 100,000 rows and 200 mounted readers',
  needsDom: true,
  contenders: {
    [OURS]: () =>
      trial((rows) => {
        const table = inRecordSlice(rows)
        const view = sumView(table)
        return { ...table, useSum: (group) => useTally(view, group) }
      }),
    TinyBase: () =>
      trial((rows) => {
        const { store, edit } = tinyBaseTable(rows)
        const { queries, rowIdOf } = tinyBaseQuery(store, 'sum')
        return {
          edit,
          useSum: (group) => useResultCell('figures', rowIdOf(group), 'figure', queries),
        }
      }),
    recount: () =>
      trial((rows) => {
        const table = inArray(rows)
        const selectSums = createSelector([table.selectAll], sumByGroup)
        return { ...table, useSum: (group) => useSelector((root) => selectSums(root).get(group)) }
      }),
  },
}
