import { memo, type NamedExoticComponent } from 'react'
import { useStore } from 'react-redux'
import { useActions } from 'redux-tally/react'
import { Field } from '../ui/Field'
import { RemoveButton } from '../ui/RemoveButton'
import { ROW_HEIGHT } from '../ui/useVisibleRows'
import type { Flight } from './data'
import { flights } from './slices'
import type { RootState } from './store'

interface Props {
  flight: Flight
  rowIndex: number
  tabIndex: number
  onProblem: (problem: string | undefined) => void
}

/** Writes to one row, and knows nothing of the charts that follow. */
export const FlightRow: NamedExoticComponent<Props> = memo(function FlightRow({
  flight,
  rowIndex,
  tabIndex,
  onProblem,
}) {
  const { id, day, time, origin, destination, delay } = flight
  const { add, remove } = useActions(flights)
  const store = useStore<RootState>()

  function edit(changes: Partial<Flight>): void {
    // A field saves as it leaves the page, and by then its flight may be gone.
    if (flights.selectors.selectHas(store.getState(), id)) add(id, changes)
  }

  return (
    <tr aria-rowindex={rowIndex} style={{ height: ROW_HEIGHT }}>
      <th scope="row">{day}</th>
      <td>
        <Field
          label="Time"
          pattern={/^([01]\d|2[0-3]):[0-5]\d$/}
          format="a time such as 07:30"
          value={time}
          tabIndex={tabIndex}
          onProblem={onProblem}
          onEdit={(text) => edit({ time: text })}
        />
      </td>
      <td>{origin}</td>
      <td>
        <Field
          label="To"
          pattern={/^[a-z]{3}$/i}
          format="three letters"
          value={destination}
          tabIndex={tabIndex}
          onProblem={onProblem}
          onEdit={(text) => edit({ destination: text.toUpperCase() })}
        />
      </td>
      <td className={delay > 0 ? 'late' : undefined}>
        <Field
          label="Delay"
          pattern={/^-?(\d{1,4}|\d,\d{3})$/}
          format="whole minutes, up to 9,999"
          value={String(delay)}
          tabIndex={tabIndex}
          onProblem={onProblem}
          onEdit={(text) => edit({ delay: Number(text.replace(',', '')) })}
        />
      </td>
      <td>
        <RemoveButton
          label={`Cancel the ${time} to ${destination}`}
          tabIndex={tabIndex}
          onRemove={() => remove(id)}
        />
      </td>
    </tr>
  )
})
