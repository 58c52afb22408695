import { useEffect, useState, type ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider, useSelector } from 'react-redux'
import { useTally } from 'redux-tally/react'
import { COUNTERS, tally, type CounterName, type Counts } from '../counters'
import { checksum, cycle, uniform } from '../data'
import { OURS, type TimedScenario, type Trial } from '../scenario'

const SIDE = 100

interface CellProps {
  readonly id: string
  readonly initial: number
}

function TallyCell({ id }: CellProps): ReactElement {
  return <td>{useTally(tally, id)}</td>
}

function SelectorCell({ id }: CellProps): ReactElement {
  return <td>{useSelector((state: { counts: Counts }) => state.counts[id] ?? 0)}</td>
}

const incrementers = new Map<string, () => void>()

/** The limit: what React takes to update one cell of this grid, with no store involved. */
function StateCell({ id, initial }: CellProps): ReactElement {
  const [count, setCount] = useState(initial)
  useEffect(() => void incrementers.set(id, () => setCount((held) => held + 1)), [id])
  return <td>{count}</td>
}

function grid(name: CounterName, Cell: typeof TallyCell, write?: (id: string) => void): Trial {
  const { entries, events } = uniform(SIDE * SIDE)
  const { store, increment } = COUNTERS[name](entries)
  const rows = Array.from({ length: SIDE }, (_, row) => (
    <tr key={row}>
      {entries.slice(row * SIDE, (row + 1) * SIDE).map(([id, initial]) => (
        <Cell key={id} id={id} initial={initial} />
      ))}
    </tr>
  ))
  const body = document.body.appendChild(document.createElement('table')).createTBody()
  flushSync(() => createRoot(body).render(<Provider store={store}>{rows}</Provider>))
  const next = cycle(events)
  return {
    step: () => flushSync(() => (write ?? increment)(next())),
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
    'useState, no store': () => grid('mutable Map', StateCell, (id) => incrementers.get(id)!()),
  },
}
