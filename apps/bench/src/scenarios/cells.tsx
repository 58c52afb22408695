import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider, useSelector } from 'react-redux'
import { useTally } from 'redux-tally/react'
import { COUNTERS, tally, type CounterName, type Counts } from '../counters'
import { checksum, cycle, uniform } from '../data'
import { OURS, type TimedScenario, type Trial } from '../scenario'

const SIDE = 100

function TallyCell({ id }: { id: string }): ReactElement {
  return <td>{useTally(tally, id)}</td>
}

function SelectorCell({ id }: { id: string }): ReactElement {
  return <td>{useSelector((state: { counts: Counts }) => state.counts[id] ?? 0)}</td>
}

function grid(name: CounterName, Cell: typeof TallyCell): Trial {
  const { entries, events } = uniform(SIDE * SIDE)
  const counter = COUNTERS[name](entries)
  const rows = Array.from({ length: SIDE }, (_, row) => (
    <tr key={row}>
      {entries.slice(row * SIDE, (row + 1) * SIDE).map(([id]) => (
        <Cell key={id} id={id} />
      ))}
    </tr>
  ))
  const body = document.body.appendChild(document.createElement('table')).createTBody()
  flushSync(() => createRoot(body).render(<Provider store={counter.store}>{rows}</Provider>))
  const next = cycle(events)
  return {
    step: () => flushSync(() => counter.increment(next())),
    outcome: () =>
      checksum(
        [...body.querySelectorAll('td')].map((cell, index) => [index, Number(cell.textContent)]),
      ),
  }
}

export const CELLS: TimedScenario = {
  id: 'cells',
  title: 'Increment to updated DOM, 10,000 mounted cells',
  needsDom: true,
  contenders: {
    [OURS]: () => grid(OURS, TallyCell),
    createSlice: () => grid('createSlice', SelectorCell),
  },
}
