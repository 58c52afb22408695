import { memo, type MouseEvent, type NamedExoticComponent } from 'react'
import { useActions } from 'redux-tally/react'
import { Field } from '../ui/Field'
import { ROW_HEIGHT } from '../ui/useVisibleRows'
import type { Flight } from './data'
import { flights } from './slices'

interface Props {
  flight: Flight
  rowIndex: number
  tabIndex: number
}

/** Writes to one row, and knows nothing of the charts that follow. */
export const FlightRow: NamedExoticComponent<Props> = memo(function FlightRow({
  flight,
  rowIndex,
  tabIndex,
}) {
  const { id, day, time, origin, destination, delay } = flight
  const { add: edit, remove } = useActions(flights)

  function cancel({ currentTarget }: MouseEvent): void {
    // The button is about to go, and would take the keyboard's focus with it.
    currentTarget.closest<HTMLElement>('.timetable')?.focus()
    remove(id)
  }

  return (
    <tr aria-rowindex={rowIndex} style={{ height: ROW_HEIGHT }}>
      <th scope="row">{day}</th>
      <td>
        <Field
          label="Time"
          pattern="([01]\d|2[0-3]):[0-5]\d"
          format="HH:MM"
          value={time}
          tabIndex={tabIndex}
          onEdit={(text) => edit(id, { time: text })}
        />
      </td>
      <td>{origin}</td>
      <td>
        <Field
          label="To"
          pattern="[A-Za-z]{3}"
          format="Three letters"
          value={destination}
          tabIndex={tabIndex}
          onEdit={(text) => edit(id, { destination: text.toUpperCase() })}
        />
      </td>
      <td className={delay > 0 ? 'late' : undefined}>
        <Field
          label="Delay"
          pattern="-?\d{1,4}"
          format="Whole minutes"
          value={String(delay)}
          tabIndex={tabIndex}
          onEdit={(text) => edit(id, { delay: Number(text) })}
        />
      </td>
      <td>
        <button
          className="quiet small"
          aria-label={`Cancel the ${time} to ${destination}`}
          tabIndex={tabIndex}
          onClick={cancel}
        >
          ×
        </button>
      </td>
    </tr>
  )
})
